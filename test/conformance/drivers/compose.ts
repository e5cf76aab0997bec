import { type Idiom, type Idioms, TYPES } from './idioms.js';
import { APIS, type Api, BLOCKING_STATEMENTS, IMPORTS, SANDBOXED_STATEMENT, WORDS } from './vocabulary.js';

/** What a placeholder stands for. A function is asked anew at each place. */
type Words = Record<string, string | (() => string)>;

export interface Recipe {
  readonly name: string;
  readonly api: Api;
  readonly hasTraps: boolean;
  /** Gives numbers from 0 up to 1. */
  readonly random: () => number;
}

const typeOf = ({ tags }: Idiom) => tags.find((tag) => tag in TYPES);
const indented = (text: string, margin: string) => text.replaceAll('\n', `\n${margin}`);

/** Writes the source of one driver. What it will do is left for a run to tell. */
export class Composer {
  readonly used = new Set<Idiom>();
  hasTask = false;
  private readonly members: string[] = [];
  private serial = 0;
  private isInTask = false;

  constructor(
    private readonly idioms: Idioms,
    private readonly recipe: Recipe,
  ) {}

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.recipe.random() * choices.length)];
  }

  /** Half of the choices in a driver with traps are traps, however many of each there are. */
  choose(kind: keyof Idioms, fits: (idiom: Idiom) => boolean = () => true): Idiom {
    const usable = this.idioms[kind].filter(
      (idiom) =>
        fits(idiom) &&
        !idiom.tags.includes('alone') &&
        !(this.isInTask && idiom.tags.includes('driver')) &&
        APIS.every((api) => api === this.recipe.api || !idiom.tags.includes(api)),
    );
    const wantsTrap = this.recipe.hasTraps && usable.some(({ isTrap }) => isTrap) && this.pick([true, false]);
    return this.pick(usable.filter(({ isTrap }) => isTrap === wantsTrap));
  }

  private get jobType() {
    return this.isInTask && this.recipe.api === 'mapreduce' ? 'TaskAttemptContext' : WORDS[this.recipe.api].J;
  }

  blockingCall(): string {
    return this.pick([...BLOCKING_STATEMENTS[this.jobType], ...(this.isInTask ? [SANDBOXED_STATEMENT] : [])]);
  }

  paths(): string {
    return this.fill('$INPUT.addInputPath(job, new Path(args[0]));\n$OUTPUT.setOutputPath(job, new Path(args[1]));');
  }

  private fill(text: string, given: Words = {}): string {
    const words: Words = {
      ...WORDS[this.recipe.api],
      J: this.jobType,
      PACKAGE: this.recipe.name,
      BLOCK: () => this.blockingCall(),
      PATHS: () => this.paths(),
      ...given,
    };
    const fillLine = (line: string) =>
      line.replace(/\$([A-Z_]+)\b/g, (_, name) => {
        const word = words[name];
        if (word === undefined) throw new Error(`Nothing stands for $${name} in: ${line}`);
        return indented(typeof word === 'string' ? word : word(), /^ */.exec(line)[0]);
      });
    return text.split('\n').map(fillLine).join('\n');
  }

  /** Adds the idiom's members to the class, and returns its statements. */
  expand(idiom: Idiom, body: () => string = () => '', given: Words = {}): string {
    this.used.add(idiom);
    const number = `${++this.serial}`;
    const unchecked = () =>
      `try {\n  ${indented(body(), '  ')}\n} catch (Exception e${number}) {\n  throw new IllegalStateException(e${number});\n}`;
    const words = { BODY: body, UNCHECKED: unchecked, ...given };
    const [members, statements] = [idiom.members, idiom.statements].map((text) =>
      this.fill(text.replaceAll('#', number), words),
    );
    if (members) this.members.push(members);
    return statements;
  }

  /** A guard or a setting, given the first or the second value of its header through each of the carriers in turn. */
  withValue(idiom: Idiom, isFirst: boolean, carriers: readonly Idiom[], body?: () => string): string {
    const type = typeOf(idiom);
    if (!type) return this.expand(idiom, body);
    const literals = idiom.tags.slice(-2).map((literal) => this.fill(literal));
    const [L, D] = isFirst ? literals : literals.reverse();
    const [T, B] = TYPES[type];
    let V = `value${++this.serial}_`;
    // A final variable with a literal would be a constant, which javac folds.
    const lines = [`${T} ${V} = ${L};`];
    for (const carrier of carriers) {
      const next = `value${++this.serial}_`;
      const statements = carrier.statements
        .replace(/^\?> (.*)/m, '=> $1 ? $$V : $$D')
        .replace(/^=> (.*)/m, `$T ${next} = $1;`);
      this.used.add(carrier);
      lines.push(`// ${carrier.name}`, this.expand({ ...carrier, statements }, undefined, { T, B, V, L, D }));
      V = next;
    }
    return [...lines, this.expand(idiom, body, { V })].join('\n');
  }

  private withAnyValue(idiom: Idiom, isFirst: boolean, body?: () => string): string {
    const carries = (carrier: Idiom) => !typeOf(carrier) || carrier.tags.includes(typeOf(idiom));
    const carriers = Array.from({ length: this.pick([0, 1, 1, 2, 3]) }, () => this.choose('value', carries));
    return this.withValue(idiom, isFirst, carriers, body);
  }

  /** The body within so many guards and wrappers. */
  nested(depth: number, body: () => string): string {
    if (depth === 0) return body();
    const inner = () => this.nested(depth - 1, body);
    if (this.pick([true, false])) return this.expand(this.choose('wrapper'), inner);
    return this.withAnyValue(this.choose('guard'), this.pick([true, false]), inner);
  }

  anySetting(): string {
    return this.withAnyValue(this.choose('setting'), this.pick([true, false]));
  }

  guardedBlockingCall(): string {
    const call = () => this.nested(this.pick([0, 1, 2]), () => this.blockingCall());
    return this.withAnyValue(this.choose('guard'), this.pick([true, this.recipe.hasTraps, false]), call);
  }

  /** Sets a mapper that runs the body. */
  task(idiom: Idiom, body: () => string): string {
    this.hasTask = true;
    return this.expand(idiom, () => {
      this.isInTask = true;
      const statements = `final String[] args = {};\n${body()}`;
      this.isInTask = false;
      return statements;
    });
  }

  source(main: Idiom, steps: readonly (() => string)[]): string {
    this.expand(main, () => steps.map((step) => `{\n  ${indented(step(), '  ')}\n}`).join('\n'));
    const text = this.members.join('\n');
    const classes = this.idioms.class.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(text));
    const members = [...this.members.toReversed(), ...classes.map(({ statements }) => statements)].join('\n\n');
    const imports = IMPORTS.map((name) => `import ${name};`).join(' ');
    return `package ${this.recipe.name};\n${imports}\n\npublic class Main {\n  ${indented(members, '  ')}\n}\n`;
  }
}
