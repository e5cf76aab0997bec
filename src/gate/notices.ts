import type { Text } from '../model/language.js';
import { type Ignore, SELECTOR_FIELDS, type Selector } from './config/policy.js';

export interface NoticeText {
  readonly code: string;
  readonly message: Text;
}

function describe(selector: Selector): string {
  const given = SELECTOR_FIELDS.filter((field) => selector[field] !== undefined);
  return given.map((field) => `${field}=${selector[field]}`).join(', ');
}

/** People copy the text report's `Job.setJar`, which is shorter than the name that is matched. */
function advice({ api = '' }: Selector): Text {
  const [, type, member] = /^([A-Z][\w$]*)[.#]([a-z*][\w$*]*)/.exec(api) ?? [];
  if (type === undefined) return { en: 'Correct it or remove it.', zh: '请更正或删除。' };
  const pattern = `*.${type}#${member}`;
  return {
    en: `Write "api" as the JSON report does, with its package, or try "${pattern}".`,
    zh: `"api" 应与 JSON 报告中的写法一致（含包名），也可试试 "${pattern}"。`,
  };
}

export function expiredIgnore(ignore: Ignore): NoticeText {
  return {
    code: 'expired-ignore',
    message: {
      en: `The ignore (${describe(ignore)}) expired on ${ignore.expires} and no longer applies.`,
      zh: `忽略项（${describe(ignore)}）已于 ${ignore.expires} 到期，不再生效。`,
    },
  };
}

export function unusedIgnore(ignore: Selector): NoticeText {
  return {
    code: 'unused-ignore',
    message: {
      en: `The ignore (${describe(ignore)}) matches nothing. ${advice(ignore).en}`,
      zh: `忽略项（${describe(ignore)}）没有匹配任何内容，${advice(ignore).zh}`,
    },
  };
}

export function unusedVerdict(verdict: Selector): NoticeText {
  return {
    code: 'unused-verdict',
    message: {
      en: `The team's verdict (${describe(verdict)}) matches nothing. ${advice(verdict).en}`,
      zh: `团队判定（${describe(verdict)}）没有匹配任何内容，${advice(verdict).zh}`,
    },
  };
}

export function staleBaseline(path: string, count: number): NoticeText {
  const findings = count === 1 ? '1 finding that is' : `${count} findings that are`;
  return {
    code: 'stale-baseline',
    message: {
      en: `The baseline accepts ${findings} no longer in ${path}, or in one of its jobs. Tighten it with --write-baseline.`,
      zh: `基线中有 ${count} 项在 ${path} 或其某个作业中已不存在，可用 --write-baseline 更新基线。`,
    },
  };
}

export function worseThanBaseline(path: string, count: number): NoticeText {
  const [findings, them] = count === 1 ? ['1 finding', 'it'] : [`${count} findings`, 'them'];
  return {
    code: 'worse-than-baseline',
    message: {
      en: `${findings} in ${path} became graver, got another class or constant, or reached another job than the baseline records, so it does not accept ${them}.`,
      zh: `${path} 中有 ${count} 项结果与基线记录不符（更严重、传入了别的类或常量，或涉及了别的作业），基线不予接受。`,
    },
  };
}

export function notInBaseline(path: string): NoticeText {
  return {
    code: 'not-in-baseline',
    message: {
      en: `The baseline has no part for ${path}, so every finding in it is new.`,
      zh: `基线中没有 ${path} 的记录，其中的所有检查结果都视为新增。`,
    },
  };
}
