import { copyFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { beforeEach } from 'vitest';
import { run } from '../../src/cli/run.js';
import { projectPath, useScratchFolder } from '../gate/scratch.js';

export const JOIN = 'com.acme.orders.JoinDriver';
export const COUNT = 'com.acme.orders.CountDriver';

/** Each test gets a folder with `good.jar` (a word count) and `bad.jar` (JOIN fails, COUNT passes). */
export function useJars() {
  useScratchFolder();
  beforeEach(() => {
    copyFileSync(projectPath('fixtures/wordcount/wordcount.jar'), 'good.jar');
    copyFileSync(projectPath('fixtures/orders/orders.jar'), 'bad.jar');
  });
}

export function sink(properties = {}) {
  const stream = new Writable({
    write(chunk, _, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: '' }, properties);
}

/** Runs the command in this process. A string is split at its spaces. */
export async function mrcompat(line, overrides = {}) {
  const host = {
    env: {},
    platform: process.platform,
    stdin: Readable.from([]),
    stdout: sink(),
    stderr: sink(),
    ...overrides,
  };
  const code = await run(Array.isArray(line) ? line : line.split(' '), host);
  return { code, stdout: host.stdout.text, stderr: host.stderr.text };
}

export async function jsonOf(line, overrides = {}) {
  const { stdout, ...rest } = await mrcompat(`${line} --format json`, overrides);
  return { ...rest, report: JSON.parse(stdout) };
}
