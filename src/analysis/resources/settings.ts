import type { Entry } from '../../archive/artifact.js';
import type { Text } from '../../model/language.js';

/** A line of one of the jar's files. */
export interface FileLine {
  readonly entry: Entry;
  readonly line: number;
}

/** One key of a configuration file. Its entry is that file, or one that it includes. */
export interface Setting extends FileLine {
  readonly key: string;
  /** Trimmed, and for Hadoop's XML with `${…}` expanded. */
  readonly value: string;
}

export interface FileFault extends FileLine {
  readonly cause: Text;
  /** Whether Hadoop throws on loading the file. Otherwise we could not read all that Hadoop may. */
  readonly isFatal: boolean;
}

export interface ParsedSettings {
  /** Those that take effect. After a fault, those that could be read in spite of it. */
  readonly settings: readonly Setting[];
  readonly fault: FileFault | null;
}

/** As `String.trim`, which strips control characters and leaves Unicode's other spaces. */
export function javaTrim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
