import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { withDetail } from '../../checks/shared/diagnostic.js';
import { decodeText } from '../../files/decode-text.js';
import { UsageError } from '../../model/errors.js';
import { causeOf } from '../../model/file-errors.js';
import { onDisk } from '../../model/file-names.js';
import type { Observation } from '../../model/inspection.js';
import type { Language, Text } from '../../model/language.js';
import { defaultSeverity, type Rule, type Severity } from '../../model/rule.js';

const MOST_LINE_LENGTH = 1000;

export type Encoding = 'UTF-8' | 'UTF-8 BOM' | 'UTF-16' | 'GBK';

/** A finding in a mapping or a script. */
export interface Fault {
  readonly rule: Rule;
  /** What it is about, such as a key or an option. Baselines keep it, so it holds no line number. */
  readonly api: string;
  /** Where it is, as an offset into the file's text. */
  readonly at: number;
  readonly detail?: Text | undefined;
  /** Where it is not the rule's default. */
  readonly severity?: Severity | undefined;
}

function encodingOf(bytes: Buffer): Encoding {
  if (bytes.includes(0)) return 'UTF-16';
  if (!isUtf8(bytes)) return 'GBK';
  return bytes.toString('utf8', 0, 3) === '\ufeff' ? 'UTF-8 BOM' : 'UTF-8';
}

function cannotRead(path: string, cause: Text): UsageError {
  return new UsageError({ en: `Cannot read ${path}: ${cause.en}.`, zh: `无法读取 ${path}：${cause.zh}。` });
}

/** A table mapping or a script, however an editor saved it. */
export class UserFile {
  readonly path: string;
  readonly text: string;
  readonly encoding: Encoding;
  private readonly lineStarts: readonly number[];

  /** Throws a `UsageError` if the file cannot be read as text. */
  constructor(path: string) {
    let bytes: Buffer;
    try {
      bytes = readFileSync(onDisk(path));
    } catch (error) {
      throw cannotRead(path, causeOf(error));
    }
    const text = decodeText(bytes);
    if (text === null) {
      throw cannotRead(path, {
        en: 'it is not text in UTF-8, UTF-16 or GBK. Save it as UTF-8',
        zh: '它不是 UTF-8、UTF-16 或 GBK 编码的文本，请另存为 UTF-8',
      });
    }
    this.path = path;
    this.text = text;
    this.encoding = encodingOf(bytes);
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  private lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.lineStarts[middle] as number) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The fault as a finding that these jobs are charged with. */
  observe({ rule, api, at, detail, severity }: Fault, jobs: readonly string[], lang: Language): Observation {
    const line = this.lineAt(at);
    const text = this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]).replace(/[\r\n]+$/, '');
    // The bare name keeps a baseline or an ignore true, however the path is typed.
    const entry = basename(this.path);
    return {
      rule: rule.id,
      status: rule.status,
      basis: rule.basis,
      severity: severity ?? defaultSeverity(rule),
      rows: rule.rows,
      kind: 'artifact',
      api,
      label: api,
      location: { entry, class: null, method: null, sourceFile: entry, line },
      source: { path: this.path, text: text.slice(0, MOST_LINE_LENGTH) },
      message: (detail ? withDetail(rule, detail) : rule).message[lang],
      remedy: rule.remedy?.[lang] ?? null,
      fix: rule.fix,
      library: null,
      jobs,
      jobsByName: [],
      role: null,
      callPath: null,
    };
  }
}
