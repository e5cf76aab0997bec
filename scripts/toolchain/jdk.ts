import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { cacheFolder } from './paths.js';

interface Jdk {
  readonly home: string;
  readonly release: number;
}

/** The committed fixtures come from this javac, and Hadoop 2.7.2 still runs on it. */
export const BASE_RELEASE = 17;

const EXECUTABLE_SUFFIX = process.platform === 'win32' ? '.exe' : '';
const INSTALL_FOLDERS = [
  '/usr/lib/jvm',
  '/usr/java',
  '/opt/java',
  '/Library/Java/JavaVirtualMachines',
  'C:\\Program Files\\Java',
  'C:\\Program Files\\Eclipse Adoptium',
  join(homedir(), '.sdkman', 'candidates', 'java'),
  join(homedir(), '.jdks'),
];

function candidateHomes(): string[] {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, `javac${EXECUTABLE_SUFFIX}`))
    .filter((javac) => existsSync(javac))
    .map((javac) => dirname(dirname(realpathSync(javac))));
  const installed = INSTALL_FOLDERS.filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .flatMap((home) => [home, join(home, 'Contents', 'Home')]);
  return [...(process.env.JAVA_HOME ? [process.env.JAVA_HOME] : []), ...onPath, ...installed];
}

function jdkAt(home: string): Jdk[] {
  const releaseFile = join(home, 'release');
  if (!existsSync(releaseFile) || !existsSync(join(home, 'bin', `javac${EXECUTABLE_SUFFIX}`))) return [];
  const version = /^JAVA_VERSION="(?:1\.)?(\d+)/m.exec(readFileSync(releaseFile, 'utf8'));
  return version ? [{ home, release: Number(version[1]) }] : [];
}

/** The oldest JDK that is new enough, so that installing a newer one does not change what the fixtures compile to. */
export function jdkHome(minimumRelease: number = BASE_RELEASE): string {
  const needed = Math.max(minimumRelease, BASE_RELEASE);
  const found = candidateHomes()
    .flatMap(jdkAt)
    .sort((a, b) => a.release - b.release);
  const chosen = found.find(({ release }) => release >= needed);
  if (chosen) return chosen.home;
  const releases = [...new Set(found.map(({ release }) => release))].join(', ') || 'none';
  throw new Error(`This needs JDK ${needed} or later (found: ${releases}). Install one, or point JAVA_HOME at it.`);
}

/** Java 8 itself, which the vendor's SDK is written for. `.ci/run` installs it in the cache. */
export function java8Home(): string {
  const homes = [process.env.JAVA8_HOME ?? [], join(cacheFolder(), 'jdk8'), candidateHomes()].flat();
  const home = homes.find((each) => existsSync(join(each, 'jre', 'lib', 'rt.jar')) && existsSync(join(each, 'bin')));
  if (home === undefined) throw new Error('This needs JDK 8. Run .ci/run once, or point JAVA8_HOME at one.');
  return home;
}

/** The path of `java`, `javac`, `javap` or another of a JDK's programs. */
export function jdkTool(name: string, minimumRelease?: number): string {
  return join(jdkHome(minimumRelease), 'bin', name + EXECUTABLE_SUFFIX);
}
