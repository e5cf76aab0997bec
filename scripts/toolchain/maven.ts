import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jdkHome } from './jdk.js';
import { cacheFolder, withScratchFolder } from './paths.js';
import { mustRun } from './run.js';

export const HADOOP_CLIENT = 'org.apache.hadoop:hadoop-client:2.7.2';

export const DEPENDENCY_PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';

interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly type: string;
  readonly classifier: string;
}

function parseCoordinates(text: string): Coordinates {
  const [group, artifact, version, type = 'jar', classifier = ''] = text.split(':');
  if (!group || !artifact || !version) throw new Error(`"${text}" is not group:artifact:version[:type[:classifier]].`);
  return { group, artifact, version, type, classifier };
}

/** Runs Maven in a project's folder, and throws if the build fails. */
export function maven(folder: string, args: readonly string[]): string {
  // These runs are short, so the quick JIT alone is fastest.
  const env = { JAVA_HOME: jdkHome(), MAVEN_OPTS: `-XX:TieredStopAtLevel=1 ${process.env.MAVEN_OPTS ?? ''}` };
  return mustRun('mvn', ['--batch-mode', '--quiet', ...args], { cwd: folder, env });
}

/** The path of one artifact, `group:artifact:version[:type[:classifier]]`, without its dependencies. */
export function resolveJar(coordinates: string): string {
  const { group, artifact, version, type, classifier } = parseCoordinates(coordinates);
  const name = `${[artifact, version, classifier].filter(Boolean).join('-')}.${type}`;
  const cached = join(cacheFolder('maven', group), name);
  if (!existsSync(cached)) {
    withScratchFolder((folder) => {
      maven(folder, [`${DEPENDENCY_PLUGIN}:copy`, `-Dartifact=${coordinates}`, `-DoutputDirectory=${folder}`]);
      renameSync(join(folder, name), cached);
    });
  }
  return cached;
}

/** A POM's `<dependency>` element. */
function dependencyXml(coordinates: string, scope = 'compile'): string {
  const { group, artifact, version, type, classifier } = parseCoordinates(coordinates);
  const fields = { groupId: group, artifactId: artifact, version, type, classifier, scope };
  const elements = Object.entries(fields).map(([name, value]) => (value ? `<${name}>${value}</${name}>` : ''));
  return `<dependency>${elements.join('')}</dependency>`;
}

/** The jars of the artifacts and of all that they bring, in Maven's order. */
export function resolveClasspath(coordinates: readonly string[]): string[] {
  if (coordinates.length === 0) return [];
  const key = createHash('sha256').update(coordinates.join(' ')).digest('hex').slice(0, 16);
  const cached = join(cacheFolder('maven', 'classpaths'), `${key}.txt`);
  const read = (): string[] => readFileSync(cached, 'utf8').trim().split(delimiter);
  if (existsSync(cached) && read().every((jar) => existsSync(jar))) return read();
  withScratchFolder((folder) => {
    writeFileSync(
      join(folder, 'pom.xml'),
      `<project><modelVersion>4.0.0</modelVersion>
        <groupId>mrcompat</groupId><artifactId>classpath</artifactId><version>1</version>
        <dependencies>${coordinates.map((each) => dependencyXml(each)).join('')}</dependencies>
      </project>`,
    );
    maven(folder, [`${DEPENDENCY_PLUGIN}:build-classpath`, '-Dmdep.outputFile=classpath.txt']);
    renameSync(join(folder, 'classpath.txt'), cached);
  });
  return read();
}
