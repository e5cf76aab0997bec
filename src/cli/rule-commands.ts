import { allRules, explain, forbiddenApisSignatures, topic } from '../findings/catalog/index.js';
import { UsageError } from '../model/errors.js';
import type { Language } from '../model/language.js';
import { renderExplanation, renderRules } from '../report/index.js';
import { indent, paragraph, usableWidth } from '../report/terminal/layout.js';
import type { Arguments } from './arguments.js';
import { deliver, destinationOf } from './destination.js';
import { type Host, styleOf } from './host.js';
import { refuseOverwrites } from './overwrites.js';
import { print } from './streams.js';

/** Markdown for a terminal: prose is wrapped and loses its marks, and code is indented and kept whole for copying. */
function asPlainText(markdown: string, width: number | undefined): string {
  const blocks = markdown
    .trim()
    .split('\n\n')
    .map((block) =>
      block.startsWith('```')
        ? indent(block.split('\n').slice(1, -1), 2)
        : paragraph(block.replace(/^#+ |\*\*|`/g, '').replaceAll('\n', ' '), usableWidth(width)),
    );
  return blocks.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

export async function runExplain({ operands }: Arguments, lang: Language, host: Host): Promise<void> {
  const query = operands.join(' ').trim();
  if (query === '') {
    throw new UsageError({
      en: 'Name a rule, an API or a key, as in "mrcompat explain Job.setOutputFormatClass", or a topic: mapping or porting.',
      zh: '请指定规则、API 或配置项，例如“mrcompat explain Job.setOutputFormatClass”；也可指定主题 mapping 或 porting。',
    });
  }
  const style = styleOf(host.stdout, host);
  const page = topic(query, lang);
  if (page !== null) return print(host.stdout, [asPlainText(page, style.width)]);
  const { rules, suggestions } = explain(query);
  if (rules.length > 0) return print(host.stdout, [renderExplanation(rules, { lang, ...style })]);
  const hasHints = suggestions.length > 0;
  throw new UsageError({
    en: `No rule matches "${query}". ${hasHints ? `Did you mean ${suggestions.join(', ')}?` : '"mrcompat rules" lists them all.'}`,
    zh: `没有与“${query}”匹配的规则。${hasHints ? `是否想查 ${suggestions.join('、')}？` : '可用“mrcompat rules”列出所有规则。'}`,
  });
}

export async function runRules(args: Arguments, lang: Language, host: Host): Promise<void> {
  const [surplus] = args.operands;
  if (surplus !== undefined) {
    throw new UsageError({
      en: `"mrcompat rules" takes no "${surplus}". To look one thing up, use "mrcompat explain".`,
      zh: `“mrcompat rules”不接受参数“${surplus}”。如需查询单项，请使用“mrcompat explain”。`,
    });
  }
  const format = args.choice('format', ['text', 'json', 'markdown', 'forbidden-apis'] as const) ?? 'text';
  const destination = destinationOf(args.text('output') ?? '-', host);
  refuseOverwrites([destination], []);
  const style = destination.kind === 'stdout' ? styleOf(host.stdout, host) : {};
  const text =
    format === 'forbidden-apis' ? forbiddenApisSignatures() : renderRules(allRules(), format, { lang, ...style });
  return deliver(destination, [text], host);
}
