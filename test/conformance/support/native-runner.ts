// The vendor's local runner for jobs on the native API. Left to its defaults, it calls the real service.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { resolveClasspath } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';

const LOCAL_RUNNER = 'com.aliyun.odps:odps-mapred-local:0.47.0-public';
const LAUNCHER = fileURLToPath(new URL('RunNativeJobs.java', import.meta.url));
const LOOPBACK = '127.0.0.1';
const PROJECT = 'p';
const TABLES = `warehouse/${PROJECT}/__tables__`;
const RESOURCES = `warehouse/${PROJECT}/__resources__`;

/** The files of a table. `columns` is `name:TYPE,…`, and no value may need quoting. */
export function tableFiles(name: string, columns: string, rows: readonly string[][] = []) {
  return {
    [`${TABLES}/${name}/__schema__`]: `project=${PROJECT}\ntable=${name}\ncolumns=${columns}\n`,
    ...(rows.length > 0 && { [`${TABLES}/${name}/data`]: rows.map((row) => `${row.join(',')}\n`).join('') }),
  };
}

export const fileResource = (name: string, text: string) => ({ [`${RESOURCES}/${name}`]: text });
export const tableResource = (table: string) => ({ [`${RESOURCES}/${table}/__ref__`]: `${PROJECT}.${table}` });

/** The rows that reducers wrote to a table. */
export function rowsIn(folder: string, table: string) {
  const parts = filesBelow(join(folder, TABLES, table)).filter((name) => name.startsWith('R_'));
  const text = parts.map((name) => readFileSync(join(folder, TABLES, table, name), 'utf8')).join('');
  return text.split(/\r?\n/).flatMap((line) => (line === '' ? [] : [line.split(',')]));
}

/**
 * Runs each job, a main class and its arguments, offline. The service's end point is a port that this process holds,
 * and `requests` counts the connections that the runner made to it.
 */
export async function runNatively(folder: string, jar: string, jobs: readonly string[]) {
  const classpath = [jar, ...resolveClasspath([LOCAL_RUNNER])].join(delimiter);
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  try {
    const { port } = server.address() as { port: number };
    const offline = [
      '-Dodps.runner.mode=local',
      `-Dodps.project.name=${PROJECT}`,
      `-Dodps.end.point=http://${LOOPBACK}:${port}/`,
      '-Dodps.access.id=x',
      '-Dodps.access.key=x',
      '-Dodps.mapred.local.download.mode=never',
    ];
    const args = ['-XX:TieredStopAtLevel=1', ...offline, '-cp', classpath, LAUNCHER, ...jobs];
    await promisify(execFile)(jdkTool('java'), args, { cwd: folder });
    // Connections are accepted in order, so once ours is closed, all of the runner's have been counted.
    await once(connect(port, LOOPBACK).resume(), 'close');
    return { requests: connections - 1 };
  } finally {
    server.close();
  }
}
