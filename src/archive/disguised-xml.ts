// `Configuration.addResource` takes a file of any name, such as `job.conf`.
import { roleOf } from './choose-entries.js';
import type { ListedFile } from './container.js';

const LARGEST_FILE = 256 * 1024;
const MOST_FILES = 200;
/** A file at the root or one folder down, or one with a configuration's extension. */
const LIKELY_NAME = /^(?!META-INF\/)(?:[^/]+\/)?[^/]+$|\.(?:conf|cfg|config)$/i;

/** The data files that are worth a look, the shallowest first. */
export function mayHoldConfiguration(files: readonly ListedFile[]): ListedFile[] {
  const depthOf = ({ name }: ListedFile): number => name.split('/').length;
  const likely = files.filter(
    ({ name, size, packedSize }) =>
      !name.endsWith('.class') &&
      size > 0 &&
      Math.max(size, packedSize) <= LARGEST_FILE &&
      LIKELY_NAME.test(name) &&
      !roleOf(name),
  );
  // Of two entries with one name, Java reads the last.
  const byName = new Map(likely.map((file) => [file.name, file]));
  return [...byName.values()].sort((left, right) => depthOf(left) - depthOf(right)).slice(0, MOST_FILES);
}

export function startsAsXml(bytes: Buffer): boolean {
  return /^\s*</.test(bytes.toString('utf8', 0, 256)) && bytes.includes('<configuration');
}
