import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { jsonSyntaxFault } from '../../../files/json-file.js';
import { didYouMean } from '../../../model/hints.js';
import type { Text } from '../../../model/language.js';
import { joined } from '../phrases.js';
import type { Fault } from '../user-file.js';
import { malformed, undocumented } from './rules.js';

const KINDS = {
  Object: { en: 'an object', zh: '对象' },
  Array: { en: 'a list', zh: '数组' },
  String: { en: 'a string', zh: '字符串' },
} as const satisfies Record<string, Text>;

/** A JSON value, with the offset of its member's name and its name for people, such as `resolver.properties`. */
export interface Value {
  readonly node: ValueNode;
  readonly at: number;
  readonly name: string;
}

/** The whole file as a value, or else why it is not JSON. `JSON.parse` is the judge, and momoa gives the places. */
export function parseJson(text: string): Value | Fault {
  let refusal: SyntaxError | undefined;
  try {
    JSON.parse(text);
  } catch (error) {
    refusal = error as SyntaxError;
  }
  let at = Number(/at position (\d+)/.exec(refusal?.message ?? '')?.[1]);
  try {
    const { body } = parse(text);
    if (!refusal) return { node: body, at: body.loc.start.offset, name: 'JSON' };
  } catch (error) {
    // Only nesting that overflows the stack stops momoa alone.
    refusal ??= error as SyntaxError;
    at ||= (error as { offset?: number }).offset ?? 0;
  }
  const { en, zh } = jsonSyntaxFault(text, refusal);
  return {
    rule: malformed,
    api: 'JSON',
    at: at || 0,
    detail: { en: en.replace(/^./, (first) => first.toUpperCase()), zh },
  };
}

/** Takes one part of the mapping apart, and notes each fault in its shape. */
export class ShapeReader {
  constructor(
    private readonly faults: Fault[],
    /** The key of the entry, or nothing for the file as a whole. */
    private readonly key?: string,
  ) {}

  report(rule: Fault['rule'], { at, name }: Pick<Value, 'at' | 'name'>, detail: Text): void {
    this.faults.push({ rule, api: this.key === undefined ? name : `${this.key} ${name}`.trimEnd(), at, detail });
  }

  text(value: Value | undefined): string | undefined {
    return value?.node.type === 'String' ? value.node.value : this.wrongKind(value, 'String');
  }

  items(value: Value | undefined): Value[] | undefined {
    if (value?.node.type !== 'Array') return this.wrongKind(value, 'Array');
    const { name } = value;
    return value.node.elements.map(({ value: node }) => ({ node, at: node.loc.start.offset, name }));
  }

  /** An object's members by name. With `known`, any other is noted. */
  members(value: Value | undefined, known?: readonly string[]): Map<string, Value> | undefined {
    if (value?.node.type !== 'Object') return this.wrongKind(value, 'Object');
    const members = new Map<string, Value>();
    for (const { name: key, value: node, loc } of value.node.members) {
      const name = key.type === 'String' ? key.value : key.name;
      const member = { node, at: loc.start.offset, name };
      if (members.has(name)) {
        this.report(undocumented, member, {
          en: `"${name}" is given twice. This check takes the last.`,
          zh: `“${name}”重复出现，本检查以最后一处为准。`,
        });
      } else if (known && !known.includes(name)) {
        const hint = didYouMean(name, known, {
          en: `It shows ${known.join(', ')}.`,
          zh: `文档中只有 ${known.join('、')}。`,
        });
        this.report(
          undocumented,
          member,
          joined({ en: `It has no "${name}" here.`, zh: `此处没有“${name}”这一项。` }, hint),
        );
      }
      members.set(name, member);
    }
    return members;
  }

  /** A member that the vendor's sample has. The plug-in's defaults are unknown, so some are only missed with a warning. */
  member(parent: Value, members: Map<string, Value>, name: string, rule: Fault['rule']): Value | undefined {
    const member = members.get(name);
    if (!member) this.report(rule, { at: parent.at, name }, { en: `"${name}" is missing.`, zh: `缺少“${name}”。` });
    return member;
  }

  private wrongKind(value: Value | undefined, kind: keyof typeof KINDS): undefined {
    if (!value) return undefined;
    const { en, zh } = KINDS[kind];
    this.report(malformed, value, { en: `The value here must be ${en}.`, zh: `此处的值必须是${zh}。` });
    return undefined;
  }
}
