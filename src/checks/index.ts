import type { Rule } from '../model/rule.js';
import { contracts } from './contracts/index.js';
import { classVersions } from './loading/class-version.js';
import { computedReflection } from './loading/computed-reflection.js';
import { dynamicLanguages } from './loading/dynamic-languages.js';
import { loadingChecks } from './loading/index.js';
import { linkage } from './loading/linkage.js';
import { missingClasses } from './loading/missing-classes.js';
import { unloadableConfigs } from './loading/unloadable-config.js';
import { bundledHadoop } from './platform/bundled-hadoop.js';
import { counters } from './platform/counters.js';
import { driverStatics } from './platform/driver-statics.js';
import { fileSystems } from './platform/file-system.js';
import { hiddenToString } from './platform/hidden-to-string.js';
import { ignoredInputFormats } from './platform/ignored-input-format.js';
import { limits } from './platform/limits.js';
import { ownComparators } from './platform/own-comparator.js';
import { ownKeyTypes } from './platform/own-key-type.js';
import { sandbox } from './platform/sandbox/index.js';
import type { Check } from './shared/diagnostic.js';
import { tableKeys } from './table/keys.js';
import { tableMembers } from './table/members.js';
import { tableTypes } from './table/types.js';

export const checks: readonly Check[] = [
  tableTypes,
  tableMembers,
  tableKeys,
  unloadableConfigs,
  hiddenToString,
  bundledHadoop,
  classVersions,
  linkage,
  missingClasses,
  ...loadingChecks,
  ownKeyTypes,
  ownComparators,
  ignoredInputFormats,
  fileSystems,
  sandbox,
  limits,
  counters,
  driverStatics,
  computedReflection,
  dynamicLanguages,
  contracts,
];

/** The rules beyond the table. */
export const checkRules: readonly Rule[] = checks.flatMap(({ rules }) => rules);
