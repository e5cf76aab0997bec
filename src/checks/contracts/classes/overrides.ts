// Methods that were meant to override one of Hadoop's, and do not.
import type { Facts } from '../../../analysis/facts.js';
import { isMethodTag, type Method, mentionsIn, methodsOf } from '../../../analysis/ir/method.js';
import { isInJar, type JarClass, type JavaType } from '../../../analysis/types/java-type.js';
import { selectMethod, withAncestors } from '../../../analysis/types/resolve.js';
import { Access } from '../../../classfile/access.js';
import { javaType, parameterTypes, simpleName } from '../../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import type { Text } from '../../../model/language.js';
import { memberApi, memberLabel } from '../../shared/subjects.js';
import { taskArguments } from '../code/generics.js';
import { inherits } from '../code/origin.js';
import { hooksOf, type Role, taskOf } from '../code/task.js';
import { type Fault, nameOf } from '../fault.js';
import { noOverride } from '../rules.js';

const STARTS = /^(?:set_?up|configure)$/i;
const ENDS = /^(?:clean_?up|close|tear_?down)$/i;

/** The names under which people write each of Hadoop's methods, those of the other API among them. */
const SPELLINGS: Readonly<Record<string, RegExp>> = {
  map: /^map(?:per)?$/i,
  reduce: /^(?:reducer?|combiner?)$/i,
  setup: STARTS,
  configure: STARTS,
  cleanup: ENDS,
  close: ENDS,
  getPartition: /^getPartition(?:s|er)?$/i,
};

const PASSES_ON: Text = { en: 'passes every record on unchanged', zh: '会原样传递每条记录' };

function isMeantAs(hook: string, { name, descriptor }: Method): boolean {
  if (SPELLINGS[hook]?.test(name)) return true;
  // Under any other name, the parameters give it away.
  if (hook === 'reduce') return /^\(L[^;]+;Ljava\/lang\/Iterable;L[^;]+\/Reducer\$Context;\)V$/.test(descriptor);
  return hook === 'map' && /^\(L[^;]+;L[^;]+;L[^;]+\/Mapper\$Context;\)V$/.test(descriptor);
}

/** Whether it does nothing, or has a use: it overrides some other method, or its class calls it. */
function isAccountedFor(method: Method, family: readonly JarClass[], { linker }: Facts): boolean {
  if (method.access & Access.SYNTHETIC || method.declaration.code.length <= 1) return true;
  const { owner, signature } = method;
  if ([...withAncestors(owner)].some((type) => type !== owner && type.declared(signature))) return true;
  return family.some((type) =>
    methodsOf(type).some((caller) =>
      mentionsIn(caller).some(({ tag, index }) => {
        const pool = linker.poolOf(type);
        return isMethodTag(tag) && pool.signature(index) === signature && pool.reference(index).target === method;
      }),
    ),
  );
}

/** The declaration that would override, as Java source. */
function declarationOf(hook: string, descriptor: string, type: JavaType, role: Role): string {
  const [key, value] = taskArguments(type, role).map((name) => name && simpleName(name));
  if (hook === 'map') return `map(${key ?? 'Object'} key, ${value ?? 'Object'} value, Context context)`;
  if (hook === 'reduce')
    return `reduce(${key ?? 'Object'} key, Iterable<${value ?? 'Object'}> values, Context context)`;
  const parameters = parameterTypes(descriptor).map((each) => javaType(each, simpleName).replace(/.*\./, ''));
  return `${hook}(${parameters.join(', ')})`;
}

export function overrideFaults(type: JavaType, role: Role, facts: Facts): Fault[] {
  if (!isInJar(type) || type.isPartlyUnknown) return [];
  const family = [...withAncestors(type)].filter(isInJar);
  const hooks = hooksOf(type, role).map(([name, descriptor]): [string, string] => [name, descriptor]);
  if (inherits(type, `mapred/${role}`)) hooks.push(['configure', `(L${HADOOP_PREFIX}mapred/JobConf;)V`]);
  const { frames } = taskOf(type, role, facts).execution;
  return hooks.flatMap(([hook, descriptor]) => {
    const chosen = selectMethod(type, facts.hierarchy.symbols.of(hook, descriptor));
    if (!chosen || chosen.access & Access.ABSTRACT) return [];
    // A stray method beside a real override is only dead code.
    const strays = family
      .filter((each) => !withAncestors(chosen.owner).has(each))
      .flatMap(methodsOf)
      .filter((method) => (chosen.hasBody ? method.name.toLowerCase() === hook : isMeantAs(hook, method)))
      .filter((method) => !frames.some((frame) => frame.method === method) && !isAccountedFor(method, family, facts));
    const runs = `${nameOf(chosen.owner)}.${hook}`;
    const passesOn = /^(?:Mapper\.map|Reducer\.reduce)$/.test(runs) && !chosen.hasBody;
    const declaration = declarationOf(hook, descriptor, type, role);
    return strays.map((method) => ({
      rule: noOverride,
      site: { method, pc: 0 },
      subject: { kind: 'override', api: memberApi(method.owner, method), label: memberLabel(method.owner, method) },
      detail: {
        en: `${runs} runs in its place${passesOn ? `, and ${PASSES_ON.en}` : ''}.`,
        zh: `实际运行的是 ${runs}${passesOn ? `，它${PASSES_ON.zh}` : ''}。`,
      },
      isCertain: false,
      remedy: {
        en: `Declare it as ${declaration}, and add @Override.`,
        zh: `请把它声明为 ${declaration}，并加上 @Override。`,
      },
    }));
  });
}
