// A string that is partly known has gaps: one for an argument of main, or one for a particular unknown string.
// A gap is written into the text between two noncharacters, so that joining and comparing need no other structure.

import { type Atom, type TextAtom, UNKNOWN, type Value } from './atoms.js';
import { mapValue, orUnknown, without } from './value.js';

const MARK = '\uffff';
const GAP = /\uffff[^\uffff]*\uffff/;
const ARGUMENT_GAPS = /\uffffargs(-?\d+)\uffff/g;
/** An unknown string that is not the same as any other. */
export const ANY_TEXT = `${MARK}?${MARK}`;
/** A gap in a path that leaves it the same file, such as what qualifying puts before it. */
export const QUALIFIER = `${MARK}qualifier${MARK}`;
const LONGEST = 4096;
const MOST_COMBINATIONS = 16;

export function textValue(text: string): Value {
  return text.length > LONGEST ? textValue(ANY_TEXT) : [{ kind: 'text', key: `"${text}`, text }];
}

/** For text from outside the analysis, which might hold the mark itself. */
export function literalValue(text: string): Value {
  return textValue(text.includes(MARK) ? ANY_TEXT : text);
}

/** A negative place counts from the end. */
export const argumentText = (index: number): string => `${MARK}args${index}${MARK}`;
export const gapText = (id: number): string => `${MARK}${id}${MARK}`;

export function hasGaps(text: string): boolean {
  return text.includes(MARK);
}

/** Whether nothing at all is known of the string. */
export function isLoneGap(atom: Atom): boolean {
  return atom.kind === 'text' && atom.text[0] === MARK && atom.text.indexOf(MARK, 1) === atom.text.length - 1;
}

/** The known pieces around the gaps. */
export function piecesOf(text: string): string[] {
  return text.split(GAP);
}

/** A lone gap is the result of an opaque call, which may be null. */
export function mayBeNull({ text }: TextAtom): boolean {
  return text[0] === MARK && /^\uffff\d+\uffff$/.test(text);
}

export function constantText(atom: Atom | undefined): string | undefined {
  return atom?.kind === 'text' && !hasGaps(atom.text) ? atom.text : undefined;
}

/** The one string that a value can be. */
export function onlyText(value: Value | undefined): string | undefined {
  return value?.length === 1 ? constantText(value[0]) : undefined;
}

/** With each argument spelt as reports spell it. Null if it has other gaps. */
export function spelt(text: string, offset = 0): string | null {
  const shown = text.replace(ARGUMENT_GAPS, (_, index) =>
    index < 0 ? `\${args[args.length - ${-index}]}` : `\${args[${Number(index) + offset}]}`,
  );
  return hasGaps(shown) ? null : shown;
}

/** Each pair of a string of the left and one of the right, combined. Whatever is no string counts as an unknown one. */
export function combine(left: Value, right: Value, pair: (left: string, right: string) => string): Value {
  if (left.length * right.length > MOST_COMBINATIONS) return textValue(ANY_TEXT);
  const textOf = (atom: Atom): string => (atom.kind === 'text' ? atom.text : ANY_TEXT);
  return mapValue(left, (first) => mapValue(right, (second) => textValue(pair(textOf(first), textOf(second)))));
}

export function concatenate(left: Value, right: Value): Value {
  return combine(left, right, (first, second) =>
    first.endsWith(ANY_TEXT) && second === ANY_TEXT ? first : first + second,
  );
}

/** Applies a function to each constant string of a value. */
export function mapTexts(value: Value, map: (text: string) => Value): Value {
  const mapped = (text: string | undefined): Value => (text === undefined ? UNKNOWN : map(text));
  return orUnknown(mapValue(without(value, 'null'), (atom) => mapped(constantText(atom))));
}
