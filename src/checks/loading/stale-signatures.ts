import type { Facts } from '../../analysis/facts.js';
import type { Signature } from '../../archive/artifact.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { allJobs, type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsOfAll } from '../shared/jobs.js';
import { someOf } from '../shared/subjects.js';

const staleSignature: Rule = {
  id: 'jar.stale-signature',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: ['SecurityException'],
  message: {
    en: 'The jar has signature files that do not match its contents, so Java throws SecurityException when it loads a class. Merging a signed library into a fat jar leaves such files behind.',
    zh: 'jar 中的签名文件与其内容不符，Java 加载类时会抛出 SecurityException。把已签名的库合并进 fat jar 时会残留这类文件。',
  },
  remedy: {
    en: 'Exclude META-INF/*.SF, *.RSA, *.DSA and *.EC when you build the jar (filters in maven-shade-plugin), or sign it again afterwards.',
    zh: '打包时排除 META-INF/*.SF、*.RSA、*.DSA 和 *.EC（maven-shade-plugin 的 filters），或在打包后重新签名。',
  },
  fix: 'build',
  cure: { kind: 'remove-entries' },
};

const WEAK: Text = {
  en: 'They use MD5 or SHA-1, so this Java may ignore them.',
  zh: '这些签名使用 MD5 或 SHA-1，该版本的 Java 可能会忽略它们。',
};
/** Older releases ignore SHA-1 signatures only in their later updates, which the job's Java may not have. */
const IGNORES_WEAK_SIGNATURES = 18;

function diagnosticOf(stale: readonly Signature[], jobs: readonly string[], { java }: Facts): Diagnostic {
  const subject = { kind: 'artifact', api: 'signature', label: someOf(stale.map(({ file }) => file)) } as const;
  const diagnostic = { rule: staleSignature, subject, site: null, jobs };
  if (java < IGNORES_WEAK_SIGNATURES || stale.some(({ isWeak }) => !isWeak)) return diagnostic;
  return { ...diagnostic, rule: withDetail(staleSignature, WEAK), severity: 'warning' };
}

function jobsThatLoadFrom(container: string, { hierarchy, graph }: Facts): readonly string[] {
  const classes = hierarchy.jarClasses.filter(({ loaded }) => loaded.isOnClasspath && loaded.container === container);
  return jobsOfAll(classes.map((type) => graph.reachOfEvent('initialised', type)));
}

/** A nested jar's signature does not matter, because `java -classpath` never opens that jar. */
export const staleSignatures: Check = {
  rules: [staleSignature],
  run(facts): Diagnostic[] {
    const own = facts.artifact.signatures.filter(({ container, stale }) => container === '' && stale);
    const diagnostics = own.length > 0 ? [diagnosticOf(own, allJobs(facts), facts)] : [];
    const supplied = facts.classpathSignatures.filter(({ stale }) => stale);
    for (const [container, stale] of groupBy(supplied, (signature) => signature.container)) {
      const jobs = jobsThatLoadFrom(container, facts);
      if (jobs.length > 0) diagnostics.push(diagnosticOf(stale, jobs, facts));
    }
    return diagnostics;
  },
};
