import type { Locator } from '../analysis/ir/locator.js';
import type { Method, Site } from '../analysis/ir/method.js';
import { goesOn, instructionOffsets, opcodeAt } from '../classfile/instructions.js';
import { Op } from '../classfile/opcodes.js';
import { localAccess } from '../classfile/stack-effect.js';
import type { Code } from '../classfile/structure.js';
import { groupBy } from '../model/group-by.js';
import type { Placed } from './placed.js';

function siteOf({ diagnostic: { site } }: Placed): Site | null {
  return site && 'pc' in site ? site : null;
}

/** Where a catch-all handler ends: it loads the exception that it stored, and throws it on. */
function rethrowAfter(code: Code, handler: number): number {
  let wasLoad = false;
  for (const pc of instructionOffsets(code)) {
    if (pc > handler && wasLoad && opcodeAt(code, pc) === Op.ATHROW) return pc;
    wasLoad = localAccess(code, pc)?.action === 'load';
  }
  return handler;
}

/** Whether the instruction is in the copy of a `finally` block, or of closing a resource, that follows an exception. */
function isInCatchAll({ method, pc }: Site): boolean {
  const { code, file } = method.declaration;
  const catchAlls = code.handlers.filter(
    ({ catchType, handler }) =>
      handler <= pc && (catchType === 0 || file.pool.text(catchType) === 'java/lang/Throwable'),
  );
  return catchAlls.length > 0 && pc < rethrowAfter(code, Math.max(...catchAlls.map(({ handler }) => handler)));
}

/** Where the stretch of code that holds the instruction starts. A new line, a jump or the edge of a `try` starts one. */
function stretchOf({ method, pc }: Site, locator: Locator): number {
  const { code } = method.declaration;
  const starts = [
    ...locator.lines(method).map((entry) => entry.pc),
    ...code.handlers.flatMap(({ end, handler }) => [end, handler]),
    ...instructionOffsets(code).filter((each) => !goesOn(opcodeAt(code, each))),
  ];
  return starts.reduce((latest, start) => (start <= pc && start > latest ? start : latest), 0);
}

/** Findings that look the same and stand on one line. The n-th of each copy of the line is the same use. */
function mergeAlike(alike: readonly Placed[], locator: Locator): Placed[] {
  const sites = alike.map(siteOf).filter((site) => site !== null);
  if (sites.length < alike.length) return [...alike];
  const isInlined = sites.some((site) => locator.isInlined(site));
  const withFinally = new Set(sites.filter(isInCatchAll).map(({ method }) => method));
  const counts = new Map<Method, Map<number, number>>();
  const originals = new Map<Method | null, Placed[]>();
  const kept: Placed[] = [];
  sites.forEach((site, index) => {
    const { method } = site;
    const placed = alike[index] as Placed;
    const copy = isInlined || withFinally.has(method) ? stretchOf(site, locator) : 0;
    const inMethod = counts.get(method) ?? new Map<number, number>();
    const ordinal = inMethod.get(copy) ?? 0;
    counts.set(method, inMethod.set(copy, ordinal + 1));
    // Each constructor has a copy of the field initialisers, and each caller one of an inline function.
    const family = isInlined || method.name === '<init>' ? null : method;
    const known = originals.get(family) ?? [];
    originals.set(family, known);
    const original = known[ordinal];
    if (original) {
      original.nodes.push(...placed.nodes);
      original.copies = [...(original.copies ?? []), placed.diagnostic];
    } else {
      known.push(placed);
      kept.push(placed);
    }
  });
  return kept;
}

function likenessOf({ diagnostic: { rule, subject, lane, severity } }: Placed): string {
  return [rule.id, subject.kind, subject.api, subject.label, lane, severity].join('\n');
}

function mergeLine(onLine: readonly Placed[], locator: Locator): readonly Placed[] {
  if (new Set(onLine.map(({ diagnostic }) => diagnostic.subject.api)).size === onLine.length) return onLine;
  const groups = [...groupBy(onLine, likenessOf).values()];
  return groups.flatMap((group) => (group.length > 1 ? mergeAlike(group, locator) : group));
}

/** Makes one finding of the copies that a compiler makes of a line. The findings are one class's, sorted by line. */
export function mergeCopies(sorted: readonly Placed[], locator: Locator): Placed[] {
  const merged: Placed[] = [];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    const first = sorted[start] as Placed;
    const { line } = first.location;
    while (line !== null && sorted[end]?.location.line === line) end++;
    if (end - start === 1) merged.push(first);
    else for (const placed of mergeLine(sorted.slice(start, end), locator)) merged.push(placed);
  }
  return merged;
}
