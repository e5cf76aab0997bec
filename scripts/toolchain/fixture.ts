import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Ajv } from 'ajv';
import picomatch from 'picomatch';
import { COMPILERS } from './compilers.js';
import { packJar } from './jar.js';
import { HADOOP_CLIENT, resolveClasspath } from './maven.js';
import { filesBelow, PROJECT_ROOT, withScratchFolder } from './paths.js';

/** What a `fixture.json` may set. */
interface Settings {
  readonly mainClass?: string;
  /** The Java release to compile for. The default is 8. */
  readonly release?: number;
  readonly compiler?: keyof typeof COMPILERS;
  /** More arguments for the compiler. */
  readonly options?: readonly string[];
  /** False leaves out line numbers and source file names. */
  readonly debug?: boolean;
  /** Maven coordinates to compile against, in place of Hadoop 2.7.2. */
  readonly classpath?: readonly string[];
  /** Globs of entries that are compiled but left out of the jar, such as `com/vendor/**`. */
  readonly omit?: readonly string[];
  /** More attributes for the manifest. */
  readonly manifest?: Readonly<Record<string, string>>;
  /** The folder of the sources. The default is `src`. */
  readonly sources?: string;
}

interface FixtureFile extends Settings {
  /** Each gives one more jar, `<name>-<variant>.jar`, with these settings laid over the others. */
  readonly variants?: Readonly<Record<string, Settings>>;
}

/** One jar to build. */
export interface FixtureJar extends Settings {
  readonly folder: string;
  readonly jar: string;
}

export const FIXTURES_FOLDER = join(PROJECT_ROOT, 'fixtures');

const STRINGS = { type: 'array', items: { type: 'string' } };
const SETTINGS_SCHEMA = {
  type: 'object',
  additionalProperties: false,
  properties: {
    mainClass: { type: 'string' },
    release: { type: 'integer' },
    compiler: { enum: Object.keys(COMPILERS) },
    options: STRINGS,
    debug: { type: 'boolean' },
    classpath: STRINGS,
    omit: STRINGS,
    manifest: { type: 'object', additionalProperties: { type: 'string' } },
    sources: { type: 'string' },
  },
};
const FIXTURE_SCHEMA = {
  ...SETTINGS_SCHEMA,
  properties: { ...SETTINGS_SCHEMA.properties, variants: { type: 'object', additionalProperties: SETTINGS_SCHEMA } },
};

function readFixtureFile(path: string): FixtureFile {
  if (!existsSync(path)) return {};
  const content: unknown = JSON.parse(readFileSync(path, 'utf8'));
  const ajv = new Ajv();
  if (ajv.validate<FixtureFile>(FIXTURE_SCHEMA, content)) return content;
  throw new Error(`${path} is not valid: ${JSON.stringify(ajv.errors)}`);
}

/** Every folder below `fixtures/` that has a `src` folder. One with a `pom.xml` is Maven's to build. */
export function fixtureNames(): string[] {
  const names = filesBelow(FIXTURES_FOLDER).flatMap((path) => /^(.+?)\/src\//.exec(path)?.[1] ?? []);
  return [...new Set(names)].filter((name) => !existsSync(join(FIXTURES_FOLDER, name, 'pom.xml')));
}

export function jarsOfFixture(name: string): FixtureJar[] {
  const folder = join(FIXTURES_FOLDER, name);
  if (!existsSync(join(folder, 'src'))) throw new Error(`There is no fixture "${name}": ${folder} has no src folder.`);
  const { variants = {}, ...settings } = readFixtureFile(join(folder, 'fixture.json'));
  const jarWith = (suffix: string, overrides: Settings): FixtureJar => ({
    ...settings,
    ...overrides,
    folder,
    jar: join(folder, `${basename(name)}${suffix}.jar`),
  });
  return [
    jarWith('', {}),
    ...Object.entries(variants).map(([variant, overrides]) => jarWith(`-${variant}`, overrides)),
  ];
}

function contentsOf(folder: string): [string, Buffer][] {
  return existsSync(folder) ? filesBelow(folder).map((path) => [path, readFileSync(join(folder, path))]) : [];
}

/** Compiles a fixture and returns the bytes of its jar. */
export function buildFixtureJar(fixture: FixtureJar): Promise<Buffer> {
  const { release = 8, debug = true, options = [], omit = [], mainClass, manifest } = fixture;
  const compiler = COMPILERS[fixture.compiler ?? 'javac'];
  const sourceRoot = join(fixture.folder, fixture.sources ?? 'src');
  const sources = filesBelow(sourceRoot).filter((path) => path.endsWith(compiler.extension));
  const classpath = resolveClasspath(fixture.classpath ?? [HADOOP_CLIENT]);
  const classes = withScratchFolder((output) => {
    compiler.compile({ sourceRoot, sources, classpath, release, debug, options, output });
    return contentsOf(output);
  });
  const isOmitted = picomatch([...omit]);
  const entries = [...classes, ...contentsOf(join(fixture.folder, 'resources'))].filter(([path]) => !isOmitted(path));
  return packJar(new Map(entries), { ...(mainClass && { 'Main-Class': mainClass }), ...manifest });
}
