import type { Check } from '../shared/diagnostic.js';
import { analysisLimits } from './analysis-limit.js';
import { instantiation } from './instantiation.js';
import { manifestMain } from './manifest-main.js';
import { nestedClasses } from './nested-classes.js';
import { reachedLinks } from './reached-links.js';
import { staleSignatures } from './stale-signatures.js';
import { unresolvedCompilation } from './unresolved-compilation.js';
import { wrongSupertypes } from './wrong-supertype.js';

/** What stops a job from loading or linking, besides missing classes and another version of Hadoop. */
export const loadingChecks: readonly Check[] = [
  reachedLinks,
  nestedClasses,
  instantiation,
  wrongSupertypes,
  manifestMain,
  staleSignatures,
  unresolvedCompilation,
  analysisLimits,
];
