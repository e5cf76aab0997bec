// Infers orders from compiled classes, and holds them against the comparators on a JVM.

import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { COMPILERS } from '../../../scripts/toolchain/compilers.js';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../../scripts/toolchain/maven.js';
import { filesBelow, PROJECT_ROOT } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { ordersSource } from '../../../src/migration/port/order/index.js';
import { ordersIn, type Pair } from '../../port/orders.js';
import { workspace } from '../support/workspace.js';

const BRIDGE = join(PROJECT_ROOT, 'src/migration/port/order/java');
const HARNESS = join(import.meta.dirname, 'CompareOrders.java');

export function compile(files: Record<string, string>, release = 8, libraries: string[] = [], options: string[] = []) {
  const [sourceRoot, output] = [workspace(files), workspace()];
  const classpath = [...resolveClasspath([HADOOP_CLIENT]), ...libraries];
  COMPILERS.javac.compile({
    sourceRoot,
    sources: Object.keys(files),
    classpath,
    release,
    debug: true,
    options,
    output,
  });
  return output;
}

/** A port makes the job's fields public, and this stands in for that. */
export const opened = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll('private ', 'public ')]));

/** Runs `jobOrders` on each pair, with the classes in `libraries`. */
export function runOrders(
  jobOrders: string,
  pairs: readonly (Pair & { separatesTies?: boolean; options?: string })[],
  libraries: string[],
) {
  const bridge = compile(
    {
      ...Object.fromEntries(filesBelow(BRIDGE).map((path) => [path, readFileSync(join(BRIDGE, path), 'utf8')])),
      'mrcompat/bridge/JobOrders.java': jobOrders,
      'CompareOrders.java': readFileSync(HARNESS, 'utf8'),
    },
    8,
    libraries,
  );
  const list = join(bridge, 'pairs.txt');
  writeFileSync(
    list,
    pairs
      .map(
        (pair) =>
          `${pair.key} ${pair.comparator ?? '-'} ${pair.separatesTies}${pair.options ? ` ${pair.options}` : ''}\n`,
      )
      .join(''),
  );
  const classpath = [bridge, ...libraries, ...resolveClasspath([HADOOP_CLIENT])].join(delimiter);
  const output = mustRun(jdkTool('java'), ['-XX:TieredStopAtLevel=1', '-cp', classpath, 'CompareOrders', list]);
  const rows = [...output.matchAll(/^RESULT\t(\d+)\t(\d+)\t(.*)$/gm)];
  return pairs.map((pair, at) => ({
    ...pair,
    compared: Number(rows[at][1]),
    rejected: Number(rows[at][2]),
    fault: rows[at][3],
  }));
}

/** `classes` are inferred from, and `runnable` are the same with public fields. */
export async function tryOrders<P extends Pair>(pairs: readonly P[], classes: string, runnable: string) {
  const all = await ordersIn(classes, pairs);
  const proved = all.filter(({ order }) => order.proof);
  const source = ordersSource(proved.map(({ order }) => order));
  const tried = proved.map((each) => ({ ...each, separatesTies: each.order.proof.separatesTies }));
  return {
    refused: all.filter(({ order }) => !order.proof),
    taken: runOrders(source, tried, [runnable]) as ((typeof tried)[0] & ReturnType<typeof runOrders>[0])[],
  };
}
