import { createHash } from 'node:crypto';
import type { Input } from '../model/options.js';
import type { Artifact, Entry, ReadOptions } from './artifact.js';
import type { Chosen } from './choose-entries.js';
import type { Scope, Unpacker } from './container.js';
import { Budget, MIB } from './limits.js';
import { listEntries, partsOf } from './list-entries.js';
import { mavenModuleOf } from './maven-module.js';
import { nameOf, type OpenInput, openInput, sourceOf } from './open-input.js';
import { faultOf, ProblemLog, problemOf, Refusal } from './problems.js';
import { skipSurplusResources } from './resource-budget.js';
import { whyNoClasses } from './sniff-format.js';
import { chunksOf, type Source } from './source.js';
import { unpack } from './unpack.js';

type Reading = { -readonly [Key in keyof Artifact]: Artifact[Key] };

/** The largest jar for jszip, which holds the whole archive in memory and inflates it in JavaScript. */
const ORDINARY_JAR = { size: 4 * MIB, inflatedBytes: MIB / 4 };

function unpackerFor(size: number, chosen: readonly Chosen[], { shortcuts = 'auto' }: ReadOptions): Unpacker {
  if (shortcuts !== 'auto') return shortcuts === 'on' ? 'zlib' : 'jszip';
  const inflatedBytes = chosen.reduce((sum, { file }) => sum + file.size, 0);
  return size <= ORDINARY_JAR.size && inflatedBytes <= ORDINARY_JAR.inflatedBytes ? 'jszip' : 'zlib';
}

function sha256Of(source: Source): string {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(source, Buffer.allocUnsafe(Math.min(source.size, MIB)))) hash.update(chunk);
  return hash.digest('hex');
}

async function readContents(input: OpenInput, artifact: Reading, scope: Scope, options: ReadOptions): Promise<void> {
  const root = await listEntries(input.container, input.files, scope, options.java);
  artifact.mainClasses = root.manifest.mainClasses;
  artifact.manifestClassPath = root.manifest.classPath;
  artifact.manifestFault = root.manifest.fault;
  const parts = partsOf(root);
  const chosen = parts.flatMap((part) => part.chosen);
  const total = chosen.filter(({ role }) => role === 'class').length;
  if (total === 0 && !scope.log.hasErrors) {
    const names = input.files.map(({ name }) => name);
    scope.log.add(whyNoClasses(names, options.java), null);
  }
  await options.onListed?.(total);
  const resources: Entry[] = [];
  artifact.resources = resources;
  let done = 0;
  await unpack(input.container, root, {
    unpacker: unpackerFor(artifact.size, chosen, options),
    skipped: skipSurplusResources(parts),
    accept(entry, role) {
      if (role !== 'class') return void resources.push(entry);
      options.onClass(entry);
      options.onProgress?.({ path: artifact.path, phase: 'reading', done: ++done, total });
    },
  });
  artifact.signatures = parts.flatMap(({ signers }) => signers.map(({ signature }) => signature));
}

/** Bad input gives problems, never an exception. */
export async function readArtifact(input: Input, options: ReadOptions): Promise<Artifact> {
  const log = new ProblemLog();
  const scope: Scope = { container: '', budget: new Budget(options.limits), log };
  const artifact: Reading = {
    path: nameOf(input),
    kind: 'unknown',
    sha256: null,
    size: 0,
    mainClasses: [],
    manifestClassPath: [],
    manifestFault: null,
    modules: [],
    resources: [],
    signatures: [],
    problems: log.problems,
  };
  let source: Source | undefined;
  try {
    source = sourceOf(input, scope);
    scope.budget.check('archiveBytes', source?.size ?? 0);
    const opened = openInput(artifact.path, source, scope);
    artifact.kind = opened.kind;
    artifact.size = source?.size ?? opened.files.reduce((sum, file) => sum + file.size, 0);
    await readContents(opened, artifact, scope, options);
    if (source) artifact.sha256 = sha256Of(source);
  } catch (error) {
    // This problem goes first, because the command prints only the first one on standard error.
    const problem = error instanceof Refusal ? problemOf(error.fault, error.entry) : problemOf(faultOf(error), null);
    log.problems.unshift(problem);
  } finally {
    source?.close();
  }
  return { ...artifact, modules: artifact.resources.flatMap((entry) => mavenModuleOf(entry) ?? []) };
}
