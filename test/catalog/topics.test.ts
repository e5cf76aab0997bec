import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allRules, topic } from '../../src/findings/catalog/index.js';
import { topicNames } from '../../src/findings/catalog/topics.js';
import { registryEntries } from '../../src/registry/index.js';
import { mrcompat } from '../cli/command.js';
import { useScratchFolder } from '../gate/scratch.js';
import { fixturePath } from '../support/fixtures.js';

const CHINESE = /\p{Script=Han}/u;
const remedies = [
  ...allRules().flatMap(({ remedy }) => remedy ?? []),
  ...registryEntries.flatMap(({ guidance }) => guidance?.cases?.map(({ way }) => way.remedy) ?? []),
];

test.each(topicNames())('"explain %s" prints plain text in each language', async (name) => {
  const [en, zh] = [await mrcompat(`explain ${name} --lang en`), await mrcompat(`explain ${name} --lang zh`)];
  expect([en.code, zh.code]).toEqual([0, 0]);
  expect([CHINESE.test(en.stdout), CHINESE.test(zh.stdout)]).toEqual([false, true]);
  expect(en.stdout + zh.stdout).not.toMatch(/`|\*\*|^#|\]\(/m);
});

test('a port shows its own code, and no other', async () => {
  const { stdout } = await mrcompat('explain porting file-name');
  expect(stdout).toContain('\n  String shop = context.getInputTableInfo().getTableName();\n');
  expect(stdout).not.toMatch(/CityYear|Comparator/);
});

test.each([
  ['Table Mapping', 'mapping'],
  ['表映射', 'mapping'],
  ['ODPS_HADOOPMR_TABLE_RES_CONF', 'mapping'],
  ['ports', 'porting'],
  ['cache-files', 'porting cache-files'],
  ['porting cache files', 'porting cache-files'],
])('%s names the topic %s', (query, name) => {
  expect(topic(query, 'en')).toBe(topic(name, 'en') ?? 'a topic');
});

test.each([
  ['porting comparator', 'comparators'],
  ['maping', 'mapping'],
])('the slip in "explain %s" is an error that names %s', async (query, meant) => {
  const { code, stderr } = await mrcompat(`explain ${query}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining(meant)]);
});

describe('the mapping that "explain mapping" shows', () => {
  useScratchFolder();

  test('fits a word count, and stops fitting with other paths', async () => {
    const { stdout } = await mrcompat('explain mapping');
    writeFileSync('mapping.json', /^ {2}\{$.*^ {2}\}$/ms.exec(stdout)[0]);
    const job = [fixturePath('ports/ports-plugin.jar'), '--main', 'ports.CacheFiles', '--fail-on', 'warning'];
    const checked = async (args) => (await mrcompat([...job, '--args', args, '--mapping', 'mapping.json'])).code;
    expect([await checked('/in /out stop.txt'), await checked('/in /other stop.txt')]).toEqual([0, 1]);
  });
});

describe('remedies', () => {
  test('point to the same topic in both languages, and each such topic exists', () => {
    const pointer = (text) => /mrcompat explain ([a-z -]+)/.exec(text)?.[1];
    expect(remedies.filter(({ en, zh }) => pointer(en) !== pointer(zh))).toEqual([]);
    const named = new Set(remedies.flatMap(({ en }) => pointer(en) ?? []));
    expect([...named].sort()).toEqual(
      topicNames()
        .filter((name) => name !== 'porting')
        .sort(),
    );
  });

  test('never send the reader to "the table mapping" without naming an entry or a property', () => {
    const isVague = ({ en }) => /table mapping/.test(en) && !/entry|tableInfos|resolver\.|mrcompat prepare/.test(en);
    expect(remedies.filter(isVague).map(({ en }) => en)).toEqual([]);
  });
});
