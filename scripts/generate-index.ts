import { writeFileSync } from 'node:fs';
import { packBlocks } from '../src/hadoop/index-format.js';
import { buildIndexBlocks } from './type-index/build.js';

const index = packBlocks(await buildIndexBlocks());
writeFileSync(new URL('../src/hadoop/type-index.bin', import.meta.url), index);
console.log(`Wrote src/hadoop/type-index.bin (${index.length} bytes).`);
