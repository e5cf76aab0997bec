import JSZip from 'jszip';
import { UsageError } from '../model/errors.js';
import type { Text } from '../model/language.js';
import type { Limits } from '../model/options.js';
import { charge, type Scope } from './container.js';
import { Budget } from './limits.js';
import { faultOf, ProblemLog, Refusal } from './problems.js';
import { memorySource } from './source.js';
import { zipContainer } from './zip/container.js';
import { crc32 } from './zip/crc.js';
import type { ZipFile } from './zip/format.js';
import { listZip } from './zip/listing.js';

/** The earliest time that a zip can hold. Some tools write zero, which jszip reads as a day in 1979. */
const ZIP_EPOCH = Date.UTC(1980, 0, 1);

/** The jar cannot be copied faithfully. The text names the entry and the cause, but not the jar. */
export class CopyError extends UsageError {}

export function cannotCopy(entry: string | null, { en, zh }: Text): CopyError {
  return new CopyError(entry === null ? { en, zh } : { en: `${entry}: ${en}`, zh: `${entry}：${zh}` });
}

const NOT_KEPT: Text = {
  en: 'This entry would not keep its name and content in the new jar. Pack the jar again with jar, Maven or Gradle.',
  zh: '该条目在新 jar 中无法保持原有的名称和内容。请用 jar、Maven 或 Gradle 重新打包。',
};
const UNUSUAL_LAYOUT: Text = {
  en: 'Its zip layout is too unusual to copy. Pack the jar again with jar, Maven or Gradle.',
  zh: '该压缩包的结构过于特殊，无法复制。请用 jar、Maven 或 Gradle 重新打包。',
};

function scopeWith(limits: Partial<Limits> | undefined): Scope {
  return { container: '', budget: new Budget(limits), log: new ProblemLog() };
}

/** By name. Of several entries with one name, Java reads the last. */
function filesOf(jar: Uint8Array, scope: Scope): Map<string, ZipFile> {
  return new Map(listZip(memorySource(jar), scope).map((file) => [file.name, file]));
}

/** A jar that has passed a check, and the changes to be made to its entries. */
export class JarEditor {
  private readonly original: Uint8Array;
  private readonly limits: Partial<Limits> | undefined;
  private readonly scope: Scope;
  private readonly files: ReadonlyMap<string, ZipFile>;
  private readonly contents = new Map<string, Buffer>();
  private readonly removed = new Set<string>();

  constructor(original: Uint8Array, limits?: Partial<Limits>) {
    this.original = original;
    this.limits = limits;
    this.scope = scopeWith(limits);
    this.files = filesOf(original, this.scope);
  }

  /** The entries that have not been removed. */
  get names(): string[] {
    return [...this.files.keys()].filter((name) => !this.removed.has(name));
  }

  get changedNames(): string[] {
    return [...this.contents.keys()];
  }

  get removedNames(): string[] {
    return [...this.removed];
  }

  async read(name: string): Promise<Buffer> {
    const file = this.files.get(name) as ZipFile;
    try {
      charge(file, this.scope);
      return await zipContainer(memorySource(this.original), this.scope).read(file);
    } catch (error) {
      throw cannotCopy(name, (error instanceof Refusal ? error.fault : faultOf(error)).text);
    }
  }

  replace(name: string, content: Buffer): void {
    this.contents.set(name, content);
  }

  remove(name: string): void {
    this.removed.add(name);
  }

  /** Entries keep their order, times and compression, so the same changes always give the same bytes. */
  async write(): Promise<Buffer> {
    const kept = this.names.map((name) => this.files.get(name) as ZipFile);
    // A check reads only the entries that it needs, and jszip copies packed bytes without looking at them.
    for (const { name } of kept) if (!this.contents.has(name)) await this.read(name);
    const jar = await this.pack().catch(() => Promise.reject(cannotCopy(null, UNUSUAL_LAYOUT)));
    const written = filesOf(jar, scopeWith(this.limits));
    const spoilt = kept.find((file) => !this.isKept(file, written.get(file.name)));
    if (spoilt) throw cannotCopy(spoilt.name, NOT_KEPT);
    return jar;
  }

  /** jszip tidies names such as `a/../b`, and writes every name as UTF-8. */
  private isKept(before: ZipFile, after: ZipFile | undefined): boolean {
    const content = this.contents.get(before.name);
    const [size, crc] = content ? [content.length, crc32(content)] : [before.size, before.crc];
    return before.isUtf8 && after?.size === size && after.crc === crc;
  }

  private async pack(): Promise<Buffer> {
    const zip = await JSZip.loadAsync(this.original);
    let platform: 'DOS' | 'UNIX' = 'DOS';
    for (const [name, { date, comment, unixPermissions, dosPermissions }] of Object.entries(zip.files)) {
      // jszip's own `remove` takes a folder's files with it.
      if (this.removed.has(name)) {
        delete zip.files[name];
        continue;
      }
      const content = this.contents.get(name);
      if (content) zip.file(name, content, { date, comment, unixPermissions, dosPermissions, createFolders: false });
      const entry = zip.files[name] as JSZip.JSZipObject;
      entry.date = new Date(Math.max(date.getTime(), ZIP_EPOCH));
      // With its own method, an entry's packed bytes are copied. A launcher may need a nested jar to stay stored.
      entry.options.compression = this.files.get(name)?.isDeflated ? 'DEFLATE' : 'STORE';
      if (unixPermissions) platform = 'UNIX';
    }
    return zip.generateAsync({ type: 'nodebuffer', platform });
  }
}
