// Picks the files of a container that a class loader would see, and sorts them into classes, resources and archives.
import { entryOf, type ListedFile, type Scope } from './container.js';
import type { Fault } from './problems.js';

export type Role = 'class' | 'resource' | 'archive';

export interface Chosen {
  readonly file: ListedFile;
  readonly role: Role;
  /** The path that a class loader asks for. */
  readonly path: string;
}

/** Java 8 ignores `META-INF/versions/`. Later releases search it from their own number down to this one. */
const BASE_RELEASE = 8;
const VERSIONED = /^META-INF\/versions\/(\d+)\//;

const DUPLICATE: Fault = {
  code: 'duplicate-entry',
  text: {
    en: 'The archive holds this entry more than once. Java reads the last copy, and only that one was checked.',
    zh: '压缩包中有多个同名条目。Java 读取的是最后一个，因此只检查了最后一个。',
  },
};
const NOT_UTF8: Fault = {
  code: 'entry-name-encoding',
  text: {
    en: 'Entry names such as this one are not UTF-8, and were read as GBK. Java may not load them, or may refuse the jar. Pack it with jar, Maven or Gradle.',
    zh: '此条目等名称不是 UTF-8 编码，已按 GBK 读取。Java 可能无法加载它们，甚至无法打开该 jar。请用 jar、Maven 或 Gradle 重新打包。',
  },
};
const BACKSLASH: Fault = {
  code: 'entry-name-backslash',
  text: {
    en: 'Entry names such as this one have backslashes for slashes. They were read, but Java does not find them. Pack the jar with jar, Maven or Gradle.',
    zh: '此条目等名称用反斜杠分隔路径。它们已被读取，但 Java 找不到它们。请用 jar、Maven 或 Gradle 重新打包。',
  },
};

export function roleOf(path: string): Role | undefined {
  const nameAt = path.lastIndexOf('/') + 1;
  // macOS keeps a file's attributes in a twin whose name starts with `._`, often under `__MACOSX/`.
  if (path.startsWith('._', nameAt) || path.startsWith('__MACOSX/') || path.includes('/__MACOSX/')) return undefined;
  if (path.endsWith('.class')) return path.slice(nameAt) === 'module-info.class' ? undefined : 'class';
  // Hadoop puts whatever is in lib/ on the class path. A zip elsewhere is data.
  if (/\.[jwe]ar$|(?:^|\/)lib\/[^/]*\.zip$/i.test(path)) return 'archive';
  return /\.(?:xml|properties)$|(?:^|\/)META-INF\/services\/[^/]+$/i.test(path) ? 'resource' : undefined;
}

export function manifestAmong(files: readonly ListedFile[]): ListedFile | undefined {
  return files.findLast(({ name }) => name.length === 20 && /^META-INF[\\/]MANIFEST\.MF$/i.test(name));
}

function pathOf({ name, size }: ListedFile): string {
  const path = name.includes('\\') ? name.replaceAll('\\', '/') : name;
  // Asked for `A.class`, Java also takes `A.class/`.
  return size > 0 && path.endsWith('.class/') ? path.slice(0, -1) : path;
}

function lastOfEachName(files: readonly ListedFile[], scope: Scope): Iterable<Chosen> {
  const byName = new Map<string, Chosen>();
  const repeated = new Set<string>();
  for (const file of files) {
    const path = pathOf(file);
    const role = roleOf(path);
    if (!role) continue;
    // To Java, a GBK name is not the UTF-8 name that reads the same.
    const key = file.isUtf8 ? file.name : `${file.name}\0`;
    if (role !== 'resource' && byName.has(key)) repeated.add(file.name);
    byName.set(key, { file, role, path });
  }
  for (const name of repeated) scope.log.add(DUPLICATE, entryOf(scope, name));
  return byName.values();
}

/** The path that an entry of a multi-release jar stands for, and the first release of Java that loads it. */
export function versionOf(name: string): { path: string; release: number } {
  const [prefix = '', digits] = VERSIONED.exec(name) ?? [];
  // Java 8 ignores even the folder for 8, which later releases search.
  return {
    path: name.slice(prefix.length),
    release: digits ? Math.max(Number(digits), BASE_RELEASE + 1) : BASE_RELEASE,
  };
}

/** `release` is the Java that reads a multi-release jar, and undefined for any other jar. */
function forRelease(candidates: Iterable<Chosen>, release = BASE_RELEASE): Chosen[] {
  const base: Chosen[] = [];
  const versioned = new Map<string, Chosen & { version: number }>();
  for (const chosen of candidates) {
    const match = VERSIONED.exec(chosen.path);
    if (!match) {
      base.push(chosen);
      continue;
    }
    const [prefix, digits = ''] = match;
    const path = chosen.path.slice(prefix.length);
    const version = Number(digits);
    const isLoaded = release > BASE_RELEASE && version >= BASE_RELEASE && version <= release;
    if (!isLoaded || digits.startsWith('0') || path.startsWith('META-INF/')) continue;
    if (version > (versioned.get(path)?.version ?? 0)) versioned.set(path, { ...chosen, path, version });
  }
  return versioned.size === 0 ? base : [...base.filter(({ path }) => !versioned.has(path)), ...versioned.values()];
}

export function choose(files: readonly ListedFile[], release: number | undefined, scope: Scope): Chosen[] {
  const chosen = forRelease(lastOfEachName(files, scope), release);
  const legacy = files.find((file) => !file.isUtf8);
  if (legacy) scope.log.add(NOT_UTF8, entryOf(scope, legacy.name));
  const backslashed = chosen.find(({ file }) => file.name.includes('\\'));
  if (backslashed) scope.log.add(BACKSLASH, entryOf(scope, backslashed.file.name));
  return chosen;
}
