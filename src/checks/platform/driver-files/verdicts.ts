// Judges each file operation of a driver by what follows from it for the job's steps.
import type { Facts } from '../../../analysis/facts.js';
import type { Value } from '../../../analysis/flow/atoms.js';
import type { FileOperation } from '../../../analysis/flow/result.js';
import { ANY_TEXT, hasGaps, spelt } from '../../../analysis/flow/text.js';
import { without } from '../../../analysis/flow/value.js';
import type { Instruction } from '../../../analysis/ir/body.js';
import { instructionOf } from '../../../analysis/ir/def-use.js';
import { siteKey } from '../../../analysis/ir/method.js';
import { SCHEME } from '../../../analysis/models/paths.js';
import { isInputField, OUTPUT, settingsAmong } from '../../../analysis/models/step-keys.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import { groupBy } from '../../../model/group-by.js';
import type { Rule } from '../../../model/rule.js';
import { useAt } from '../../shared/class-arguments.js';
import { deletesDecidedBy } from './guards.js';
import { IN_DRIVER } from './rules.js';

/** Members that only find the file system, for whatever is then done with it. */
export const FINDS = /^(?:get|getFileSystem|newInstance|getLocal|get\w*FileContext|util)$/;
const TESTS = /^(?:exists|isDirectory|isFile)$/;
const DELETES = /^(?:delete|deleteOnExit|fullyDelete)$/;
const OPENS = /\.(?:open|getReaders)$|\$Reader\.<init>$/;
const WRITES = /\.(?:create\w*|append)$|\$Writer\.<init>$/;
/** These take a source, and then a destination. */
const MOVES = /^(?:rename|copy\w*|move\w+)$/;
/** Hadoop's input formats pass over such files as `_SUCCESS`. */
const HIDDEN_FILE = /\/[_.][^/]*$/;
const GLOB = /\/[^/]*[*{[].*/s;

/** The texts of a path. An empty one stands for each that nothing can be compared with. */
function textsOf(value: Value): string[] {
  return value.map((atom) => (atom.kind === 'text' ? atom.text : ''));
}

function isWithin(path: string, folder: string): boolean {
  return folder !== '' && !folder.includes(ANY_TEXT) && `${path}/`.startsWith(`${folder}/`);
}

const overlaps = (left: string, right: string): boolean => isWithin(left, right) || isWithin(right, left);
const isRemote = (text: string): boolean => SCHEME.test(text) && !text.startsWith('file:');

/** The file operations of one `main`. */
class Driver {
  private readonly facts: Facts;
  private readonly outputs: readonly string[];
  /** For each path that a step reads, what it may be. */
  private readonly inputs: readonly (readonly string[])[];
  /** The calls of `delete` that run only where the file exists. */
  private readonly guarded: ReadonlySet<Instruction>;

  constructor(submissions: FileOperation['submissions'], operations: readonly FileOperation[], facts: Facts) {
    const fields = [...submissions.values()].flatMap(({ configuration }) => [...configuration.fields]);
    const contents = (settings: Value): string[] => textsOf(settingsAmong(settings).map(({ content }) => content));
    this.facts = facts;
    this.outputs = fields.flatMap(([key, settings]) => (key === OUTPUT ? contents(settings) : []));
    this.inputs = fields
      .filter(([key]) => isInputField(key))
      .map(([, settings]) => contents(settings).map((path) => path.replace(GLOB, '')));
    const tests = operations.filter(({ site }) => TESTS.test(useAt(site, facts)?.reference.name ?? ''));
    this.guarded = new Set(tests.flatMap(({ site }) => deletesDecidedBy(site, facts) ?? []));
  }

  /** Undefined where its paths say nothing for or against it. */
  verdictOn(operation: FileOperation, use: MemberUse): Rule | undefined {
    const { name } = use.reference;
    const paths = operation.paths.flatMap(textsOf);
    const roots = textsOf(operation.fileSystem);
    const error = this.errorIn(operation, use);
    if (error) return error;
    if ([...roots, ...paths].some(isRemote)) return IN_DRIVER.namesFileSystem;
    // A computed URI that is none of the steps' paths may well be a name node's.
    const isLocal = (root: string): boolean => root !== '' && (!hasGaps(root) || this.touchesStep(root));
    if (roots.length === 0 || !roots.every(isLocal)) return undefined;
    if (FINDS.test(name)) return IN_DRIVER.harmless;
    if (paths.length === 0 || !(TESTS.test(name) || DELETES.test(name))) return undefined;
    const isClearing = paths.every((path) => this.isOverwritten(path));
    if (isClearing && this.decidesNothing(operation, name))
      return TESTS.test(name) ? IN_DRIVER.harmless : IN_DRIVER.clearsOutput;
    return (isClearing || TESTS.test(name)) && paths.some((path) => this.touchesStep(path))
      ? IN_DRIVER.decides
      : undefined;
  }

  private errorIn({ paths, written }: FileOperation, { reference }: MemberUse): Rule | undefined {
    const member = `${reference.owner.name}.${reference.name}`;
    const [source, destination] = [textsOf(paths[0] ?? []), textsOf(paths.at(-1) ?? [])];
    const outputs = textsOf(without(written, 'unset'));
    const sourceIs = (test: typeof isWithin): boolean => source.some((path) => outputs.some((it) => test(path, it)));
    if (OPENS.test(member)) return sourceIs(isWithin) ? IN_DRIVER.readsOutput : undefined;
    const moves = MOVES.test(reference.name);
    if (moves && !reference.name.includes('FromLocal') && sourceIs(overlaps)) return IN_DRIVER.movesOutput;
    const puts = moves ? !reference.name.includes('ToLocal') : WRITES.test(member);
    return puts && this.isRead(destination) ? IN_DRIVER.fillsInput : undefined;
  }

  /** A loop over the options may give one argument to any of them, so there an argument in common shows nothing. */
  private isRead(destination: readonly string[]): boolean {
    return this.inputs.some((input) => {
      const isAmbiguous = input.length > 1 && destination.length > 1;
      const folders = isAmbiguous ? input.filter((path) => !hasGaps(path) || spelt(path) === null) : input;
      return destination.some((path) => folders.some((folder) => isWithin(path, folder)));
    });
  }

  private touchesStep(path: string): boolean {
    return [...this.outputs, ...this.inputs.flat()].some((other) => overlaps(path, other));
  }

  /** An output, a hidden file in one, or a folder of outputs that holds no other input. */
  private isOverwritten(path: string): boolean {
    const holds = (other: string): boolean => isWithin(other, path);
    const isOutput = (other: string): boolean => this.outputs.some((output) => isWithin(other, output));
    if (HIDDEN_FILE.test(path) && isOutput(path)) return true;
    return this.outputs.some(holds) && this.inputs.flat().filter(holds).every(isOutput);
  }

  /** A test may only guard a `delete`. A `delete` that finds nothing answers false, which must not matter. */
  private decidesNothing({ site }: FileOperation, name: string): boolean {
    const deletes = deletesDecidedBy(site, this.facts);
    if (TESTS.test(name)) return deletes !== null && deletes.length > 0;
    return deletes !== null || this.guarded.has(instructionOf(site) as Instruction);
  }
}

/** The verdicts that the paths of the drivers' file operations lead to. */
export class DriverFiles {
  private readonly facts: Facts;
  private readonly operations: ReadonlyMap<
    string,
    readonly { main: string; driver: Driver; operation: FileOperation }[]
  >;

  constructor(facts: Facts) {
    // A dispatcher has the operations of each main that it starts, and each counts its own arguments.
    const all = facts.jobs.flatMap(({ main, flow }) =>
      [...groupBy(flow.driver.fileOperations, ({ submissions }) => submissions)].flatMap(
        ([submissions, operations]) => {
          const driver = new Driver(submissions, operations, facts);
          return operations.map((operation) => ({ main, driver, operation }));
        },
      ),
    );
    this.facts = facts;
    this.operations = groupBy(all, ({ operation }) => siteKey(operation.site));
  }

  /** The gravest verdict for each job that has one. A mild one holds only if every way to the call was followed. */
  verdictsAt(use: MemberUse): Map<string, Rule> {
    const { graph } = this.facts;
    const gravestFirst: readonly Rule[] = Object.values(IN_DRIVER);
    const unfollowed = graph.reachAt(graph.method(use.method));
    const verdicts = new Map<string, Rule>();
    for (const [main, calls] of groupBy(this.operations.get(siteKey(use)) ?? [], (call) => call.main)) {
      const found = calls.map(({ driver, operation }) => driver.verdictOn(operation, use) ?? IN_DRIVER.other);
      if (unfollowed.includes(main, 'driver')) found.push(IN_DRIVER.other);
      const gravest = gravestFirst.find((rule) => found.includes(rule));
      if (gravest && gravest !== IN_DRIVER.other) verdicts.set(main, gravest);
    }
    return verdicts;
  }
}
