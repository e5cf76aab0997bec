import { basename, delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageOf } from '../../src/classfile/descriptor.js';
import { encodeType, KEYS_BLOCK } from '../../src/hadoop/index-format.js';
import { jdkTool } from '../toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../toolchain/maven.js';
import { mustRun } from '../toolchain/run.js';
import { ALL_RELEASES, classesIn, typeOf } from './classes.js';
import { javaTypes } from './java-se.js';

function keyLines(classpath: readonly string[]): string[] {
  const program = fileURLToPath(new URL('ListKeys.java', import.meta.url));
  const output = mustRun(jdkTool('java'), ['-cp', classpath.join(delimiter), program]);
  const groups = new Map<string, string[]>();
  for (const line of output.trim().split(/\r?\n/)) {
    const group = [...new Set(line.split('\t').flatMap((key) => groups.get(key) ?? [key]))].sort();
    for (const key of group) groups.set(key, group);
  }
  return [...new Set(groups.values())].map((group) => group.join('\t')).sort();
}

/** The index's blocks, from `hadoop-client`, all that it brings, and the JDK's record of each Java release. */
export async function buildIndexBlocks(): Promise<Map<string, string[]>> {
  const classpath = resolveClasspath([HADOOP_CLIENT]);
  const types = await javaTypes();
  for (const jar of classpath) {
    const origin = basename(jar).startsWith('hadoop-') ? 'hadoop' : 'dependency';
    for (const { file } of await classesIn(jar, /\.class$/)) {
      // Java's own class wins, but a dependency keeps it there after a release drops it.
      types.set(file.name, { ...(types.get(file.name) ?? typeOf(file, origin)), releases: ALL_RELEASES });
    }
  }
  const blocks = new Map([[KEYS_BLOCK, keyLines(classpath)]]);
  for (const type of [...types.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const lines = blocks.get(packageOf(type.name)) ?? [];
    lines.push(encodeType({ ...type, members: new Map([...type.members].sort(([a], [b]) => (a < b ? -1 : 1))) }));
    blocks.set(packageOf(type.name), lines);
  }
  return blocks;
}
