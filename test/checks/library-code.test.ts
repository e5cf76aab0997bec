import { expect, test } from 'vitest';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'checks/library/library.jar';

const own = await entriesOf(JAR, /^com\//);
const parser = await entriesOf(JAR, /^org\//);
const pom = (group, artifact) => ({
  [`META-INF/maven/${group}/${artifact}/pom.properties`]: `groupId=${group}\nartifactId=${artifact}\nversion=1.0`,
});
const ownPom = pom('com.acme', 'clicks');
const parserPom = pom('org.example', 'parser');
const nested = async (entries) => ({ 'lib/parser-1.0.jar': (await jarOf(entries)).bytes });

test.each([
  ['shaded', 'org.example:parser:1.0', { ...parser, ...parserPom }],
  ['shaded without its coordinates', 'org.example', parser],
  ['in lib/', 'org.example:parser:1.0', await nested({ ...parser, ...parserPom })],
  ['in lib/ without its coordinates', 'parser-1.0.jar', await nested(parser)],
])('a library %s is named %s, and only what it always does is sure', async (_, name, entries) => {
  const { concerns } = await inspectJar(await jarOf({ ...own, ...ownPom, ...entries }));
  for (const file of ['Lookup.java', 'Parser.java']) {
    expect(asMarks(concerns, file)).toEqual(marksIn('checks/library/src', file));
  }
  expect(concerns.map(({ library }) => library)).toEqual([null, name, name, name]);
});
