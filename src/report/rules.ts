import { effortOfFix } from '../gate/effort.js';
import { groupBy } from '../model/group-by.js';
import type { Language } from '../model/language.js';
import { defaultSeverity, type Rule, STATUSES } from '../model/rule.js';
import { basisPhrase, listed, withoutPackages } from './digest/phrases.js';
import { JsonLines, jsonDocument } from './json.js';
import { code, prose } from './markdown/text.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable, usableWidth } from './terminal/layout.js';
import { createPalette } from './terminal/palette.js';
import { widest } from './terminal/width.js';
import { WORDING } from './wording/index.js';

export interface RuleOptions {
  readonly lang?: Language | undefined;
  readonly color?: boolean | undefined;
  readonly width?: number | undefined;
}

export type RuleFormat = 'text' | 'json' | 'markdown';

/** The list of rules. */
export function renderRules(rules: readonly Rule[], format: RuleFormat, options: RuleOptions = {}): string {
  const lang = options.lang ?? 'en';
  if (format === 'json') return rulesAsJson(rules, lang);
  const groups = STATUSES.map((status) => ({ status, rules: rules.filter((rule) => rule.status === status) }));
  const sections = groups
    .filter((group) => group.rules.length > 0)
    .map((group) => (format === 'text' ? textSection(group, options) : markdownSection(group, lang)));
  if (format === 'text') sections.push(paragraph(WORDING[lang].explainHint, usableWidth(options.width)));
  return joined(sections);
}

/** All that is known of each rule. */
export function renderExplanation(rules: readonly Rule[], options: RuleOptions = {}): string {
  return joined(rules.map((rule) => explanation(rule, options)));
}

function joined(sections: readonly (readonly string[])[]): string {
  return sections.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function rulesAsJson(rules: readonly Rule[], lang: Language): string {
  const entries = rules.map((rule) => ({
    id: rule.id,
    status: rule.status,
    basis: rule.basis,
    severity: defaultSeverity(rule),
    rows: rule.rows,
    covers: rule.covers,
    message: rule.message[lang],
    remedy: rule.remedy?.[lang] ?? null,
    fix: rule.fix,
  }));
  return [...jsonDocument(new JsonLines(entries))].join('');
}

interface RuleGroup {
  readonly status: Rule['status'];
  readonly rules: readonly Rule[];
}

function textSection({ status, rules }: RuleGroup, { lang = 'en', color = false, width }: RuleOptions): string[] {
  const words = WORDING[lang];
  const palette = createPalette(color);
  const columns = usableWidth(width);
  const title = [
    { text: words.status[status], paint: palette.heading },
    { text: words.aside(words.statusMeaning[status], words.rules(rules.length)) },
  ];
  const rows = rules.map((rule): Cell[] => [
    { text: rule.id, paint: palette.status[status], whole: true },
    { text: basisPhrase(rule.basis, rule.rows, words) },
    { text: listed(rule.covers.map(withoutPackages), 1, words), paint: palette.faint },
  ]);
  return [...flow(title, columns), ...indent(squeezedTable(rows, columns - 2), 2)];
}

/** Rules with the same effect and remedy share an entry, so that each sentence stands once. */
function markdownSection({ status, rules }: RuleGroup, lang: Language): string[] {
  const words = WORDING[lang];
  const families = groupBy(rules, ({ message, remedy }) => `${message[lang]}\n${remedy?.[lang]}`);
  return [
    `## ${words.status[status]}${words.colon}${words.statusMeaning[status]}`,
    ...[...families.values()].flatMap((family) => (family[0] ? markdownEntry(family[0], family, lang) : [])),
  ];
}

function markdownEntry({ message, remedy }: Rule, family: readonly Rule[], lang: Language): string[] {
  const words = WORDING[lang];
  const ids = family.map(({ id }) => code(id));
  const members = family.map(({ id, basis, rows, covers }) => {
    const name = words.aside(code(id), basisPhrase(basis, rows, words));
    return covers.length > 0 ? `- ${name}${words.colon}${covers.map(code).join(', ')}` : `- ${name}`;
  });
  const blocks = [
    `### ${listed(ids, 1, words)}`,
    prose(message[lang]),
    ...(remedy ? [`${words.remedy}${words.colon}${prose(remedy[lang])}`] : []),
    members.join('\n'),
  ];
  return blocks.flatMap((block) => ['', block]);
}

function explanation(rule: Rule, { lang = 'en', color = false, width }: RuleOptions): string[] {
  const words = WORDING[lang];
  const { column } = words;
  const palette = createPalette(color);
  const severity = defaultSeverity(rule);
  const status = words.aside(words.status[rule.status], words.statusMeaning[rule.status]);
  const fields: [string, Cell[]][] = [
    [column.status, [{ text: status, paint: palette.status[rule.status] }]],
    [column.severity, [{ text: words.severity[severity], paint: palette.severity[severity] }]],
    [column.basis, [{ text: basisPhrase(rule.basis, rule.rows, words) }]],
    [column.effect, [{ text: rule.message[lang] }]],
    [words.remedy, rule.remedy ? [{ text: rule.remedy[lang], paint: palette.remedy }] : []],
    [column.work, rule.fix ? [{ text: words.effortHeading[effortOfFix(rule.fix)] }] : []],
    [column.covers, rule.covers.map((text) => ({ text, paint: palette.place }))],
  ];
  const margin = widest(fields.map(([name]) => name)) + 2;
  const inner = usableWidth(width) - margin - 2;
  const body = fields
    .filter(([, cells]) => cells.length > 0)
    .flatMap(([name, cells]) => {
      const lines = cells.flatMap((cell) => flow([cell], inner));
      return labelled({ text: name, paint: palette.faint }, margin, lines);
    });
  return [...paragraph(rule.id, usableWidth(width), palette.strong), ...indent(body, 2)];
}
