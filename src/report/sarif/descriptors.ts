import { ruleById } from '../../findings/catalog/index.js';
import type { Language } from '../../model/language.js';
import { defaultSeverity, type Rule } from '../../model/rule.js';
import { basisPhrase, listed, withoutPackages } from '../digest/phrases.js';
import { code, prose } from '../markdown/text.js';
import { WORDING } from '../wording/index.js';
import { plainMessage, withLiteralBraces } from './message.js';

/** A rule's help, or for the code of a problem with the input, what such a problem means. */
export function descriptorOf(id: string, lang: Language): object {
  const rule = ruleById(id);
  if (rule) return ruleDescriptor(rule, lang);
  const words = WORDING[lang];
  const help = plainMessage(words.problemMeans);
  return { id, shortDescription: plainMessage(words.aside(words.section.problems, id)), fullDescription: help, help };
}

function ruleDescriptor(rule: Rule, lang: Language): object {
  const words = WORDING[lang];
  const { id, status, basis, rows, covers, message, remedy } = rule;
  const subject = listed(covers.map(withoutPackages), 1, words) || id;
  const fields = [
    [words.column.effect, message[lang]],
    ...(remedy ? [[words.remedy, remedy[lang]] as const] : []),
    [words.column.basis, basisPhrase(basis, rows, words)],
  ] as const;
  const markdown = fields.map(([name, text]) => `**${name}**${words.colon}${prose(text)}`);
  return {
    id,
    shortDescription: plainMessage(subject + words.colon + words.status[status]),
    fullDescription: plainMessage(message[lang]),
    help: {
      text: fields.map(([name, text]) => plainMessage(name + words.colon + text).text).join('\n'),
      markdown: withLiteralBraces([...markdown, code(`mrcompat explain ${id}`)].join('\n\n')),
    },
    defaultConfiguration: { level: defaultSeverity(rule) },
    properties: { tags: ['maxcompute', status], basis, rows },
  };
}
