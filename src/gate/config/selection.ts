import type { Location } from '../../model/inspection.js';
import type { Selector } from './policy.js';

/** The parts of a finding that a selector can name. A problem has only a code, as its rule, and an entry. */
export interface Subject {
  readonly rule: string;
  readonly api: string | null;
  readonly library: string | null;
  readonly location: Pick<Location, 'class' | 'method' | 'entry'>;
}

type Test = (value: string | null) => boolean;

/** Only `*` is special. Path glob libraries would read the `$`, `()` and `[]` of Java names as syntax. */
export function matchesGlob(pattern: string, value: string): boolean {
  return compileGlob(pattern)(value);
}

function compileGlob(pattern: string): (value: string) => boolean {
  const [head = '', ...middle] = pattern.split('*');
  const tail = middle.pop();
  if (tail === undefined) return (value) => value === head;
  return (value) => {
    if (!value.startsWith(head) || !value.endsWith(tail)) return false;
    let position = head.length;
    for (const part of middle) {
      const found = value.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return position <= value.length - tail.length;
  };
}

/** With a `separator`, the pattern also matches values that go on after it: overloads, nested classes, versions. */
function compileField(pattern: string | undefined, separator?: string): Test {
  if (pattern === undefined) return () => true;
  const isWhole = compileGlob(pattern);
  const isStart = separator === undefined ? isWhole : compileGlob(`${pattern}${separator}*`);
  return (value) => value !== null && (isWhole(value) || isStart(value));
}

interface Compiled<T> {
  readonly selector: T;
  readonly rule: Test;
  readonly api: Test;
  readonly class: Test;
  readonly method: Test;
  readonly library: Test;
  readonly entry: Test;
}

/** A list of selectors that remembers which of them have matched. */
export class Selection<T extends Selector> {
  private readonly all: readonly Compiled<T>[];
  private readonly unmatched: Set<T>;
  /** Findings arrive class by class, so the selectors are narrowed once for each run of them. */
  private narrowedFor: Subject | undefined;
  private narrowed: readonly Compiled<T>[] = [];

  constructor(selectors: readonly T[]) {
    this.unmatched = new Set(selectors);
    this.all = selectors.map((selector) => ({
      selector,
      rule: compileField(selector.rule),
      api: compileField(selector.api, '('),
      class: compileField(selector.class, '$'),
      method: compileField(selector.method),
      library: compileField(selector.library, ':'),
      entry: compileField(selector.entry),
    }));
  }

  /** The first selector that matches. Later ones that match count as used too. */
  find(subject: Subject): T | undefined {
    if (this.all.length === 0) return undefined;
    let first: T | undefined;
    for (const { selector, rule, api, method } of this.candidatesFor(subject)) {
      if (!rule(subject.rule) || !api(subject.api) || !method(subject.location.method)) continue;
      this.unmatched.delete(selector);
      first ??= selector;
    }
    return first;
  }

  unused(): T[] {
    return [...this.unmatched];
  }

  private candidatesFor(subject: Subject): readonly Compiled<T>[] {
    const { library, location } = subject;
    const last = this.narrowedFor;
    if (last?.library !== library || last.location.entry !== location.entry || last.location.class !== location.class) {
      this.narrowedFor = subject;
      this.narrowed = this.all.filter(
        (it) => it.class(location.class) && it.library(library) && it.entry(location.entry),
      );
    }
    return this.narrowed;
  }
}
