import { createHash } from 'node:crypto';
import { Composer, type Recipe } from './compose.js';
import { type Idiom, type Idioms, readIdioms } from './idioms.js';
import { APIS } from './vocabulary.js';

export interface GeneratedDriver {
  /** Its package. */
  readonly name: string;
  readonly text: string;
  /** `single` drivers show one idiom each, so that a miss names its cause. The others are composed at random. */
  readonly group: 'single' | 'ordinary' | 'traps';
  /** Whether it is written so that a blocking call runs. */
  readonly mustBlock: boolean;
  readonly runsTasks: boolean;
  readonly argumentLists: readonly (readonly string[])[];
}

/** Each driver has a stream of its own, so that a longer corpus starts with the same drivers. */
function randomNumbers(seed: string) {
  let count = 0;
  return () => createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

function describe(composer: Composer, { name }: Recipe, text: string) {
  const used = [...composer.used];
  const has = (tag: string) => used.some(({ tags }) => tags.includes(tag));
  const argumentLists = [['in', 'out']];
  if (has('option')) argumentLists.push(['/data/in', 'out', '-x']);
  else if (has('generic') && composer.pick([true, false, false])) {
    argumentLists.push(['-D', 'mapreduce.job.reduces=17', 'in', 'out']);
  }
  return { name, text, runsTasks: composer.hasTask, argumentLists };
}

function composed(idioms: Idioms, seed: number, index: number): GeneratedDriver {
  const random = randomNumbers(`${seed} ${index}`);
  const recipe = { name: `composed${index}`, api: APIS[random() < 0.7 ? 0 : 1], hasTraps: index % 2 === 1, random };
  const c = new Composer(idioms, recipe);
  const several = (counts: number[], make: () => string) => Array.from({ length: c.pick(counts) }, make);
  const settings = () =>
    [
      c.paths(),
      ...several([1, 2, 3], () => c.nested(c.pick([0, 0, 1, 2]), () => c.anySetting())),
      ...several([0, 1], () => c.guardedBlockingCall()),
      ...several([0, 0, 1], () => c.task(c.choose('task'), () => c.guardedBlockingCall())),
    ].join('\n');
  const steps = Array.from({ length: c.pick([1, 1, 2]) }, () => () => c.expand(c.choose('step'), settings));
  const text = c.source(c.choose('main'), steps);
  return { ...describe(c, recipe, text), group: recipe.hasTraps ? 'traps' : 'ordinary', mustBlock: false };
}

function single(idioms: Idioms, kind: keyof Idioms, idiom: Idiom): GeneratedDriver {
  const name = `${kind}_${idiom.name.replaceAll('-', '_')}`;
  const api = idiom.tags.includes('mapred') ? 'mapred' : 'mapreduce';
  const recipe = { name, api, hasTraps: false, random: randomNumbers(name) } as const;
  const c = new Composer(idioms, recipe);
  const named = (among: keyof Idioms, wanted: string) => idioms[among].find((each) => each.name === wanted);
  const block = () => c.blockingCall();
  const guard = idioms.guard.find(({ tags }) => idiom.tags.includes(tags[0])) ?? named('guard', 'if-flag');
  const isTyped = idiom.tags.includes(guard.tags[0]);
  const bodies = {
    value: () =>
      [
        c.withValue(guard, true, [idiom], block),
        ...(isTyped ? [] : [c.withValue(named('setting', 'mapper'), true, [idiom])]),
      ].join('\n'),
    guard: () => c.withValue(idiom, true, [], block),
    wrapper: () => c.expand(idiom, () => `job.setNumReduceTasks(2);\n${block()}`),
    setting: () => c.withValue(idiom, true, []),
    task: () => c.task(idiom, block),
  };
  const body = () => `${c.paths()}\n${bodies[kind]?.() ?? ''}`;
  const step = () => c.expand(kind === 'step' ? idiom : named('step', 'step'), body);
  const text = c.source(kind === 'main' ? idiom : named('main', 'plain-main'), [step]);
  return { ...describe(c, recipe, text), group: 'single', mustBlock: kind in bodies && kind !== 'setting' };
}

/** One driver for each idiom and trap. */
export function singleDrivers(): GeneratedDriver[] {
  const idioms = readIdioms();
  const kinds = Object.keys(idioms).filter((kind) => kind !== 'class') as (keyof Idioms)[];
  return kinds.flatMap((kind) => idioms[kind].map((idiom) => single(idioms, kind, idiom)));
}

/** Every second one has traps. */
export function composedDrivers(seed: number, count: number): GeneratedDriver[] {
  const idioms = readIdioms();
  return Array.from({ length: count }, (_, index) => composed(idioms, seed, index));
}
