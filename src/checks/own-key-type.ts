import type { Facts } from '../analysis/facts.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import { simpleName } from '../classfile/descriptor.js';
import { onEitherApi, textsAmong, usesOf } from '../drafts/calls.js';
import { classArguments, isBroughtByJob } from '../drafts/class-arguments.js';
import { type Check, type Draft, withDetail } from '../drafts/draft.js';
import { isExempt, mayNeverShuffle } from '../drafts/job-setup.js';
import { keySpellings } from '../hadoop/index.js';
import type { Text } from '../model/language.js';
import type { Rule } from '../model/rule.js';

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
  remedy: {
    en: "Encode the key in Text or another of Hadoop's own types, joining its fields so that they sort as before. Otherwise port to the native JobConf.setMapOutputKeySchema.",
    zh: '把键编码为 Text 等 Hadoop 内置类型，拼接字段时保持原有的排序。否则须改写为原生 API 的 JobConf.setMapOutputKeySchema。',
  },
  fix: 'port',
};

const AS_MAP_KEY: Text = {
  en: "No map output key is set, so this is the map's key too.",
  zh: '作业未设置 Map 输出键，因此它同时是 Map 的输出键。',
};
const PERHAPS_AS_MAP_KEY: Text = {
  en: "This is the map's key too, unless another method sets one for this job or takes its reducers away.",
  zh: '除非其他方法为该作业设置了 Map 输出键或取消了 Reducer，否则它同时是 Map 的输出键。',
};
const PERHAPS_UNUSED: Text = {
  en: 'This method or its caller takes the reducers away or sets another key, so the class may never be used as one.',
  zh: '该方法或其调用方取消了 Reducer 或另行设置了键，因此这个类可能不会真正用作键。',
};

function mapOutputKeys(facts: Facts): Draft[] {
  return usesOf(facts, ...onEitherApi('setMapOutputKeyClass')).flatMap((use) =>
    classArguments(use, 0, facts, isBroughtByJob).map(
      (argument): Draft =>
        mayNeverShuffle(use, argument.spot, facts)
          ? { ...argument, rule: withDetail(ownKey, PERHAPS_UNUSED), severity: 'warning' }
          : { ...argument, rule: ownKey },
    ),
  );
}

function outputKeys(facts: Facts): Draft[] {
  return usesOf(facts, ...onEitherApi('setOutputKeyClass')).flatMap((use) => {
    const given = classArguments(use, 0, facts, isBroughtByJob);
    const exempt = given.length > 0 && isExempt(use, facts);
    if (exempt === true) return [];
    const rule = withDetail(ownKey, exempt ? PERHAPS_AS_MAP_KEY : AS_MAP_KEY);
    return given.map((argument): Draft => ({ ...argument, rule, severity: exempt ? 'warning' : undefined }));
  });
}

/** `conf.setClass("mapreduce.map.output.key.class", Pair.class, Object.class)`. */
function keysBySetting({ uses, values, hierarchy }: Facts): Draft[] {
  const spellings = keySpellings('mapreduce.map.output.key.class');
  return uses.keys
    .filter(({ key }) => spellings.includes(key))
    .flatMap((use) => {
      const given = keyAccess(use, values)?.value ?? [];
      const names = [
        ...textsAmong(given, 'class'),
        ...textsAmong(given, 'string').map((name) => name.replaceAll('.', '/')),
      ];
      return names
        .filter((name) => isBroughtByJob(hierarchy.type(name)))
        .map(
          (name): Draft => ({
            rule: ownKey,
            subject: { kind: 'config-key', api: use.key, label: `${use.key}=${simpleName(name)}` },
            spot: use,
          }),
        );
    });
}

export const ownKeyTypes: Check = {
  rules: [ownKey],
  run: (facts) => [...mapOutputKeys(facts), ...outputKeys(facts), ...keysBySetting(facts)],
};
