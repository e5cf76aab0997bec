import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILERS } from '../../../scripts/toolchain/compilers.js';
import { packJar } from '../../../scripts/toolchain/jar.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { cachedFolder, contentsBelow } from './cached.js';
import { composedDrivers, type GeneratedDriver, singleDrivers } from './generate.js';
import { RECORDER_SOURCES, type Recording, record } from './record.js';

export interface Driver extends Omit<GeneratedDriver, 'text' | 'argumentLists'> {
  readonly main: string;
  /** The paths of a jar that holds it alone, and of its source. */
  readonly jar: string;
  readonly source: string;
  readonly runs: readonly { readonly args: readonly string[]; readonly recording: Recording }[];
}

const sourceOf = (name: string) => `${name}/Main.java`;

async function compile(drivers: readonly GeneratedDriver[], release: number, folder: string) {
  const output = join(folder, 'classes');
  for (const { name, text } of drivers) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, sourceOf(name)), text);
  }
  const sources = drivers.map(({ name }) => sourceOf(name));
  const classpath = resolveClasspath([HADOOP_CLIENT]);
  COMPILERS.javac.compile({ sourceRoot: folder, sources, classpath, release, debug: true, options: [], output });
  const classes = filesBelow(output).map((file) => [file, readFileSync(join(output, file))] as const);
  writeFileSync(join(folder, 'all.jar'), await packJar(new Map(classes)));
  for (const { name } of drivers) {
    const own = classes.filter(([file]) => file.startsWith(`${name}/`));
    writeFileSync(join(folder, `${name}.jar`), await packJar(new Map(own)));
  }
  rmSync(output, { recursive: true });
}

/** The drivers, compiled and run. `jar` holds them all. */
export async function compiledAndRun(generated: readonly GeneratedDriver[], release = 8) {
  const madeFrom = [generated.map(({ text, argumentLists, runsTasks }) => [text, argumentLists, runsTasks]), release];
  const folder = await cachedFolder('corpus', [madeFrom, contentsBelow(RECORDER_SOURCES)], async (draft) => {
    await compile(generated, release, draft);
    const launches = generated.flatMap(({ name, argumentLists, runsTasks }) =>
      argumentLists.map((args) => ({ jar: join(draft, `${name}.jar`), main: `${name}.Main`, args, runsTasks })),
    );
    writeFileSync(join(draft, 'recordings.json'), JSON.stringify(await record(launches)));
  });
  const recordings: Recording[] = JSON.parse(readFileSync(join(folder, 'recordings.json'), 'utf8'));
  const drivers: Driver[] = generated.map(({ text: _, argumentLists, ...driver }) => ({
    ...driver,
    main: `${driver.name}.Main`,
    jar: join(folder, `${driver.name}.jar`),
    source: join(folder, sourceOf(driver.name)),
    runs: argumentLists.map((args) => ({ args, recording: recordings.shift() })),
  }));
  return { jar: join(folder, 'all.jar'), drivers };
}

export const COMPOSED_COUNT = 300;

/** The drivers that are composed from a seed. */
export const corpus = (seed = 1) => compiledAndRun(composedDrivers(seed, COMPOSED_COUNT));

/** The drivers that show one idiom each. */
export const singles = () => compiledAndRun(singleDrivers());
