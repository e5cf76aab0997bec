import { readJsonFile } from '../../files/json-file.js';
import type { Baseline, BaselineArtifact, BaselineEntry } from './baseline.js';

/** Reads and validates a baseline. Throws a `UsageError` that names the file and the cause. */
export function loadBaseline(path: string): Promise<Baseline> {
  return readJsonFile<Baseline>(path, 'baseline');
}

/** JSON with one finding on each line, so that a diff shows exactly what was accepted or mended. */
export function formatBaseline({ version, artifacts }: Baseline): string {
  return `{\n  "version": ${version},\n  "artifacts": ${list(artifacts.map(formatArtifact), '  ')}\n}\n`;
}

function formatArtifact({ name, findings }: BaselineArtifact): string {
  const lines = list(findings.map(formatEntry), '      ');
  return `{\n      "name": ${JSON.stringify(name)},\n      "findings": ${lines}\n    }`;
}

function formatValue(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(formatValue).join(', ')}]` : JSON.stringify(value);
}

function formatEntry({ in: place, rule, api, given, severity, risk, count, jobs }: BaselineEntry): string {
  const members = Object.entries({ in: place, rule, api, given, severity, risk, count, jobs })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${formatValue(value)}`);
  return `{ ${members.join(', ')} }`;
}

function list(items: readonly string[], indent: string): string {
  return items.length === 0 ? '[]' : `[\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}]`;
}
