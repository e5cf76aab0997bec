import type { Facts } from '../../analysis/facts.js';
import { hasGaps } from '../../analysis/flow/text.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { argumentOf, onlyTexts, textsAmong, usesOf } from '../../checks/shared/calls.js';
import { binaryName } from '../../classfile/descriptor.js';
import { keySpellings } from '../../hadoop/index.js';
import type { RecordTypes } from './task-types.js';

type Step = Facts['jobs'][number]['steps'][number];

const NAMED_OUTPUT = /^((?:mapreduce\.multipleoutputs|mo)\.namedOutput\.(.*))\.key$/s;

/** An output that `MultipleOutputs` adds to a step's own. */
export interface NamedOutput {
  /** Null where it is computed. */
  readonly name: string | null;
  readonly types: RecordTypes;
}

/** The one value among these. Null if they differ, or one is unknown. */
export function agreed(values: readonly (string | null)[]): string | null {
  return new Set(values).size === 1 ? (values[0] ?? null) : null;
}

export function reachedUses(facts: Facts, main: string, ...methods: readonly string[]): MemberUse[] {
  return usesOf(facts, ...methods).filter((use) => facts.graph.reachOfSite(use).includes(main, 'any'));
}

/** What a setter's second argument may be. Null is a value that is not a constant. */
export function valuesSet(setters: readonly MemberUse[], facts: Facts): (string | null)[] {
  return setters.flatMap((use) => onlyTexts(argumentOf(use, 1, facts), 'string') ?? [null]);
}

/** What one step's configuration holds when it is submitted. */
export class StepSettings {
  private readonly step: Step;
  private readonly main: string;
  private readonly args: readonly string[];
  private readonly facts: Facts;

  constructor(step: Step, main: string, args: readonly string[], facts: Facts) {
    this.step = step;
    this.main = main;
    this.args = args;
    this.facts = facts;
  }

  /**
   * Each value that the code, an option or a site file may give a key, with `fallback` for Hadoop's default. Null is a
   * value that is not known. `option` is one of Hadoop's own that sets the key too.
   */
  valuesOf(key: string, fallback: string, option?: string): (string | null)[] {
    const { facts } = this;
    const spellings = keySpellings(key);
    const { assignments, mayBeUnset, isOpen } = this.step.setting(key);
    const values = assignments.map(({ value }) => value);
    if (isOpen && values.length === 0 && this.mayBeAnOption(spellings, option)) return [null];
    // Code that was not followed has the configuration, so any setter that the job reaches may count.
    const unfollowed = isOpen ? valuesSet(this.reachedSetters(spellings), facts) : [];
    if (unfollowed.length > 0 || (!mayBeUnset && values.length > 0)) return [...values, ...unfollowed];
    const inSiteFiles = facts.resources.flatMap(({ isSiteFile, settings }) => (isSiteFile ? settings : []));
    return [...values, inSiteFiles.findLast((setting) => spellings.includes(setting.key))?.value ?? fallback];
  }

  namedOutputs(): NamedOutput[] {
    return [...this.step.configuration.fields.keys()].flatMap((field) => {
      const [, stem, name] = NAMED_OUTPUT.exec(`${field}`) ?? [];
      if (name === undefined) return [];
      const types = { key: this.classAt(`${stem}.key`), value: this.classAt(`${stem}.value`) };
      return { name: hasGaps(name) ? null : name, types };
    });
  }

  private classAt(key: string): string | null {
    const name = agreed(this.step.setting(key).assignments.map(({ value }) => value));
    return name && binaryName(name);
  }

  private reachedSetters(spellings: readonly string[]): MemberUse[] {
    return reachedUses(this.facts, this.main, 'conf/Configuration.set').filter((use) =>
      textsAmong(argumentOf(use, 0, this.facts), 'string').some((key) => spellings.includes(key)),
    );
  }

  /** Whether an argument could set the key, had it got to Hadoop's parser in a way that was not followed. */
  private mayBeAnOption(spellings: readonly string[], option: string | undefined): boolean {
    const isOption = (word: string): boolean => ['conf', option].includes(/^--?(\w+)/.exec(word)?.[1] ?? '');
    return this.args.some((word) => isOption(word) || spellings.some((key) => word.includes(`${key}=`)));
  }
}
