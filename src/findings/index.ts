import type { Facts } from '../analysis/facts.js';
import { trimBodies } from '../analysis/ir/control-flow.js';
import type { Method } from '../analysis/ir/method.js';
import { checks } from '../checks/index.js';
import type { Diagnostic, DiagnosticSite } from '../checks/shared/diagnostic.js';
import { jobsByName, roleOf } from '../checks/shared/jobs.js';
import { planFix } from '../migration/fix/plan.js';
import { isFixable } from '../migration/fix/refusal.js';
import { groupBy } from '../model/group-by.js';
import type { CallStep, Observation } from '../model/inspection.js';
import type { Language } from '../model/language.js';
import { defaultSeverity, isAtLeast, type Severity } from '../model/rule.js';
import { unlistedRule } from '../registry/index.js';
import { callPathsOf } from './call-paths.js';
import { mergeCopies } from './copies.js';
import { givenTo } from './given.js';
import { type Placed, place } from './placed.js';

/** A use that a check beyond the table has a verdict on is not also `unlisted`. */
function diagnosticsOf(facts: Facts): Diagnostic[] {
  const byCheck = checks.map((check) => {
    trimBodies();
    return { check, diagnostics: check.run(facts) };
  });
  const beyondTable = byCheck.filter(({ check }) => check.rules.length > 0).flatMap(({ diagnostics }) => diagnostics);
  const judged = new Map<Method, Set<number>>();
  for (const { site } of beyondTable) {
    if (site && 'pc' in site) judged.set(site.method, (judged.get(site.method) ?? new Set<number>()).add(site.pc));
  }
  const isJudged = (site: DiagnosticSite): boolean =>
    site !== null && 'pc' in site && judged.get(site.method)?.has(site.pc) === true;
  return byCheck.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ rule, site }) => rule !== unlistedRule || !isJudged(site)),
  );
}

function byLine({ location: left }: Placed, { location: right }: Placed): number {
  return (left.line ?? 0) - (right.line ?? 0);
}

function byEntry({ location: left }: Placed, { location: right }: Placed): number {
  return Number((left.entry ?? '') > (right.entry ?? '')) - Number((left.entry ?? '') < (right.entry ?? ''));
}

/** The artifact's own findings, then its files', then its classes'. */
function inOrder(diagnostics: readonly Diagnostic[], facts: Facts): Placed[] {
  const placed = diagnostics.map((diagnostic) => place(diagnostic, facts));
  const byClass = groupBy(placed, ({ type }) => type);
  const ordered = (byClass.get(null) ?? []).sort((left, right) => byEntry(left, right) || byLine(left, right));
  for (const type of facts.hierarchy.jarClasses) {
    const inClass = byClass.get(type);
    if (inClass) for (const each of mergeCopies(inClass.sort(byLine), facts.locator)) ordered.push(each);
  }
  return ordered;
}

function severityOf({ diagnostic }: Placed): Severity {
  return diagnostic.severity ?? defaultSeverity(diagnostic.rule);
}

function libraryOf({ type, diagnostic: { site } }: Placed, { libraries }: Facts): string | null {
  if (type) return libraries.of(type);
  return site && 'resource' in site ? libraries.at(site.resource.entry.container, site.resource.entry.path) : null;
}

function observationOf(placed: Placed, callPath: CallStep[] | null, lang: Language, facts: Facts): Observation {
  const { rule, subject, lane } = placed.diagnostic;
  const reach = facts.graph.reachOfAny(placed.nodes);
  const jobs = placed.diagnostic.jobs ?? reach.jobs(lane);
  const fixPlan = rule.cure && planFix(rule.cure, [placed.diagnostic, ...(placed.copies ?? [])], facts);
  const matters = isAtLeast(severityOf(placed), 'warning') && rule.impact !== 'harmless';
  return {
    rule: rule.id,
    status: rule.status,
    basis: rule.basis,
    severity: severityOf(placed),
    rows: rule.rows,
    kind: subject.kind,
    api: subject.api,
    label: subject.label,
    given: matters ? givenTo(placed.diagnostic, facts) : undefined,
    location: placed.location,
    message: rule.message[lang],
    remedy: rule.remedy?.[lang] ?? null,
    fix: rule.fix,
    impact: rule.impact,
    fixable: isFixable(fixPlan, facts.artifact),
    fixPlan,
    library: libraryOf(placed, facts),
    jobs,
    jobsByName: jobsByName(jobs, reach),
    role: placed.type ? roleOf(reach, lane) : null,
    callPath,
  };
}

/** Runs every check, and gives each finding its place, its jobs and its words. */
export function observe(facts: Facts, lang: Language): Observation[] {
  const findings = inOrder(diagnosticsOf(facts), facts);
  const paths = callPathsOf(
    findings.filter((placed) => isAtLeast(severityOf(placed), 'warning')),
    facts,
  );
  return findings.map((placed) => {
    trimBodies();
    return observationOf(placed, paths.get(placed) ?? null, lang, facts);
  });
}
