import { readFileSync } from 'node:fs';
import { UsageError } from '../model/errors.js';
import { causeOf } from '../model/file-errors.js';
import { onDisk } from '../model/file-names.js';
import type { Text } from '../model/language.js';
import { decodeText } from './decode-text.js';
import { fullWidthFault, fullWidthMark } from './full-width.js';
import { repeatedKey } from './repeated-key.js';

export type FileKind = 'config' | 'baseline';

const KIND_IN_CHINESE: Readonly<Record<FileKind, string>> = { config: '配置文件', baseline: '基线文件' };

export function invalidFile(path: string, kind: FileKind, fault: Text): UsageError {
  return new UsageError({
    en: `Cannot use the ${kind} ${path}: ${fault.en}`,
    zh: `无法使用${KIND_IN_CHINESE[kind]} ${path}：${fault.zh}`,
  });
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n?|\n/).length;
}

function likelySlip(message: string): Text {
  return /escape/i.test(message)
    ? { en: 'In a path, write each \\ as / or \\\\.', zh: '路径中的 \\ 请写成 / 或 \\\\。' }
    : {
        en: 'JSON has no comments, trailing commas or full-width punctuation.',
        zh: 'JSON 不允许注释、多余的逗号或全角标点。',
      };
}

/** Why a text is not JSON, given what `JSON.parse` threw. */
export function jsonSyntaxFault(text: string, { message }: SyntaxError): Text {
  if (text.trim() === '') return { en: 'it is empty.', zh: '文件为空。' };
  if (/^<{7} /m.test(text)) return { en: 'it holds an unresolved merge conflict.', zh: '其中有未解决的合并冲突。' };
  const mark = fullWidthMark(text);
  if (mark) return fullWidthFault(mark, lineAt(text, mark.position));
  const position = /at position (\d+)/.exec(message)?.[1];
  const line = position && lineAt(text, Number(position));
  const slip = likelySlip(message);
  const detail = message.replace(/ (?:in JSON )?at position.*| is not valid JSON/s, '').replace(/\s+/g, ' ');
  return {
    en: `it is not valid JSON${line ? ` at line ${line}` : ''} (${detail}). ${slip.en}`,
    zh: `${line ? `第 ${line} 行` : ''}不是有效的 JSON（${detail}）。${slip.zh}`,
  };
}

/** Reads a config or baseline, however an editor saved it, and holds it to the shipped schema. */
export async function readJsonFile<T>(path: string, kind: FileKind): Promise<T> {
  let text: string | null;
  try {
    text = decodeText(readFileSync(onDisk(path)));
  } catch (error) {
    const cause = causeOf(error);
    throw invalidFile(path, kind, { en: `${cause.en}.`, zh: `${cause.zh}。` });
  }
  if (text === null) {
    throw invalidFile(path, kind, {
      en: 'its encoding is not UTF-8, UTF-16 or GBK. Save it as UTF-8.',
      zh: '文件编码不是 UTF-8、UTF-16 或 GBK，请另存为 UTF-8。',
    });
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw invalidFile(path, kind, jsonSyntaxFault(text, error as SyntaxError));
  }
  const repeat = repeatedKey(text);
  if (repeat) {
    const [key, line] = [JSON.stringify(repeat.key), lineAt(text, repeat.position)];
    throw invalidFile(path, kind, {
      en: `${key} is given a second time at line ${line}. Merge the two.`,
      zh: `${key} 在第 ${line} 行重复出现，请合并为一处。`,
    });
  }
  const { schemaFault } = await import('./schema-fault.js');
  const fault = schemaFault(value, kind);
  if (fault) throw invalidFile(path, kind, fault);
  return value as T;
}
