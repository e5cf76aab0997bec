// Writes the rule lists in docs/ from the rules themselves: npm run generate:docs
import { writeFileSync } from 'node:fs';
import { allRules } from '../src/findings/catalog/index.js';
import { LANGUAGES, type Language } from '../src/model/language.js';
import { renderRules } from '../src/report/index.js';

const PAGES: Readonly<Record<Language, string>> = { en: 'rules.md', zh: 'rules.zh.md' };

for (const lang of LANGUAGES) {
  writeFileSync(new URL(`../docs/${PAGES[lang]}`, import.meta.url), renderRules(allRules(), 'markdown', { lang }));
}
