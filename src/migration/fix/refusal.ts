import type { Artifact, ReadProblem } from '../../archive/artifact.js';
import type { Edit, FixPlan } from '../../model/fix-plan.js';
import type { Text } from '../../model/language.js';

export const NOT_A_JAR: Text = {
  en: 'It is not a jar. Pack the classes into one first.',
  zh: '它不是 jar，请先把这些类打成 jar。',
};

function signed(file: string): Text {
  return {
    en: `It is signed (${file}), and a change would break the signature. Run fix on the unsigned jar, and sign the new one.`,
    zh: `它带有有效的签名（${file}），修改会使签名失效。请对未签名的 jar 运行 fix，再为新 jar 签名。`,
  };
}

function textOf({ entry, message }: ReadProblem): Text {
  return entry === null ? message : { en: `${entry}: ${message.en}`, zh: `${entry}：${message.zh}` };
}

/** Why the edits cannot be made to this input, or null. */
export function refusalOf({ kind, problems, signatures }: Artifact, edits: readonly Edit[]): Text | null {
  const unread = problems.find(({ severity }) => severity === 'error');
  if (unread) return textOf(unread);
  if (kind !== 'archive') return NOT_A_JAR;
  if (edits.length === 0) return null;
  // jszip writes every name as UTF-8.
  const renamed = problems.find(({ code, entry }) => code === 'entry-name-encoding' && !entry?.includes('!/'));
  if (renamed) return textOf(renamed);
  const valid = signatures.find(({ container, stale }) => container === '' && !stale);
  // One signature does not cover the files of another.
  return valid && edits.some(({ kind }) => kind !== 'remove-signatures') ? signed(valid.file) : null;
}

/** Whether the command would fix the finding in this input. */
export function isFixable(fixPlan: FixPlan | undefined, artifact: Artifact): boolean {
  return fixPlan !== undefined && fixPlan.edits.length > 0 && refusalOf(artifact, fixPlan.edits) === null;
}
