export { explain } from './explain.js';
export { forbiddenApisSignatures } from './forbidden-apis.js';
export { allRules, ruleById } from './rules.js';
export { topic } from './topics.js';
