import { createHash } from 'node:crypto';
import type { Facts } from '../analysis/facts.js';
import type { Constant } from '../analysis/flow/constants.js';
import { instructionOf } from '../analysis/ir/def-use.js';
import type { Site } from '../analysis/ir/method.js';
import { keyAccess } from '../analysis/jobs/key-access.js';
import type { Diagnostic } from '../checks/shared/diagnostic.js';
import { binaryName, parameterTypes } from '../classfile/descriptor.js';
import { ANY_VALUE, OR } from '../model/given.js';

/** The parameter types that can hold a constant. `JobPriority` is the one enum that a ruled method takes. */
const CONSTANT_TYPE = /^(?:[ZBSIJ]|Ljava\/lang\/(?:Class|String);|.*\/JobPriority;)$/;
const CLASS_TYPE = /^Ljava\/lang\/Class;$/;
const NAME_OR_NUMBER = /^(?:[A-Za-z_][\w$]*(?:\.[\w$]+)+|-?\d{1,5}|true|false)$/;

/** Free text may be a password, and baselines and reports are passed around, so only a digest of it is kept. */
function spellText(text: string): string {
  return NAME_OR_NUMBER.test(text) ? text : `#${createHash('sha256').update(text).digest('hex').slice(0, 6)}`;
}

function spell(constant: Constant): string {
  if (constant.kind === 'class') return binaryName(constant.text);
  if (constant.kind === 'string') return spellText(constant.text);
  if (constant.kind === 'number') return String(constant.number);
  return constant.kind === 'enum' ? constant.name : ANY_VALUE;
}

const spellAll = (constants: readonly Constant[]): string => [...new Set(constants.map(spell))].sort().join(OR);

function argumentsAt(site: Site, wanted: RegExp, { values, linker }: Facts): string[] {
  const call = instructionOf(site);
  if (call?.operation !== 'call') return [];
  const { descriptor } = linker.poolOf(site.method.owner).signature(call.constant);
  return parameterTypes(descriptor).flatMap((type, index) =>
    wanted.test(type) ? spellAll(values.argument(site, index)) : [],
  );
}

function valuesOf({ site, subject }: Diagnostic, facts: Facts): string[] {
  if (site === null) return [];
  if ('resource' in site) {
    const settings = site.resource.settings.filter(({ key }) => key === subject.api);
    return settings.length > 0 ? [spellAll(settings.map(({ value }) => ({ kind: 'string', text: value })))] : [];
  }
  if (!('pc' in site)) return [];
  // A library's constants are its own affair and change with its version, but a class may be one that the job gave it.
  const isOwn = facts.libraries.of(site.method.owner) === null;
  if (subject.kind === 'call') return argumentsAt(site, isOwn ? CONSTANT_TYPE : CLASS_TYPE, facts);
  const access = isOwn && subject.kind === 'config-key' ? keyAccess({ ...site, key: subject.api }, facts.values) : null;
  return access?.access === 'set' ? [spellAll(access.value)] : [];
}

/** The classes and constants that a finding's call or key is given. Undefined where none is known. */
export function givenTo(diagnostic: Diagnostic, facts: Facts): string[] | undefined {
  const given = valuesOf(diagnostic, facts);
  return given.some((value) => value !== ANY_VALUE) ? given : undefined;
}
