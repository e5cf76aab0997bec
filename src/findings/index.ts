import type { Facts } from '../analysis/facts.js';
import type { Method } from '../analysis/ir/method.js';
import { checks } from '../checks/index.js';
import type { Draft, Spot } from '../drafts/draft.js';
import { jobsByName, roleOf } from '../drafts/jobs.js';
import { groupBy } from '../model/group-by.js';
import type { CallStep, Observation } from '../model/inspection.js';
import type { Language } from '../model/language.js';
import { defaultSeverity, isAtLeast, type Severity } from '../model/rule.js';
import { unlistedRule } from '../registry/index.js';
import { isFixable } from '../rewrite/refusal.js';
import { treatmentOf } from '../rewrite/treatment.js';
import { callPathsOf } from './call-paths.js';
import { mergeCopies } from './copies.js';
import { type Placed, place } from './placed.js';

/** A use that a check beyond the table has a verdict on is not also `unlisted`. */
function draftsOf(facts: Facts): Draft[] {
  const byCheck = checks.map((check) => ({ check, drafts: check.run(facts) }));
  const beyondTable = byCheck.filter(({ check }) => check.rules.length > 0).flatMap(({ drafts }) => drafts);
  const judged = new Map<Method, Set<number>>();
  for (const { spot } of beyondTable) {
    if (spot && 'pc' in spot) judged.set(spot.method, (judged.get(spot.method) ?? new Set<number>()).add(spot.pc));
  }
  const isJudged = (spot: Spot): boolean =>
    spot !== null && 'pc' in spot && judged.get(spot.method)?.has(spot.pc) === true;
  return byCheck.flatMap(({ drafts }) => drafts.filter(({ rule, spot }) => rule !== unlistedRule || !isJudged(spot)));
}

function byLine({ location: left }: Placed, { location: right }: Placed): number {
  return (left.line ?? 0) - (right.line ?? 0);
}

function byEntry({ location: left }: Placed, { location: right }: Placed): number {
  return Number((left.entry ?? '') > (right.entry ?? '')) - Number((left.entry ?? '') < (right.entry ?? ''));
}

/** The artifact's own findings, then its files', then its classes'. */
function inOrder(drafts: readonly Draft[], facts: Facts): Placed[] {
  const placed = drafts.map((draft) => place(draft, facts));
  const byClass = groupBy(placed, ({ type }) => type);
  const ordered = (byClass.get(null) ?? []).sort((left, right) => byEntry(left, right) || byLine(left, right));
  for (const type of facts.hierarchy.jarClasses) {
    const inClass = byClass.get(type);
    if (inClass) for (const each of mergeCopies(inClass.sort(byLine), facts.locator)) ordered.push(each);
  }
  return ordered;
}

function severityOf({ draft }: Placed): Severity {
  return draft.severity ?? defaultSeverity(draft.rule);
}

function libraryOf({ type, draft: { spot } }: Placed, { libraries }: Facts): string | null {
  if (type) return libraries.of(type);
  return spot && 'resource' in spot ? libraries.at(spot.resource.entry.container, spot.resource.entry.path) : null;
}

function observationOf(placed: Placed, callPath: CallStep[] | null, lang: Language, facts: Facts): Observation {
  const { rule, subject, lane } = placed.draft;
  const reach = facts.graph.reachOfAny(placed.nodes);
  const jobs = placed.draft.jobs ?? reach.jobs(lane);
  const treatment = rule.cure && treatmentOf(rule.cure, [placed.draft, ...(placed.copies ?? [])], facts);
  return {
    rule: rule.id,
    status: rule.status,
    basis: rule.basis,
    severity: severityOf(placed),
    rows: rule.rows,
    kind: subject.kind,
    api: subject.api,
    label: subject.label,
    location: placed.location,
    message: rule.message[lang],
    remedy: rule.remedy?.[lang] ?? null,
    fix: rule.fix,
    impact: rule.impact,
    fixable: isFixable(treatment, facts.artifact),
    treatment,
    library: libraryOf(placed, facts),
    jobs,
    jobsByName: jobsByName(jobs, reach),
    role: placed.type ? roleOf(reach, lane) : null,
    callPath,
  };
}

/** Runs every check, and gives each finding its place, its jobs and its words. */
export function observe(facts: Facts, lang: Language): Observation[] {
  const findings = inOrder(draftsOf(facts), facts);
  const paths = callPathsOf(
    findings.filter((placed) => isAtLeast(severityOf(placed), 'warning')),
    facts,
  );
  return findings.map((placed) => observationOf(placed, paths.get(placed) ?? null, lang, facts));
}
