import { isInside } from '../files/sources/folders.js';
import { identityOf } from '../files/write-file.js';
import { UsageError } from '../model/errors.js';
import { realPathOf } from '../model/file-names.js';
import type { Destination } from './destination.js';

const BYTECODE = /\.(?:jar|war|zip|class)$/i;
const READ_FROM_FOLDERS = /\.(?:xml|properties)$|[\\/]META-INF[\\/]/i;

function refuseInput(name: string, path: string, inputs: readonly string[]): void {
  const identity = identityOf(path);
  const holds = (input: string): boolean => {
    const folder = READ_FROM_FOLDERS.test(path) ? realPathOf(input) : undefined;
    return folder !== undefined && isInside(folder, path);
  };
  const input = inputs.find((it) => (identity !== undefined && identityOf(it) === identity) || holds(it));
  if (input !== undefined) {
    throw new UsageError({
      en: `Will not write ${name}: this run reads it as input (${input}).`,
      zh: `不会写入 ${name}：它属于本次检查的输入（${input}）。`,
    });
  }
  // As in `mrcompat --output *.jar`, where the flag takes the first jar for its value.
  if (BYTECODE.test(path)) {
    throw new UsageError({
      en: `Will not write ${name}: that is the name of an archive or a class, which would be an input.`,
      zh: `不会写入 ${name}：这是压缩包或 class 文件的名称，应当作为输入。`,
    });
  }
}

/** Throws a `UsageError` if an output would land on an input, or on another output. */
export function refuseOverwrites(destinations: readonly Destination[], inputs: readonly string[]): void {
  const taken = new Set<string>();
  for (const destination of destinations) {
    if (destination.kind === 'device') continue;
    const path = 'path' in destination ? destination.path : undefined;
    if (path !== undefined) refuseInput(destination.name, path, inputs);
    const place = path === undefined ? destination.kind : (identityOf(path) ?? path);
    if (taken.has(place)) {
      const name = path === undefined ? `<${destination.kind}>` : destination.name;
      throw new UsageError({
        en: `Two outputs would both go to ${name}. Give each its own file.`,
        zh: `有两份输出都要写入 ${name}，请为它们分别指定文件。`,
      });
    }
    taken.add(place);
  }
}
