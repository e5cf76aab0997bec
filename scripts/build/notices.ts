import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../toolchain/paths.js';

const DATA_CREDITS = `Apache Hadoop 2.7.2

The type index (src/hadoop/type-index.bin) lists names and signatures from Apache Hadoop and the
libraries it depends on. It holds none of their code.
Apache Hadoop is copyright The Apache Software Foundation, under the Apache License, Version 2.0
(https://www.apache.org/licenses/LICENSE-2.0).
This product includes software developed by The Apache Software Foundation (https://www.apache.org/).

The statuses of the rules come from "Compatibility with Hadoop MapReduce", in Alibaba Cloud's
MaxCompute documentation.`;

const ISC_TERMS = `Permission to use, copy, modify, and/or distribute this software for any purpose with or without
fee is hereby granted, provided that the above copyright notice and this permission notice appear
in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS
SOFTWARE INCLUDING ALL IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE
AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT, INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES
WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN ACTION OF CONTRACT,
NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE
OF THIS SOFTWARE.`;

/** Packages that are published without the licence file of their repository. */
const UNPUBLISHED_NOTICES: Readonly<Record<string, string>> = {
  saxes: `Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors\n\n${ISC_TERMS}`,
};

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(PROJECT_ROOT, folder, 'package.json'), 'utf8'));
  const files = readdirSync(join(PROJECT_ROOT, folder));
  const read = (file: string): string => readFileSync(join(PROJECT_ROOT, folder, file), 'utf8').trim();
  const texts = files.filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file)).map(read);
  // A few packages keep their licence at the end of their README.
  const inReadme = files
    .filter((file) => /^readme/i.test(file))
    .flatMap((file) => /^#+ licen[cs]e.*/ims.exec(read(file)) ?? []);
  const notice = (texts.length > 0 ? texts : inReadme).join('\n\n') || UNPUBLISHED_NOTICES[name];
  if (!notice) throw new Error(`${name} is bundled, but no licence text was found in ${folder}.`);
  return `${name} ${version} (${license})\n\n${notice}`;
}

export function thirdPartyNotices(bundled: readonly string[]): string {
  const folders = new Set(bundled.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const heading = 'The mrcompat command includes the following work of others.';
  return `${[heading, DATA_CREDITS, ...[...folders].sort().map(noticeOf)].join(`\n\n${'='.repeat(100)}\n`)}\n`;
}
