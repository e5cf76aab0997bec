export type { Artifact, Entry, MavenModule, ReadOptions, ReadProblem, Signature } from './artifact.js';
export { expandInputs } from './expand-inputs.js';
export { DEFAULT_LIMITS } from './limits.js';
export { ARCHIVE_ERROR_CODES, ARCHIVE_WARNING_CODES } from './problems.js';
export { readArtifact } from './read-artifact.js';
