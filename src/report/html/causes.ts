import type { Report } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import {
  causeTitle,
  countsPhrase,
  foldName,
  harmlessPhrase,
  listed,
  problemPhrase,
  remedyOf,
  statusPhrase,
  usePhrase,
} from '../digest/phrases.js';
import { placeOf } from '../digest/places.js';
import { WORDING, type Wording } from '../wording/index.js';
import type { Groups } from './groups.js';
import { html, type Markup } from './markup.js';

const RULES_NAMED = 2;
const CALLS_NAMED = 3;
const MESSAGES_SHOWN = 5;

export function problemCard(digest: Digest, words: Wording): Markup | false {
  const problems = digest.problems.filter(({ suppressed }) => !suppressed);
  if (problems.length === 0) return false;
  return html`<section class="card"><h3>${words.section.problems}</h3><ul class="scroll">${problems.map(
    (problem) => html`<li><span class="badge ${problem.severity}">${words.severity[problem.severity]}</span>
      ${problemPhrase(problem, words)} <code class="faint">${problem.code}</code></li>`,
  )}</ul></section>`;
}

/** The errors and risks of a report with no overview. */
export function sectionCards({ report, sections }: Digest, groups: Groups): Markup[] {
  const words = WORDING[report.language];
  return sections.map(
    ({ title, causes }) => html`<section class="card"><h3>${title}</h3>${causeItems(causes, groups, words)}</section>`,
  );
}

/** What keeps no job from passing. */
export function lesserCards(digest: Digest, groups: Groups): Markup {
  const { report, sections, warnings, libraries, unreached } = digest;
  const words = WORDING[report.language];
  const isAll = sections.length === 0;
  return html`${folded(words.section.warnings, [...causeItems(warnings, groups, words), ...harmlessRow(digest, groups, words)], isAll)}
    ${folded(words.section.libraries, foldRows(libraries, groups, report), false)}
    ${folded(words.section.unreached, foldRows(unreached, groups, report), isAll)}`;
}

function folded(title: string, items: readonly Markup[], isOpen: boolean): Markup | false {
  if (items.length === 0) return false;
  return html`<details class="card" ${isOpen && html`open`}><summary><h3>${title}</h3></summary>${items}</details>`;
}

export function causeItems(causes: readonly Cause[], groups: Groups, words: Wording): Markup[] {
  return causes.map((cause) => {
    const { first, findings, rules, call } = cause;
    const { severity, status } = first;
    const messages = new Set((call ? [first] : findings).map(({ message }) => message));
    const [title, remedy] = [causeTitle(cause, words), remedyOf(cause, words)];
    const places = findings.length === 1 ? placeOf(first) : words.places(findings.length);
    return html`<article class="cause">
      <h4><span class="badge ${severity}">${words.severity[severity]}</span> <code>${title}</code>
        <span class="tint ${status}">${call ? usePhrase(first, first.label, cause, words) : statusPhrase(cause, words)}</span></h4>
      ${[...messages].slice(0, MESSAGES_SHOWN).map((message) => html`<p>${message}</p>`)}
      ${remedy !== null && html`<p><strong class="remedy">${words.remedy}${words.colon}</strong>${remedy}</p>`}
      <p class="facts"><a href="#findings" data-cause="${groups.add(title, findings)}">${places}</a>
        <code class="faint">${listed(rules, RULES_NAMED, words)}</code></p>
    </article>`;
  });
}

function harmlessRow(digest: Digest, groups: Groups, words: Wording): Markup[] {
  const { harmless } = digest;
  if (harmless.length === 0) return [];
  return [
    html`<p class="fold facts"><span>${harmlessPhrase(digest.harmless, CALLS_NAMED, words)}</span>
    <a href="#findings" data-cause="${groups.add(words.harmless, harmless)}">${words.places(harmless.length)}</a></p>`,
  ];
}

function foldRows(folds: readonly Fold[], groups: Groups, report: Report): Markup[] {
  const words = WORDING[report.language];
  return folds.map((fold) => {
    const name = foldName(fold, words);
    return html`<p class="fold facts"><a href="#findings" data-cause="${groups.add(name, fold.findings)}">${name}</a>
      <span>${countsPhrase(fold, report, words)}</span>
      <code class="faint">${listed(fold.rules, RULES_NAMED, words)}</code></p>`;
  });
}
