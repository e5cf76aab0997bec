import type { ManifestFault } from './artifact.js';

export interface Manifest {
  readonly mainClasses: readonly string[];
  readonly classPath: readonly string[];
  readonly isMultiRelease: boolean;
  readonly fault: ManifestFault | null;
}

export const NO_MANIFEST: Manifest = { mainClasses: [], classPath: [], isMultiRelease: false, fault: null };

/** After `Main-Class`, the attributes in which a launcher finds the class that it starts. */
const MAIN_ATTRIBUTES = [
  'main-class',
  'start-class',
  'one-jar-main-class',
  'uno-jar-main-class',
  'rsrc-main-class',
  'application-class',
];

/** Java reads a line into a buffer of this size, line break included. */
const LONGEST_LINE = 512;

/** Java's own limit, `jdk.jar.maxSignatureFileSize`. */
export const LARGEST_MANIFEST = 16_000_000;

export interface Section {
  readonly text: string;
  /** The empty line that ends it, which the last section may lack. */
  readonly blankLine: string;
}

export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  let start = 0;
  for (const { index, 0: blankLine } of text.matchAll(/(?<=^|\n|\r(?!\n))(?:\r\n?|\n)/g)) {
    sections.push({ text: text.slice(start, index), blankLine });
    start = index + blankLine.length;
  }
  return start < text.length ? [...sections, { text: text.slice(start), blankLine: '' }] : sections;
}

/**
 * Reads one section as `java.util.jar.Manifest` does, which drops a last line that has no line break. Names come in
 * lower case. A line may wrap in the middle of a character, so the text and the values are bytes, as Latin-1.
 */
export function attributesOf(text: string): { values: Map<string, string>; badLine: number | undefined } {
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
  return { values, badLine };
}

/** The first line that Java would refuse. Each section after the main one starts with its `Name`. */
function firstBadLine(text: string): number | undefined {
  let linesBefore = 0;
  for (const [index, section] of sectionsOf(text).entries()) {
    const lines = section.text.match(/\r\n?|\n/g)?.length ?? 0;
    const isNameless = index > 0 && lines > 0 && !/^name: /i.test(section.text);
    const badLine = isNameless ? 1 : attributesOf(section.text).badLine;
    if (badLine !== undefined) return linesBefore + badLine;
    linesBefore += lines + 1;
  }
  return undefined;
}

/** Java takes each entry of `Class-Path` for a URL, so `C:\lib\a.jar` has the unknown protocol `c`. */
function faultOf(text: string, classPath: readonly string[]): ManifestFault | null {
  const line = firstBadLine(text);
  if (line !== undefined) {
    return {
      text: {
        en: `Line ${line} of the manifest is malformed. Write each line as "Name: value", with no empty line before it.`,
        zh: `清单文件第 ${line} 行格式有误。每行应写成“Name: value”，且前面不能有空行。`,
      },
      stopsEveryClass: /class-path: /i.test(text),
    };
  }
  const url = classPath.find((entry) =>
    /^(?!(?:file|jar|https?|ftp|mailto|netdoc|url):)[a-z][a-z\d+.-]*:/i.test(entry),
  );
  if (url === undefined) return null;
  return {
    text: {
      en: `The manifest's Class-Path has ${url}, which is no URL that Java knows.`,
      zh: `清单的 Class-Path 中的 ${url} 不是 Java 能识别的 URL。`,
    },
    stopsEveryClass: true,
  };
}

export function parseManifest(bytes: Buffer): Manifest {
  const text = bytes.toString('latin1');
  const { values } = attributesOf(text);
  const attribute = (key: string): string => Buffer.from(values.get(key) ?? '', 'latin1').toString();
  // The launcher trims the name, and takes slashes for dots.
  const mains = MAIN_ATTRIBUTES.map((key) => attribute(key).trim().replaceAll('/', '.'));
  const classPath = attribute('class-path')
    .split(/[ \t\f]+/)
    .filter(Boolean);
  return {
    mainClasses: [...new Set(mains)].filter(Boolean),
    classPath,
    isMultiRelease: attribute('multi-release').toLowerCase() === 'true',
    fault: faultOf(text, classPath),
  };
}
