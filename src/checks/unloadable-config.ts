import type { Facts } from '../analysis/facts.js';
import type { Resource } from '../analysis/resources/resource.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { argumentOf, onlyTexts, usesOf } from '../drafts/calls.js';
import { type Check, type Draft, withDetail } from '../drafts/draft.js';
import type { Rule } from '../model/rule.js';

const LOADERS = ['conf/Configuration.addResource', 'conf/Configuration.addDefaultResource'];
/** The overloads that can be given a file of the jar. A `Path` is a file on the local disk. */
const TAKES_JAR_FILE = /^\(Ljava\/(?:lang\/String|net\/URL|io\/InputStream);/;

export const unloadableConfig: Rule = {
  id: 'config.unloadable',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: ['conf.Configuration.addResource'],
  message: {
    en: "A job loads this file, and Hadoop 2.7.2's Configuration throws on it.",
    zh: '作业会加载此文件，而 Hadoop 2.7.2 的 Configuration 解析它时会抛出异常。',
  },
  remedy: { en: 'Correct the file at this line.', zh: '请修正文件的这一行。' },
  fix: 'change',
};

function mayLoad(use: MemberUse, resource: Resource, facts: Facts): boolean {
  const { descriptor } = use.reference;
  if (!TAKES_JAR_FILE.test(descriptor) || !facts.graph.reachOfSite(use).has('any')) return false;
  const names = descriptor.startsWith('(Ljava/lang/String;') ? onlyTexts(argumentOf(use, 0, facts), 'string') : null;
  return names ? names.includes(resource.entry.path) : facts.namedResources.has(resource);
}

/** A file that no code names counts for every job only as a guess, which is too little for an error. */
function isLoaded(resource: Resource, facts: Facts): boolean {
  if (resource.isSiteFile) return true;
  const isOpened = facts.graph.reachAt(facts.graph.resource(resource)).has('any');
  return isOpened && usesOf(facts, ...LOADERS).some((use) => mayLoad(use, resource, facts));
}

function judge(resource: Resource, facts: Facts): Draft[] {
  const { fault, fileName } = resource;
  if (!fault?.isFatal || !isLoaded(resource, facts)) return [];
  const { cause, entry, line } = fault;
  const rule = withDetail(unloadableConfig, { en: `The cause: ${cause.en}.`, zh: `原因：${cause.zh}。` });
  const subject = { kind: 'config-key', api: resource.entry.path, label: fileName } as const;
  const spot = { resource, entry, line };
  return [{ rule, subject, spot }];
}

/** Hadoop XML files that stop a job as soon as it reads its configuration. */
export const unloadableConfigs: Check = {
  rules: [unloadableConfig],
  run: (facts) => facts.resources.flatMap((resource) => judge(resource, facts)),
};
