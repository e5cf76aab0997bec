import type { Check } from '../drafts/draft.js';
import type { Rule } from '../model/rule.js';
import { bundledHadoop } from './bundled-hadoop.js';
import { classVersions } from './class-version.js';
import { computedReflection } from './computed-reflection.js';
import { counters } from './counters.js';
import { driverStatics } from './driver-statics.js';
import { dynamicLanguages } from './dynamic-languages.js';
import { fileSystems } from './file-system.js';
import { hiddenToString } from './hidden-to-string.js';
import { ignoredInputFormats } from './ignored-input-format.js';
import { limits } from './limits.js';
import { linkage } from './linkage.js';
import { loadingChecks } from './loading/index.js';
import { missingClasses } from './missing-classes.js';
import { ownComparators } from './own-comparator.js';
import { ownKeyTypes } from './own-key-type.js';
import { sandbox } from './sandbox/index.js';
import { tableKeys } from './table/keys.js';
import { tableMembers } from './table/members.js';
import { tableTypes } from './table/types.js';
import { unloadableConfigs } from './unloadable-config.js';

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
];

/** The rules beyond the table. */
export const checkRules: readonly Rule[] = checks.flatMap(({ rules }) => rules);
