import type { Language } from '../../model/language.js';
import { en, type Wording } from './en.js';
import { zh } from './zh.js';

export type { Wording };

/** Every word that a report adds to its findings. The compiler refuses a missing translation. */
export const WORDING: Readonly<Record<Language, Wording>> = { en, zh };
