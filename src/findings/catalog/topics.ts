import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { UsageError } from '../../model/errors.js';
import type { Language, Text } from '../../model/language.js';
import { PORTS, type Port } from '../../registry/index.js';
import { MAPPING_TOPIC } from './mapping-topic.js';

/** What `explain` answers beside rules. */
export function topicNames(): string[] {
  return ['mapping', 'porting', ...PORTS.map((port) => `porting ${port}`)];
}

const MAPPING = /^(?:(?:table[ -]?)?mappings?|mapping\.json|表?映射|(?:-d)?odps_hadoopmr_table_res_conf)$/;
const PORTING = /^(?:ports?|porting|改写)(?:\s+|$)/;

const PORTING_PAGE: Text = { en: 'porting.md', zh: 'porting.zh.md' };
const ASK_FOR_ONE: Text = { en: 'Show a worked example of a manual port with:', zh: '查看手动改写的示例：' };

/** The topic that a query names, as Markdown. Null if it names none. */
export function topic(query: string, lang: Language): string | null {
  const name = query.trim().toLowerCase();
  if (MAPPING.test(name)) return MAPPING_TOPIC[lang];
  const kind = name.replace(PORTING, '');
  if (kind === '' && name !== '') return portingOverview(lang);
  const port = PORTS.find((each) => each === kind.replace(/\s+/g, '-'));
  if (port) return portingSection(port, lang);
  if (kind === name) return null;
  throw new UsageError({
    en: `There is no port named "${kind}". The ports are ${PORTS.join(', ')}.`,
    zh: `没有名为“${kind}”的改写示例。现有的示例：${PORTS.join('、')}。`,
  });
}

function portingOverview(lang: Language): string {
  const opening = portingPage(lang).split('\n\n').slice(0, 4);
  const commands = PORTS.map((port) => `mrcompat explain porting ${port}`).join('\n');
  return [...opening, ASK_FOR_ONE[lang], `\`\`\`\n${commands}\n\`\`\``].join('\n\n');
}

function portingSection(port: Port, lang: Language): string | null {
  const sections = portingPage(lang).split(/^(?=## )/m);
  return sections.find((section) => section.slice(0, section.indexOf('\n')).includes(`\`${port}\``)) ?? null;
}

/** The manual ships in the package, so the command shows the very snippets that the tests hold to the fixtures. */
function portingPage(lang: Language): string {
  const path = join(dirname(createRequire(import.meta.url).resolve('#package')), 'docs', PORTING_PAGE[lang]);
  try {
    return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  } catch {
    throw new UsageError({
      en: `Cannot read ${path}, which is part of mrcompat. Install the package again.`,
      zh: `无法读取 mrcompat 自带的 ${path}，请重新安装。`,
    });
  }
}
