// Generic signatures (JVMS 4.7.9.1). The JVM does not check them, so one that is malformed reads as absent.

export interface ClassType {
  readonly kind: 'class';
  /** The internal name. That of `Outer<A>.Inner<B>` is `Outer$Inner`, and its arguments are `B` alone. */
  readonly name: string;
  readonly arguments: readonly GenericType[];
}

export type GenericType =
  | ClassType
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'array'; readonly element: GenericType }
  /** `bound` is the type after `extends` or `super`. */
  | { readonly kind: 'wildcard'; readonly bound: GenericType | null; readonly isLower: boolean }
  | { readonly kind: 'primitive'; readonly descriptor: string };

export interface ClassSignature {
  readonly parameters: readonly { readonly name: string; readonly bounds: readonly GenericType[] }[];
  /** The superclass, and then the interfaces. */
  readonly supertypes: readonly ClassType[];
}

/** No compiler nests types this deep, and the parser recurses. */
const MOST_DEPTH = 100;
const IDENTIFIER = /[^.;[<>:]+/y;

class Parser {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isDone(): boolean {
    return this.at === this.text.length;
  }

  classSignature(): ClassSignature {
    const parameters = [];
    if (this.takes('<')) while (!this.takes('>')) parameters.push(this.parameter());
    const supertypes = [];
    do supertypes.push(this.classType(0));
    while (!this.isDone);
    return { parameters, supertypes };
  }

  type(depth: number): GenericType {
    const mark = this.text[this.at] ?? '';
    if (depth > MOST_DEPTH || !/[-+*[LTBCDFIJSZ]/.test(mark)) throw new SyntaxError(this.text);
    if (mark === 'L') return this.classType(depth);
    this.at++;
    if (mark === '[') return { kind: 'array', element: this.type(depth + 1) };
    if ('*+-'.includes(mark))
      return { kind: 'wildcard', bound: mark === '*' ? null : this.type(depth + 1), isLower: mark === '-' };
    if (mark !== 'T') return { kind: 'primitive', descriptor: mark };
    const name = this.identifier();
    this.expect(';');
    return { kind: 'variable', name };
  }

  private parameter(): ClassSignature['parameters'][number] {
    const name = this.identifier();
    const bounds = [];
    // The class bound is left out where there are only interfaces.
    while (this.takes(':')) if (this.text[this.at] !== ':') bounds.push(this.type(0));
    return { name, bounds };
  }

  private classType(depth: number): ClassType {
    this.expect('L');
    const names = [];
    let given: GenericType[];
    do {
      names.push(this.identifier());
      given = [];
      if (this.takes('<')) while (!this.takes('>')) given.push(this.type(depth + 1));
    } while (this.takes('.'));
    this.expect(';');
    return { kind: 'class', name: names.join('$'), arguments: given };
  }

  private identifier(): string {
    IDENTIFIER.lastIndex = this.at;
    const name = IDENTIFIER.exec(this.text)?.[0];
    if (name === undefined) throw new SyntaxError(this.text);
    this.at += name.length;
    return name;
  }

  private takes(mark: string): boolean {
    if (this.text[this.at] !== mark) return false;
    this.at++;
    return true;
  }

  private expect(mark: string): void {
    if (!this.takes(mark)) throw new SyntaxError(this.text);
  }
}

function parse<T>(text: string | null, read: (parser: Parser) => T): T | null {
  if (!text) return null;
  try {
    const parser = new Parser(text);
    const parsed = read(parser);
    return parser.isDone ? parsed : null;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

export function parseClassSignature(text: string | null): ClassSignature | null {
  return parse(text, (parser) => parser.classSignature());
}

/** A field's signature, or its descriptor, which has the same form. */
export function parseFieldSignature(text: string | null): GenericType | null {
  return parse(text, (parser) => parser.type(0));
}

/** Every class that a type names, its arguments' included. A variable or a bare wildcard counts as `Object`. */
export function classesIn(type: GenericType): string[] {
  if (type.kind === 'class') return [type.name, ...type.arguments.flatMap(classesIn)];
  if (type.kind === 'array') return classesIn(type.element);
  if (type.kind === 'wildcard' && type.bound) return classesIn(type.bound);
  return type.kind === 'primitive' ? [] : ['java/lang/Object'];
}
