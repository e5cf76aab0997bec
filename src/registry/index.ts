import type { Rule } from '../model/rule.js';
import { entries } from './rules/index.js';
import { unlisted } from './rules/unlisted.js';

export type { Access } from './advice/advice.js';
export type { Entry } from './entry.js';
export { fitted, inputFormatWayOut } from './fit.js';
export { ruleForClassLiteral, ruleForMember, ruleForSupertype } from './match-api.js';
export { ruleForKey } from './match-key.js';
export { HADOOP_PACKAGE, internalName, signature } from './names.js';
export { PORTS, type Port, withMappingHelp, withPort } from './pointers.js';
export type { Match, MemberQuery } from './query.js';

/** The table's rules in its own order, then the rulings, then `unlisted`. */
export const registryRules: readonly Rule[] = [...entries.map(({ rule }) => rule), unlisted];

export { entries as registryEntries, unlisted as unlistedRule };
