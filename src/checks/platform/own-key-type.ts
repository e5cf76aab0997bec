import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { siteKey } from '../../analysis/ir/method.js';
import type { AnalysedStep, StepSetting } from '../../analysis/jobs/step.js';
import type { JarClass } from '../../analysis/types/java-type.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { HADOOP_PREFIX, keySpellings } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { withPort } from '../../registry/index.js';
import { argumentOf, numberOf, onEitherApi, usesOf } from '../shared/calls.js';
import {
  byLine,
  type ClassArgument,
  classesFor,
  isBroughtByJob,
  type SetUp,
  settingSubject,
  setUpsOf,
} from '../shared/class-arguments.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { allOf } from '../shared/jobs.js';

const ownKey: Rule = {
  id: 'own.key-type',
  status: 'unsupported',
  basis: 'vendor-doc',
  rows: [],
  covers: [
    'mapreduce.Job.setMapOutputKeyClass',
    'mapred.JobConf.setMapOutputKeyClass',
    'mapreduce.Job.setOutputKeyClass',
    'mapred.JobConf.setOutputKeyClass',
  ],
  message: {
    en: "The vendor's plug-in page rules out custom key types between map and reduce, and this class is not one of Hadoop's.",
    zh: '官方插件文档说明：Map 与 Reduce 之间不支持自定义的键类型，而这个类不是 Hadoop 自带的。',
  },
  remedy: withPort('composite-keys', {
    en: "Encode the key in Text or another of Hadoop's own types, joining its fields so that they sort as before. Otherwise port to the native JobConf.setMapOutputKeySchema.",
    zh: '把键编码为 Text 等 Hadoop 内置类型，拼接字段时保持原有的排序。否则须改写为原生 API 的 JobConf.setMapOutputKeySchema。',
  }),
  fix: 'port',
};

const unknownKey: Rule = {
  id: 'own.unknown-key-type',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ownKey.covers,
  message: {
    en: "The check could not work out which class this is. It is the key between map and reduce, where the vendor's plug-in page rules out custom types.",
    zh: '无法确定这里传入的是哪个类。它是 Map 与 Reduce 之间的键，而官方插件文档说明此处不支持自定义类型。',
  },
  remedy: {
    en: "Make sure that it is always one of Hadoop's own types, such as Text. If an argument chooses it, check the job with --main and --args.",
    zh: '请确认它始终是 Text 等 Hadoop 内置类型。如果由命令行参数决定，请用 --main 和 --args 检查该作业。',
  },
  fix: 'review',
};

const openKey: Rule = {
  ...unknownKey,
  message: {
    en: "A setting that the check could not work out may choose this job's map output key, and the job names a key class of its own. The vendor's plug-in page rules out custom key types.",
    zh: '该作业的 Map 输出键可能由一项无法确定的设置决定，而作业中又指名了自己的键类。官方插件文档说明不支持自定义的键类型。',
  },
};

const KEY = `${HADOOP_PREFIX}io/WritableComparable`;

const AS_MAP_KEY: Text = {
  en: "No map output key is set, so this is the map's key too.",
  zh: '作业未设置 Map 输出键，因此它同时是 Map 的输出键。',
};
const PERHAPS_AS_MAP_KEY: Text = {
  en: "This is the map's key too, unless other code sets one for this job or takes its reducers away.",
  zh: '除非其他代码为该作业设置了 Map 输出键或取消了 Reducer，否则它同时是 Map 的输出键。',
};
const PERHAPS_UNUSED: Text = {
  en: 'The job may have no reducers, so the class may never be used as a key.',
  zh: '该作业可能没有 Reducer，因此这个类可能不会真正用作键。',
};

/** The ways in which a class may be the key, gravest first. */
const CASES = [
  { rule: ownKey, severity: undefined },
  { rule: withDetail(ownKey, AS_MAP_KEY), severity: undefined },
  { rule: withDetail(ownKey, PERHAPS_AS_MAP_KEY), severity: 'warning' },
  { rule: withDetail(ownKey, PERHAPS_UNUSED), severity: 'warning' },
] as const;
const [MAP_KEY, OUTPUT_KEY, PERHAPS_OUTPUT_KEY, PERHAPS_MAP_KEY] = CASES;
type Case = (typeof CASES)[number];

type Answer = 'yes' | 'perhaps' | 'no';

/** Whether one of the setters, in code that was not followed along with this set-up, may act on the same job. */
function maySetOpaquely(
  { isOpen }: StepSetting<unknown>,
  setters: readonly MemberUse[],
  setUp: SetUp,
  { graph }: Facts,
): boolean {
  const own = Object.values(setUp.classes).flatMap(({ assignments }) => assignments.map(({ site }) => site.method));
  const runsAlongside = ({ method }: MemberUse): boolean => {
    if (setUp.jobs.length === 0) return own.some(({ owner }) => owner === method.owner);
    const reach = setUp.isFollowed ? graph.reachAt(graph.method(method)) : graph.reachOf(method);
    return setUp.jobs.some((job) => reach.includes(job, 'any'));
  };
  return isOpen === true && setters.some((use) => !own.includes(use.method) && runsAlongside(use));
}

