import { simpleName } from '../classfile/descriptor.js';
import { isHadoopType } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';
import type { Access, Condition, Guidance, WayOut } from './advice/advice.js';
import { inputFormat } from './advice/input-formats.js';
import { internalName } from './names.js';
import { entries } from './rules/index.js';

/** How one line uses what a rule covers. Types are given by their internal names. */
export interface Line {
  readonly kind: 'member' | 'key' | 'type';
  /** The member's name, or the key. */
  readonly name?: string;
  readonly access?: Access | undefined;
  /** The Hadoop types that the line's class inherits from. */
  readonly within?: readonly string[];
  /** The one class that a call can be given. */
  readonly given?: string | undefined;
  /** The classes that an earlier line may have set, and that this one replaces. */
  readonly replaces?: readonly string[] | undefined;
}

const UNRELIABLE_KEY: WayOut = {
  remedy: {
    en: 'Do not rely on the value read here: use a constant, or a key of your own.',
    zh: '不要依赖这里读到的值：请改用常量或自定义的配置项。',
  },
  fix: 'review',
};

const UNRELIABLE_RESULT: WayOut = {
  remedy: {
    en: 'The code uses the result, so put a constant or a variable of your own in place of this call.',
    zh: '代码用到了返回值，请用常量或自己的变量取代此调用。',
  },
  fix: 'change',
};

const IDLE_QUERY: WayOut = {
  remedy: { en: 'Delete this call: nothing uses its result.', zh: '删除此调用：没有代码使用它的返回值。' },
  fix: 'delete',
  impact: 'harmless',
};

/** By Hadoop's naming, these change nothing. `getInstance` is a constructor in all but name. */
const QUERY = /^(?:get(?!Instance)|is)[A-Z]|Progress$|^toString$/;

let guidanceById: ReadonlyMap<string, Guidance | undefined> | undefined;

/** The rule with the remedy that fits the line. */
export function fitted(rule: Rule, line: Line): Rule {
  const way = wayOutFor(rule, line);
  if (!way) return rule;
  const { impact: _, ...rest } = rule;
  const { remedy, fix, impact } = way;
  return { ...rest, remedy, fix, ...(rule.status === 'no-op' && impact && { impact }) };
}

/** What to do about an input format that will not run, given by its internal name where that is known. */
export function inputFormatWayOut(given?: string): Pick<Rule, 'remedy' | 'fix'> {
  const { remedy, fix } = caseFor(inputFormat, { kind: 'member', given }) ?? inputFormat;
  return { remedy, fix };
}

function caseFor({ cases }: Guidance, line: Line): WayOut | undefined {
  return cases?.find(({ when }) => holds(when, line))?.way;
}

function wayOutFor(rule: Rule, line: Line): WayOut | null {
  guidanceById ??= new Map(entries.map((entry) => [entry.rule.id, entry.guidance]));
  const guidance = guidanceById.get(rule.id);
  if (!guidance) return null;
  const { kind, name = '', access, given } = line;
  if (rule.cure?.kind === 'drop-default' && given === rule.cure.value.replaceAll('.', '/'))
    return restated(given, line);
  if (access === 'discard' && QUERY.test(name)) return IDLE_QUERY;
  const special = caseFor(guidance, line);
  if (special) return special;
  if (access !== 'read' || guidance.forReaders) return null;
  if (kind === 'key') return UNRELIABLE_KEY;
  return guidance.fix === 'delete' ? UNRELIABLE_RESULT : null;
}

function holds({ named, access, within, given }: Condition, line: Line): boolean {
  return (
    (!named || named.test(line.name ?? '')) &&
    (!access || access === line.access) &&
    (!within || within.some((type) => line.within?.includes(internalName(type)))) &&
    (!given || (line.given !== undefined && isAmong(given, line.given)))
  );
}

function isAmong(types: readonly string[] | 'own', given: string): boolean {
  return types === 'own' ? !isHadoopType(given) : types.some((type) => internalName(type) === given);
}

function restated(type: string, { replaces = [] }: Line): WayOut {
  const name = simpleName(type);
  const others = replaces.filter((each) => each !== type).map(simpleName);
  if (others.length > 0) {
    const remedy = {
      en: `${name} is Hadoop's default, but this line undoes one that sets ${others.join(' or ')}. Delete it only once that class is no longer set.`,
      zh: `${name} 是 Hadoop 的默认值，但这一行覆盖了此前设置的 ${others.join(' 或 ')}。须先去掉那处设置，才能删除这一行。`,
    };
    return { remedy, fix: 'review' };
  }
  return {
    remedy: {
      en: `Delete this line: ${name} is Hadoop's default.`,
      zh: `删除这一行：${name} 本来就是 Hadoop 的默认值。`,
    },
    fix: 'delete',
    impact: 'harmless',
  };
}
