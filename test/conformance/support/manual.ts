import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../../scripts/toolchain/paths.js';

/** The first code block under a heading of the manual, so that what is tested is what people copy. */
export function documentedCode(page: string, heading: string) {
  const text = readFileSync(join(PROJECT_ROOT, 'docs', page), 'utf8');
  const code = /^```\w+\n(.*?)^```/ms.exec(text.split(`# ${heading}\n`)[1] ?? '')?.[1];
  if (!code) throw new Error(`docs/${page} has no code under "${heading}".`);
  return code;
}
