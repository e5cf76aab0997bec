import type { Facts } from '../../analysis/facts.js';
import { submittedValues } from '../../analysis/jobs/submitted-values.js';
import { canonicalKey, REDUCERS } from '../../analysis/models/step-keys.js';
import { faultOnReading } from '../../analysis/resources/configuration.js';
import type { Resource } from '../../analysis/resources/resource.js';
import type { FileFault } from '../../analysis/resources/settings.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { argumentOf, onlyTexts, usesOf } from '../shared/calls.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';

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

const NOT_XML: Text = { en: 'it is a properties file, and not XML', zh: '它是 properties 文件，不是 XML' };

/** The paths that jobs ask Hadoop to load, and whether one also loads a stream, a URL or a computed path. */
interface Loads {
  readonly paths: ReadonlySet<string>;
  readonly hasUnknown: boolean;
}

function loadsIn(facts: Facts): Loads {
  const known = usesOf(facts, ...LOADERS)
    .filter((use) => TAKES_JAR_FILE.test(use.reference.descriptor) && facts.graph.reachOfSite(use).has('any'))
    .map((use) => onlyTexts(argumentOf(use, 0, facts), 'string'));
  return { paths: new Set(known.flatMap((paths) => paths ?? [])), hasUnknown: known.includes(null) };
}

/** A file that no code names counts for every job only as a guess, which is too little for an error. */
function faultOnLoading(resource: Resource, loads: Loads, { graph, namedResources }: Facts): FileFault | null {
  const { entry, fault } = resource;
  const isLoadedByPath = loads.paths.has(entry.path);
  if (isLoadedByPath && entry.path.endsWith('.properties')) return { entry, line: 1, cause: NOT_XML, isFatal: true };
  if (!fault?.isFatal) return isLoadedByPath ? resource.faultIfLoaded : null;
  const isOpened =
    loads.hasUnknown && namedResources.has(resource) && graph.reachAt(graph.resource(resource)).has('any');
  return resource.isSiteFile || isLoadedByPath || isOpened ? fault : null;
}

function diagnosticOf(resource: Resource, { cause, entry, line }: FileFault): Diagnostic {
  const site = { resource, entry, line };
  return {
    rule: withDetail(unloadableConfig, { en: `The cause: ${cause.en}.`, zh: `原因：${cause.zh}。` }),
    subject: { kind: 'config-key', api: resource.entry.path, label: resource.fileName },
    site,
  };
}

/** Hadoop reads the count of reducers when it submits a job. Other keys may never be read. */
function unreadableCounts(resource: Resource, facts: Facts): Diagnostic[] {
  const counts = resource.settings.filter(({ key }) => canonicalKey(key) === REDUCERS);
  return counts.flatMap((setting) =>
    submittedValues(resource, setting, facts).flatMap(({ value, shownBy: jobs }) => {
      const fault = jobs.length > 0 && faultOnReading(setting, value);
      return fault ? { ...diagnosticOf(resource, fault), jobs } : [];
    }),
  );
}

/** Hadoop XML files that stop a job as soon as it reads its configuration. */
export const unloadableConfigs: Check = {
  rules: [unloadableConfig],
  run(facts): Diagnostic[] {
    if (facts.resources.length === 0) return [];
    const loads = loadsIn(facts);
    return facts.resources.flatMap((resource) => {
      const fault = faultOnLoading(resource, loads, facts);
      return fault ? diagnosticOf(resource, fault) : unreadableCounts(resource, facts);
    });
  },
};
