import type { Artifact } from '../../archive/artifact.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { withDetail } from '../shared/diagnostic.js';
import { someOf } from '../shared/subjects.js';

/** The jars that a manifest names are not opened, so the user is told to pass them. */
export function classPathHint(manifestClassPath: readonly string[]): Text | null {
  const listed = someOf(manifestClassPath);
  if (listed === '') return null;
  return { en: `The manifest's Class-Path names ${listed}.`, zh: `清单的 Class-Path 列出了 ${listed}。` };
}

export function withClassPathHint(rule: Rule, { manifestClassPath }: Artifact): Rule {
  const hint = classPathHint(manifestClassPath);
  return hint ? withDetail(rule, hint) : rule;
}
