// The files in idioms/ hold pieces of Java. Each starts with `=== name: tags`, and has the members that it adds to the
// driver's class, a line `---`, and its statements. In a piece, `#` is a number that makes names unique, and
// `$CAPITALS` is filled in by compose.ts.
//
// A piece that hands on a value is given it in the variable `$V` and as the literal `$L`, and a decoy `$D` of the same
// type `$T` (boxed, `$B`). It ends with `=> expression`, or with `?> condition` for `=> condition ? $V : $D`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesBelow } from '../../../scripts/toolchain/paths.js';

const FOLDER = fileURLToPath(new URL('idioms', import.meta.url));

/** The Java type of each kind of value, plain and boxed. */
export const TYPES = {
  boolean: ['boolean', 'Boolean'],
  int: ['int', 'Integer'],
  String: ['String', 'String'],
  Nullable: ['String', 'String'],
  Class: ['Class', 'Class'],
};

export interface Idiom {
  readonly name: string;
  readonly tags: readonly string[];
  /** Whether it is written to mislead, so that nobody expects an exact answer. */
  readonly isTrap: boolean;
  readonly members: string;
  readonly statements: string;
}

function idiomsIn(file: string): Idiom[] {
  const [, ...sections] = readFileSync(join(FOLDER, file), 'utf8').split(/^=== /m);
  return sections.map((section) => {
    const [header, ...lines] = section.trimEnd().split(/\r?\n/);
    const [name, tagList = ''] = header.split(': ');
    const tags = tagList.split(' ');
    const divider = lines.indexOf('---');
    return {
      name,
      tags,
      isTrap: file.includes('trap') || tags.includes('trap'),
      members: lines.slice(0, Math.max(divider, 0)).join('\n'),
      statements: lines.slice(divider + 1).join('\n'),
    };
  });
}

/** By kind, which is the first word of a file's name. */
export function readIdioms() {
  const files = filesBelow(FOLDER);
  const kinds = ['value', 'guard', 'wrapper', 'setting', 'step', 'main', 'task', 'class'] as const;
  const ofKind = (kind: string) => files.filter((file) => file.startsWith(kind)).flatMap(idiomsIn);
  return Object.fromEntries(kinds.map((kind) => [kind, ofKind(kind)])) as Record<(typeof kinds)[number], Idiom[]>;
}

export type Idioms = ReturnType<typeof readIdioms>;
