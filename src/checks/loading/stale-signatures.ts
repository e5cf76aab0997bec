import { allJobs, type Check, type Draft, withDetail } from '../../drafts/draft.js';
import { someOf } from '../../drafts/subjects.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';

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
  en: 'They use MD5 or SHA-1, so an up-to-date Java may ignore them.',
  zh: '这些签名使用 MD5 或 SHA-1，较新的 Java 可能会忽略它们。',
};

/** A nested jar's signature does not matter, because `java -classpath` never opens that jar. */
export const staleSignatures: Check = {
  rules: [staleSignature],
  run(facts): Draft[] {
    const stale = facts.artifact.signatures.filter((signature) => signature.container === '' && signature.stale);
    if (stale.length === 0) return [];
    const label = someOf(stale.map(({ file }) => file));
    const subject = { kind: 'artifact', api: 'signature', label } as const;
    const draft = { rule: staleSignature, subject, spot: null, jobs: allJobs(facts) };
    if (stale.some(({ isWeak }) => !isWeak)) return [draft];
    return [{ ...draft, rule: withDetail(staleSignature, WEAK), severity: 'warning' }];
  },
};
