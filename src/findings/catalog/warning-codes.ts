import { ARCHIVE_WARNING_CODES } from '../../archive/index.js';

/** The warnings about an input that only its classes and files can show. */
export const CONTENT_WARNING_CODES = ['misplaced-class', 'malformed-config', 'no-hadoop-use', 'no-step'] as const;

/** The problems that a config may ignore. */
export const WARNING_CODES: readonly string[] = [...ARCHIVE_WARNING_CODES, ...CONTENT_WARNING_CODES];