function judge(
  setUp: SetUp,
  mapKeySetters: readonly MemberUse[],
  mapOnlySetters: readonly MemberUse[],
  facts: Facts,
): { found: [Case, ClassArgument][]; unknown: Site[] } {
  const {
    reducers,
    classes: { mapOutputKey, outputKey },
  } = setUp;
  const zeros = reducers.assignments.filter(({ value }) => value === 0).length;
  const mayLoseReducers = maySetOpaquely(reducers, mapOnlySetters, setUp, facts);
  const isMapOnly: Answer =
    zeros > 0 && zeros === reducers.assignments.length && !reducers.mayBeUnset ? 'yes' : zeros > 0 ? 'perhaps' : 'no';
  const isOutputKeyUsed = mapOutputKey.mayBeUnset && isMapOnly !== 'yes';
  const outputKeys = isOutputKeyUsed ? classesFor('outputKey', setUp, facts, isBroughtByJob) : [];
  // Each setting is joined over all paths, so two that vary may never have these values together.
  const varying = [
    outputKeys.length < outputKey.assignments.length || outputKey.mayBeUnset,
    mapOutputKey.assignments.length > 0,
    isMapOnly === 'perhaps',
  ];
  const isSure =
    varying.filter(Boolean).length < 2 &&
    !mayLoseReducers &&
    !maySetOpaquely(mapOutputKey, mapKeySetters, setUp, facts);
  const keys = isMapOnly === 'yes' ? [] : [mapOutputKey, ...(isOutputKeyUsed ? [outputKey] : [])];
  return {
    found: [
      ...classesFor('mapOutputKey', setUp, facts, isBroughtByJob).map((each): [Case, ClassArgument] => [
        isMapOnly === 'yes' || mayLoseReducers ? PERHAPS_MAP_KEY : MAP_KEY,
        each,
      ]),
      ...outputKeys.map((each): [Case, ClassArgument] => [isSure ? OUTPUT_KEY : PERHAPS_OUTPUT_KEY, each]),
    ],
    unknown: keys.flatMap(({ assignments }) => assignments.flatMap(({ value, site }) => (value === null ? site : []))),
  };
}

/** A line has one finding for each job, the gravest. */
function ownKeys(found: readonly [Case, ClassArgument][], facts: Facts): Diagnostic[] {
  const charged = new Map<string, Set<string>>();
  return CASES.flatMap((kind) =>
    byLine(
      found.flatMap(([each, argument]) => (each === kind ? argument : [])),
      facts,
    ).flatMap(({ site, subject, jobs = [] }) => {
      const key = `${siteKey(site as Site)} ${subject.api}`;
      const earlier = charged.get(key);
      const others = earlier ? jobs.filter((job) => !earlier.has(job)) : jobs;
      charged.set(key, new Set([...(earlier ?? []), ...jobs]));
      return earlier && others.length === 0 ? [] : { ...kind, site, subject, jobs: others };
    }),
  );
}

/** The steps whose key a computed setting may choose, in a job that names a class of its own that could be one. */
function openSteps({ jobs, graph, hierarchy, libraries }: Facts): { site: Site; jobs: readonly string[] }[] {
  const isOpen = ({ classes, reducers }: AnalysedStep): boolean =>
    classes.mapOutputKey.isOpen === true &&
    (reducers.mayBeUnset || reducers.assignments.some(({ value }) => value !== 0));
  const open = jobs.filter(({ steps }) => steps.some(isOpen));
  const keys =
    open.length === 0 ? [] : hierarchy.jarClasses.filter((type) => type.inherits(KEY) && libraries.of(type) === null);
  return open.flatMap(({ main, steps }) => {
    const placed = steps.flatMap(({ classes }) =>
      Object.values(classes).flatMap(({ assignments }) => assignments.map(({ value }) => value)),
    );
    const isNamed = (type: JarClass): boolean => {
      const reach = graph.reachOfEvent('reflectivelyConstructed', type);
      return reach.includes(main, 'driver') && !reach.includes(main, 'by-name') && !placed.includes(type.name);
    };
    return keys.some(isNamed) ? steps.filter(isOpen).map(({ site }) => ({ site, jobs: [main] })) : [];
  });
}

export const ownKeyTypes: Check = {
  rules: [ownKey, unknownKey],
  run(facts): Diagnostic[] {
    const mapKeySetters = usesOf(facts, ...onEitherApi('setMapOutputKeyClass'));
    const mapOnlySetters = usesOf(facts, ...onEitherApi('setNumReduceTasks')).filter((use) =>
      argumentOf(use, 0, facts).every((count) => numberOf(count) === 0),
    );
    const spellings = ['mapreduce.map.output.key.class', 'mapreduce.job.output.key.class'].flatMap(keySpellings);
    const setters = [
      ...mapKeySetters,
      ...usesOf(facts, ...onEitherApi('setOutputKeyClass')),
      ...facts.uses.keys.filter(({ key }) => spellings.includes(key)),
    ];
    const judged = setUpsOf(facts, setters).map((setUp) => ({
      jobs: setUp.jobs,
      ...judge(setUp, mapKeySetters, mapOnlySetters, facts),
    }));
    // A helper that no job calls is given no key at all.
    const unknown = judged.flatMap(({ jobs, unknown: sites }) =>
      jobs.length > 0 ? sites.map((site) => ({ site, jobs })) : [],
    );
    return [
      ...Array.from(groupBy(openSteps(facts), ({ site }) => siteKey(site)).values(), (alike) => ({
        rule: openKey,
        ...settingSubject((alike[0] as (typeof alike)[0]).site, null, facts),
        jobs: allOf(alike.map(({ jobs }) => jobs)),
      })),
      ...ownKeys(
        judged.flatMap(({ found }) => found),
        facts,
      ),
      ...Array.from(groupBy(unknown, ({ site }) => siteKey(site)).values(), (alike) => ({
        rule: unknownKey,
        ...settingSubject((alike[0] as (typeof alike)[0]).site, 'Class', facts),
        jobs: allOf(alike.map(({ jobs }) => jobs)),
      })),
    ];
  },
};
