export interface Manifest {
  readonly mainClasses: readonly string[];
  readonly classPath: readonly string[];
  readonly isMultiRelease: boolean;
  /** The first line of the main section that Java would refuse, if any. */
  readonly badLine: number | undefined;
}

export const NO_MANIFEST: Manifest = { mainClasses: [], classPath: [], isMultiRelease: false, badLine: undefined };

/** Java reads a line into a buffer of this size, line break included. */
const LONGEST_LINE = 512;

/** Reads the main section as `java.util.jar.Manifest` does, which drops a last line that has no line break. */
export function parseManifest(bytes: Buffer): Manifest {
  // Lines wrap in the middle of a character, so values are decoded only once they are whole.
  const text = bytes.toString('latin1');
  const values = new Map<string, string>();
  let name: string | undefined;
  let badLine: number | undefined;
  let number = 0;
  for (const [, line = '', lineBreak] of text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/gy)) {
    if (!lineBreak && line.startsWith(' ') && name !== undefined) values.delete(name);
    if (line === '' || !lineBreak) break;
    number++;
    if (line.length >= LONGEST_LINE) badLine ??= number;
    if (line.startsWith(' ') && name !== undefined) {
      values.set(name, values.get(name) + line.slice(1));
      continue;
    }
    name = /^[\w-]{1,70}(?=: )/.exec(line)?.[0].toLowerCase();
    if (name === undefined) badLine ??= number;
    else values.set(name, line.slice(name.length + 2));
  }
  const attribute = (key: string): string => Buffer.from(values.get(key) ?? '', 'latin1').toString();
  // The launcher trims the name, and takes slashes for dots.
  const mains = ['main-class', 'start-class'].map((key) => attribute(key).trim().replaceAll('/', '.'));
  return {
    mainClasses: [...new Set(mains)].filter(Boolean),
    classPath: attribute('class-path')
      .split(/[ \t\f]+/)
      .filter(Boolean),
    isMultiRelease: attribute('multi-release').toLowerCase() === 'true',
    badLine,
  };
}
