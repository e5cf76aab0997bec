import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { splitArguments } from '../../src/migration/submission/arguments.js';
import { mrcompat } from '../cli/command.js';
import { projectPath, useScratchFolder } from '../gate/scratch.js';

useScratchFolder();

const PAGES = ['docs/submitting.md', 'docs/submitting.zh.md'];
const read = (page) => readFileSync(projectPath(page), 'utf8');
const commandsIn = (text) => Array.from(text.matchAll(/^mrcompat (.*?) +#/gm), ([, line]) => line);

test.each(PAGES)('the three commands of %s lead from a jar to the checked script that it shows', async (page) => {
  const text = read(page);
  const [, jar, main] = /`(fixtures\/\S+\.jar)` \S+ `([\w.]+)`/.exec(text);
  const asTried = (line) => line.replace('com.acme.Count', main);
  copyFileSync(projectPath(jar), 'job.jar');
  const codes = [];
  for (const line of commandsIn(text).slice(0, 3)) codes.push((await mrcompat(splitArguments(asTried(line)))).code);
  expect(codes).toEqual([0, 0, 0]);
  expect(readFileSync('submit/submit.sql', 'utf8')).toContain(asTried(/^jar -D.*\n/m.exec(text)[0]));
});
