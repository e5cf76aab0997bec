import { readFileSync } from 'node:fs';
import { versionOf } from '../archive/choose-entries.js';
import { DEFAULT_LIMITS } from '../archive/index.js';
import { CopyError, JarEditor } from '../archive/write-jar.js';
import { statOf } from '../files/sources/folders.js';
import { identityOf, landingPlace } from '../files/write-file.js';
import { writeFiles } from '../files/write-set.js';
import { ruleById } from '../findings/catalog/index.js';
import { LEFT } from '../migration/fix/reasons.js';
import { NOT_A_JAR, refusalOf } from '../migration/fix/refusal.js';
import { applyEdits } from '../migration/fix/rewrite-jar.js';
import { UsageError } from '../model/errors.js';
import { causeOf } from '../model/file-errors.js';
import { onDisk } from '../model/file-names.js';
import type { FixPlan } from '../model/fix-plan.js';
import type { Decision, FixReport } from '../model/fix-report.js';
import { groupBy } from '../model/group-by.js';
import type { Language, Text } from '../model/language.js';
import type { Input } from '../model/options.js';
import type { Finding, Report } from '../model/report.js';
import { expandClasspath } from './expand-classpath.js';
import { type CheckOptions, inspectAndCheck } from './index.js';
import { type Loaded, type LoadOptions, load } from './load.js';

export interface FixOptions extends CheckOptions {
  /** Where to write the new jar. Without it nothing is written. */
  readonly output?: string | undefined;
  /** Write nothing, even where `output` is given. */
  readonly dryRun?: boolean | undefined;
}

export interface FixResult extends FixReport {
  /** The new jar. Where there was nothing to fix, these are the input's own bytes. */
  readonly bytes: Uint8Array;
}

type Jar = Extract<Input, { readonly name: string }>;

interface Case {
  readonly finding: Finding;
  readonly fixPlan: FixPlan | undefined;
}

interface Examined {
  readonly report: Report;
  readonly cases: readonly Case[];
  readonly loaded: Loaded;
}

function cannotFix(name: string, { en, zh }: Text): UsageError {
  return new UsageError({ en: `Cannot fix ${name}. ${en}`, zh: `无法修复 ${name}。${zh}` });
}

/** Throws a `UsageError` if the output is one of the inputs, under any name, or is no ordinary file. */
export function refuseOutput(output: string, inputs: readonly unknown[]): void {
  const refuse = ({ en, zh }: Text): never => {
    throw new UsageError({ en: `Will not write ${output}: ${en}.`, zh: `不会写入 ${output}：${zh}。` });
  };
  if (output === '-' || /[\\/]$/.test(output) || statOf(landingPlace(output))?.isFile() === false) {
    refuse({ en: 'the new jar needs an ordinary file', zh: '新 jar 只能写入普通文件' });
  }
  const identity = identityOf(landingPlace(output));
  const input = inputs.find((it) => typeof it === 'string' && identity !== undefined && identityOf(it) === identity);
  if (input !== undefined) {
    refuse({ en: `this run reads it as input (${input})`, zh: `它属于本次运行的输入（${input}）` });
  }
}

/** The jar is read once, so that what is checked is what is rewritten. */
function readJar(input: Input, { limits }: FixOptions): Jar {
  if (typeof input !== 'string') return input instanceof Uint8Array ? { name: '<bytes>', bytes: input } : input;
  const stats = statOf(input);
  if (stats && !stats.isFile()) throw cannotFix(input, NOT_A_JAR);
  if (stats && stats.size > (limits?.archiveBytes ?? DEFAULT_LIMITS.archiveBytes)) {
    throw cannotFix(input, {
      en: 'It is past the limit on the size of an archive, which --max-archive-bytes raises.',
      zh: '它超过了压缩包大小的上限，可用 --max-archive-bytes 调高。',
    });
  }
  try {
    return { name: input, bytes: readFileSync(onDisk(input)) };
  } catch (error) {
    const cause = causeOf(error);
    throw cannotFix(input, { en: `It cannot be read: ${cause.en}.`, zh: `无法读取：${cause.zh}。` });
  }
}

/** A finding that the config ignores, or rules harmless, is one that the team has chosen to keep. */
async function examine(jar: Jar, options: FixOptions): Promise<Examined> {
  const keeping: FixOptions & LoadOptions = { ...options, loaded: new Map() };
  const { inspections, report } = await inspectAndCheck(jar, keeping);
  const cases = (report.artifacts[0]?.findings ?? [])
    .map((finding, index) => ({ finding, fixPlan: inspections[0]?.findings[index]?.fixPlan }))
    .filter(({ finding }) => finding.inScope && finding.severity !== 'none' && finding.suppressed?.by !== 'ignore');
  return { report, cases, loaded: await load(jar, keeping) };
}

function isFixed({ fixPlan }: Case): boolean {
  return fixPlan !== undefined && fixPlan.edits.length > 0;
}

