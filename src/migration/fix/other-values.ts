// Where another class than the default could come from, in the code that the value-flow analysis does not cover.

import type { Facts } from '../../analysis/facts.js';
import { constantsIn } from '../../analysis/flow/constants.js';
import type { FlowResult } from '../../analysis/flow/result.js';
import { mentionsIn, methodsOf, type Site } from '../../analysis/ir/method.js';
import { runAlone } from '../../analysis/jobs/runs.js';
import { settingsAmong } from '../../analysis/models/step-keys.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { argumentOf, onlyTexts, textsAmong } from '../../checks/shared/calls.js';
import { Tag } from '../../classfile/constant-pool.js';
import { binaryName } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX, keySpellings } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import type { Cure } from '../../model/rule.js';
import { firstAlongside } from './alongside.js';

export type DropDefault = Extract<Cure, { kind: 'drop-default' }>;

export const TAKES_SETTINGS = /\(.*Lorg\/apache\/hadoop\/(?:conf\/Configuration|mapred\/JobConf|mapreduce\/Job);.*\)/;
/** Hadoop's helpers that choose classes for a job lie in these packages, as `LazyOutputFormat` does. */
const HELPER = /^mapred(?:uce)?\/(?:lib|pipes|join)\/(?!jobcontrol\/|\w+\/File(?:In|Out)putFormat$)/;
const FROM_FILE = /^\((?:Ljava\/lang\/String|Lorg\/apache\/hadoop\/fs\/Path);\)/;
const LANGUAGE_RUNTIME = /^(?:scala|kotlin)\//;
const OPTION = /(?:^|\s)--?(?:D|conf\b)/;
const REFLECTED = 'java/lang/reflect/Method';

/** Reflective calls, and options that the code may itself give to Hadoop's parser. */
const indirectSetters = memoised(({ hierarchy }: Facts): Site[] =>
  hierarchy.jarClasses
    .filter(({ loaded }) => ['-D', '-conf', REFLECTED].some((text) => loaded.file.bytes.includes(text)))
    .flatMap(methodsOf)
    .flatMap((method) => {
      const { pool } = method.owner.loaded.file;
      return mentionsIn(method)
        .filter(({ tag, index }) =>
          tag === Tag.STRING
            ? OPTION.test(pool.text(index))
            : tag === Tag.METHOD && pool.owner(index) === REFLECTED && pool.name(index) === 'invoke',
        )
        .map(({ pc }) => ({ method, pc }));
    }),
);

/** Whether the call is one of `Configuration`'s setters, and its key may be this one. */
export function maySetKey(use: MemberUse, key: string, facts: Facts): boolean {
  const { target, name, descriptor } = use.reference;
  if (target?.owner.name !== `${HADOOP_PREFIX}conf/Configuration`) return false;
  if (!/^set(?:Class|Strings|IfUnset)?$/.test(name) || !descriptor.startsWith('(Ljava/lang/String;')) return false;
  const spellings = keySpellings(key);
  return onlyTexts(argumentOf(use, 0, facts), 'string')?.some((each) => spellings.includes(each.trim())) ?? true;
}

function mayChooseAnother(use: MemberUse, setter: string, { key, value }: DropDefault, facts: Facts): boolean {
  const { target, name, descriptor } = use.reference;
  if (!target) return true;
  const owner = target.owner.name.slice(HADOOP_PREFIX.length);
  const isAlways = (kind: 'class' | 'string', holds: (text: string) => boolean): boolean =>
    onlyTexts(argumentOf(use, 0, facts), kind)?.every(holds) ?? false;
  if (HELPER.test(owner)) return TAKES_SETTINGS.test(descriptor) || descriptor.endsWith('/JobConf;');
  if (name === setter) return !isAlways('class', (each) => binaryName(each) === value);
  if (owner === 'mapred/JobConf') return name === '<init>' && FROM_FILE.test(descriptor);
  if (owner !== 'conf/Configuration') return false;
  if (/^add(?:Default)?Resource$/.test(name)) {
    return !isAlways('string', (path) => facts.resources.some(({ entry }) => entry.path === path));
  }
  return name === 'readFields' || maySetKey(use, key, facts);
}

/**
 * The first place, in any job that makes the call, that could set another class. It takes no account of order or of
 * which configuration is set, so where there is none, it does not matter what the analysis lost sight of.
 */
export function firstChooser(use: MemberUse, fix: DropDefault, facts: Facts): string | null {
  const { members, absentMembers } = facts.uses;
  return (
    firstAlongside(use, members, facts, (each) => mayChooseAnother(each, use.reference.name, fix, facts)) ??
    firstAlongside(use, absentMembers, facts, ({ reference }) => !LANGUAGE_RUNTIME.test(reference.owner.name)) ??
    firstAlongside(use, indirectSetters(facts), facts)
  );
}

/** A `Tool` that no `main` of the jar starts may still be started by a scheduler, or by another jar. */
const unstartedTools = memoised(({ scope, hierarchy, graph }: Facts): FlowResult[] =>
  (scope === 'jar' ? hierarchy.jarClasses : [])
    .filter((type) => type.inherits(`${HADOOP_PREFIX}util/Tool`))
    .flatMap(methodsOf)
    .filter(({ name, descriptor }) => name === 'run' && descriptor === '([Ljava/lang/String;)I')
    .filter((method) => !graph.reachOf(method).hasJobs('any'))
    .map((method) => runAlone(method, graph)),
);

/** The classes that such tools give to a setter, and those that it replaces for them, as internal names. */
export function classesOfUnstartedTools(setter: Site, facts: Facts): { given: string[]; replaced: string[] } {
  const traces = unstartedTools(facts);
  const given = traces.flatMap(({ operands }) => operands.at(setter).flat(2));
  const replaced = settingsAmong(traces.flatMap((trace) => trace.replaced.at(setter).flat(2)));
  return {
    given: textsAmong(constantsIn(given), 'class'),
    replaced: textsAmong(constantsIn(replaced.map(({ content }) => content)), 'class'),
  };
}
