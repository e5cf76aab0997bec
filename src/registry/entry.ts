import type { Rule } from '../model/rule.js';
import type { Guidance } from './advice/advice.js';
import { HADOOP_PACKAGE } from './names.js';

/** What a rule applies to. Types and packages are written without `org.apache.hadoop.`. */
export interface Targets {
  /** `mapreduce.Job#setJar(String)`, `mapred.JobConf#<init>(Class)`, or `Type#FIELD`. Each holds for subtypes too. */
  readonly members?: readonly string[];
  /** A whole type: its members, its instances and its subtypes. */
  readonly types?: readonly string[];
  /** Extends `types` to the static methods of their Hadoop subclasses, which otherwise stand alone. */
  readonly subclassStatics?: true;
  /** Only the act of extending or implementing exactly these types. */
  readonly supertypes?: readonly string[];
  /** Sub-packages included. */
  readonly packages?: readonly string[];
  /** Hadoop's other spellings of a key are included. A `*` stands for any name. */
  readonly keys?: readonly string[];
}

/** What a rule says about its targets. */
export interface Verdict extends Pick<Rule, 'status' | 'basis' | 'message' | 'remedy' | 'fix' | 'cure' | 'impact'> {
  readonly guidance?: Guidance;
}

export interface Entry {
  readonly rule: Rule;
  readonly targets: Targets;
  /** Absent where nothing needs doing. */
  readonly guidance: Guidance | undefined;
}

export function entry(id: string, rows: readonly number[], targets: Targets, verdict: Verdict): Entry {
  const { status, basis, guidance, ...advice } = verdict;
  return { rule: { id, status, basis, rows, covers: [...new Set(covers(targets))], ...advice }, targets, guidance };
}

type MemberRow = (rows: number | readonly number[], id: string, member: string, verdict: Verdict) => Entry;

/** Makes the entries for a type's rows. Several owners are the same type in each API generation. */
export function rowsOf(...owners: readonly string[]): MemberRow {
  return (rows, id, member, verdict) =>
    entry(id, [rows].flat(), { members: owners.flatMap((owner) => membersOf(owner, member)) }, verdict);
}

export function membersOf(owner: string, ...members: readonly string[]): string[] {
  return members.map((member) => `${owner}#${member}`);
}

/** A row that names one key. The rule is named after it; `published` is the table's spelling where that is a slip. */
export function keyRow(row: number, key: string, verdict: Verdict, published?: string): Entry {
  return entry(`key.${key}`, [row], { keys: published ? [key, published] : [key] }, verdict);
}

function covers({ members = [], types = [], supertypes = [], packages = [], keys = [] }: Targets): string[] {
  return [
    ...members.map(asWritten),
    ...types.map((type) => HADOOP_PACKAGE + type),
    ...supertypes.map((type) => `extends ${type}`),
    ...packages.map((name) => `${HADOOP_PACKAGE}${name}.*`),
    ...keys,
  ];
}

function asWritten(member: string): string {
  return member.includes('#<init>') ? `new ${member.replace('#<init>', '')}` : member.replace('#', '.');
}
