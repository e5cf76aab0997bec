import { distance } from 'fastest-levenshtein';
import { HADOOP_PACKAGE } from '../../registry/index.js';
import { allRules } from './rules.js';
import { topicNames } from './topics.js';

const MOST_SUGGESTIONS = 5;
const SHORTEST_FRAGMENT = 3;
/** The share of a query's characters that may be wrong. */
const TOLERANCE = 0.3;

/** Rule ids, APIs, keys and topics that are a few typing slips from the query, or else contain it. Nearest first. */
export function nearMatches(query: string): string[] {
  const wanted = bareName(query).toLowerCase();
  if (wanted.length < SHORTEST_FRAGMENT) return [];
  const allowed = Math.ceil(wanted.length * TOLERANCE);
  const scored = candidates().map((name) => {
    const slips = Math.min(...endings(name.toLowerCase()).map((ending) => distance(wanted, ending)));
    const contains = name.toLowerCase().includes(wanted);
    return { name, score: slips <= allowed ? slips : contains ? allowed + 1 : Number.POSITIVE_INFINITY };
  });
  return scored
    .filter(({ score }) => Number.isFinite(score))
    .sort((a, b) => a.score - b.score)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

function candidates(): string[] {
  const names = allRules().flatMap(({ id, covers }) => [...covers.map(bareName), id]);
  return [...new Set(names.filter((name) => !/[\s*]/.test(name))), ...topicNames()];
}

function bareName(api: string): string {
  return api
    .replace(HADOOP_PACKAGE, '')
    .replace(/\(.*|\.\*$/s, '')
    .replace('#', '.');
}

/** `a.b.c`, `b.c` and `c`: people leave out the front of a name. */
function endings(name: string): string[] {
  return name.split('.').map((_, index, segments) => segments.slice(index).join('.'));
}