function decisionOf({ finding, fixPlan }: Case, lang: Language = 'en'): Decision {
  const { rule, severity, api, label, location } = finding;
  const cure = ruleById(rule)?.cure?.kind ?? null;
  return { rule, severity, api, label, location, cure, reason: (fixPlan?.reason ?? LEFT.noFix)[lang] };
}

/** Null where there is nothing to edit. */
async function editorFor(jar: Jar, { cases, loaded }: Examined, options: FixOptions): Promise<JarEditor | null> {
  const { artifact, classes } = loaded;
  const edits = cases.flatMap(({ fixPlan }) => fixPlan?.edits ?? []);
  const refusal = refusalOf(artifact, edits);
  if (refusal) throw new CopyError(refusal);
  if (edits.length === 0) return null;
  const editor = new JarEditor(jar.bytes, options.limits);
  await applyEdits(editor, edits, artifact, classes);
  return editor;
}

/** A jar on its way through the fixes, with what has been done to it. */
class Rewriting {
  jar: Jar;
  readonly changes: Decision[] = [];
  readonly changed = new Set<string>();
  readonly removed = new Set<string>();

  constructor(jar: Jar) {
    this.jar = jar;
  }

  /** One fix may allow another, so this goes on until the check finds nothing more to fix among the `wanted`. */
  async fixAll(options: FixOptions, isWanted: (each: Case) => boolean = () => true): Promise<Examined> {
    for (;;) {
      const found = await examine(this.jar, options);
      const examined = { ...found, cases: found.cases.filter(isWanted) };
      const editor = await editorFor(this.jar, examined, options);
      if (!editor) return examined;
      const bytes = await editor.write();
      if (bytes.equals(this.jar.bytes)) throw new Error('A fix left its finding in place.');
      for (const each of examined.cases.filter(isFixed)) this.changes.push(decisionOf(each, options.lang));
      for (const name of editor.changedNames) this.changed.add(name);
      for (const name of editor.removedNames) this.removed.add(name);
      this.jar = { name: this.jar.name, bytes };
    }
  }

  /** Fixes the copies of the changed classes that other releases of Java load, each by the check for its release. */
  async fixOtherReleases(options: FixOptions): Promise<Case[]> {
    const paths = new Set(Array.from(this.changed, (name) => versionOf(name).path));
    const names = paths.size > 0 ? new JarEditor(this.jar.bytes, options.limits).names : [];
    const copies = names.filter((name) => !this.changed.has(name) && paths.has(versionOf(name).path));
    const left: Case[] = [];
    for (const [java, entries] of groupBy(copies, (name) => versionOf(name).release)) {
      const isInCopy = ({ finding }: Case): boolean => entries.includes(finding.location.entry ?? '');
      left.push(...(await this.fixAll({ ...options, java }, isInCopy)).cases);
    }
    return left;
  }
}

type Fixed = Pick<FixResult, 'changes' | 'left' | 'changedEntries' | 'removedEntries' | 'report' | 'bytes'>;

async function fixJar(original: Jar, options: FixOptions): Promise<Fixed> {
  const rewriting = new Rewriting(original);
  const first = await rewriting.fixAll(options);
  const checked = rewriting.jar;
  const inCopies = await rewriting.fixOtherReleases(options);
  const { report, cases } = rewriting.jar === checked ? first : await examine(rewriting.jar, options);
  const left = [...cases, ...inCopies].filter(({ finding, fixPlan }) => fixPlan || finding.blocking);
  return {
    changes: rewriting.changes,
    left: left.map((each) => decisionOf(each, options.lang)),
    changedEntries: [...rewriting.changed].sort(),
    removedEntries: [...rewriting.removed].sort(),
    report,
    bytes: rewriting.jar.bytes,
  };
}

/** All of `fix` but the write. */
export async function fixInMemory(input: Input, options: FixOptions): Promise<FixResult> {
  const { output, dryRun = false, lang = 'en', classpath = [], baseline } = options;
  if (output !== undefined) refuseOutput(output, [input, baseline, ...expandClasspath(classpath)]);
  const { name, bytes } = readJar(input, options);
  const written = dryRun ? null : (output ?? null);
  const fixed = await fixJar({ name: written ?? name, bytes }, options).catch((error: unknown) => {
    throw error instanceof CopyError ? cannotFix(name, error.text) : error;
  });
  return { schemaVersion: 1, language: lang, input: name, output: written, ...fixed };
}

/**
 * Fixes the findings of one jar whose fix changes nothing that a job computes, and checks the new jar. Rejects with a
 * `UsageError`, and writes nothing, for a jar that cannot be read whole or whose valid signature would break.
 */
export async function fix(input: Input, options: FixOptions = {}): Promise<FixResult> {
  const result = await fixInMemory(input, options);
  if (result.output !== null) writeFiles([{ name: result.output, chunks: [result.bytes] }], { replace: true });
  return result;
}
