import { expect, test } from 'vitest';
import { allRules, ruleById } from '../../src/findings/catalog/index.js';

const idsWhere = (isFaulty) =>
  allRules()
    .filter(isFaulty)
    .map(({ id }) => id);
const CHINESE = /\p{Script=Han}/u;

test('ids are unique, so each finds its own rule', () => {
  expect(idsWhere((rule) => ruleById(rule.id) !== rule)).toEqual([]);
  expect(ruleById('constructor')).toBeUndefined();
});

test('ids are lower-case words joined by dots and hyphens', () => {
  expect(idsWhere(({ id }) => !/^[a-z0-9]+([.-][a-z0-9]+)*$/.test(id))).toEqual([]);
});

test('every rule that is not supported has a remedy and says what work it takes', () => {
  expect(idsWhere(({ status, remedy, fix }) => status !== 'supported' && !(remedy && fix))).toEqual([]);
});

test('every sentence is in both languages', () => {
  const isUntranslated = (text) => text && (text.en === '' || CHINESE.test(text.en) || !CHINESE.test(text.zh));
  expect(idsWhere(({ message, remedy }) => isUntranslated(message) || isUntranslated(remedy))).toEqual([]);
});
