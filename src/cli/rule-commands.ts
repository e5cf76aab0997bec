import { allRules, explain, forbiddenApisSignatures } from '../catalog/index.js';
import { UsageError } from '../model/errors.js';
import type { Language } from '../model/language.js';
import { renderExplanation, renderRules } from '../report/index.js';
import type { Arguments } from './arguments.js';
import { deliver, destinationOf } from './destination.js';
import { type Host, styleOf } from './host.js';
import { refuseOverwrites } from './overwrites.js';
import { print } from './streams.js';

export async function runExplain({ operands }: Arguments, lang: Language, host: Host): Promise<void> {
  const query = operands.join(' ').trim();
  if (query === '') {
    throw new UsageError({
      en: 'Name a rule, an API or a key, as in "mrcompat explain Job.setOutputFormatClass".',
      zh: '请指定规则、API 或配置项，例如“mrcompat explain Job.setOutputFormatClass”。',
    });
  }
  const { rules, suggestions } = explain(query);
  if (rules.length > 0) return print(host.stdout, [renderExplanation(rules, { lang, ...styleOf(host.stdout, host) })]);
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
