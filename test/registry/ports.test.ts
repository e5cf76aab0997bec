import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/pipeline/index.js';
import { PORTS } from '../../src/registry/index.js';
import { fixturePath } from '../support/fixtures.js';
import { mainOfPort, PORT_JARS } from './ports.js';

async function reportOn(jar, port) {
  const report = await check(fixturePath(jar), { main: [mainOfPort(port)], failOn: 'warning' });
  return { verdict: report.verdict, blocking: report.artifacts[0].findings.filter(({ blocking }) => blocking) };
}

describe.each(PORTS)('%s', (port) => {
  test('the original has an error whose remedy points to this port', async () => {
    const { blocking } = await reportOn(PORT_JARS.before, port);
    const remedies = blocking.filter(({ severity }) => severity === 'error').map(({ remedy }) => remedy);
    expect(remedies).toContainEqual(expect.stringContaining(`"mrcompat explain porting ${port}"`));
  });

  test('the port to the plug-in has no error or warning', async () => {
    expect(await reportOn(PORT_JARS.plugin, port)).toEqual({ verdict: 'pass', blocking: [] });
  });

  test.each(['porting.md', 'porting.zh.md'])('%s quotes the original and both ports', (page) => {
    const sections = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8').split(/^## /m);
    const section = sections.find((text) => text.split('\n')[0].includes(`\`${port}\``));
    const snippets = [...section.matchAll(/^```java\n(.*?)^```/gms)].map(([, code]) => code);
    expect(snippets).toHaveLength(3);
    const unindented = (text) => `\n${text.replace(/^ +/gm, '')}`;
    for (const [index, folder] of ['src', 'plugin', 'native'].entries()) {
      const source = readFileSync(fixturePath(`ports/${folder}/${mainOfPort(port).replace('.', '/')}.java`), 'utf8');
      for (const excerpt of snippets[index].split('// …\n')) expect(unindented(source)).toContain(unindented(excerpt));
    }
  });
});
