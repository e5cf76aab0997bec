import { checkRules } from '../../checks/index.js';
import { keySpellings } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { ruleForKey, unlistedRule } from '../../registry/index.js';
import { parseApiName } from './api-name.js';
import { rulesThatCover } from './covered-api.js';
import { rulesForException } from './exceptions.js';
import { rulesForHadoopApi } from './hadoop-api.js';
import { nearMatches } from './near-matches.js';
import { allRules, ruleById } from './rules.js';

export interface Explanation {
  readonly rules: readonly Rule[];
  /** Queries that do have an answer. Empty where there are rules. */
  readonly suggestions: readonly string[];
}

/** Finds the rules for a rule id, a row number, a pasted exception, a configuration key, or an API in any usual spelling. */
export function explain(query: string): Explanation {
  const text = query.trim().replace(/^["'`]|["'`;]$/g, '');
  for (const lookUp of [byId, byRow, rulesForException, byKey, byApi]) {
    const rules = lookUp(text);
    if (rules.length > 0) return { rules, suggestions: [] };
  }
  return { rules: [], suggestions: nearMatches(text) };
}

function byId(text: string): Rule[] {
  const rule = ruleById(text.toLowerCase());
  return rule ? [rule] : [];
}

function byRow(text: string): Rule[] {
  const row = Number(/^(?:row\s*|#|第\s*)?(\d+)\s*行?$/i.exec(text)?.[1]);
  return allRules().filter(({ basis, rows }) => basis === 'table' && rows.includes(row));
}

/** A bare key, `-Dkey=value`, or a key quoted in a line of code. */
function byKey(text: string): Rule[] {
  const candidates = [text.replace(/^-D\s*/, '').replace(/\s*=.*/s, ''), /"([^"]*)"/.exec(text)?.[1] ?? ''];
  for (const key of candidates) {
    const rule = ruleForKey(key);
    const spellings = keySpellings(key);
    if (rule)
      return inOrder([rule, ...checkRules.filter(({ covers }) => covers.some((each) => spellings.includes(each)))]);
  }
  return [];
}

function byApi(text: string): Rule[] {
  const name = parseApiName(text);
  return inOrder([...rulesForHadoopApi(name), ...rulesThatCover(name)]);
}

function inOrder(rules: readonly Rule[]): Rule[] {
  const found = new Set(rules);
  // Beside other rules, `unlisted` would not say which overload or member it is about.
  if (found.size > 1) found.delete(unlistedRule);
  return allRules().filter((rule) => found.has(rule));
}
