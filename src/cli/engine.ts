// Node's saved bytecode for its own modules is refused once a flag changes, so those that a check needs load first.
import 'node:crypto';
import 'node:fs/promises';
import 'node:zlib';
import { setFlagsFromString } from 'node:v8';

/** Node 20's. Later versions have a middle tier that does the same job, and lack some of these flags. */
const V8_VERSION = '11.3.';

const FLAGS = [
  // A run is short. By default the optimiser spends more time on lukewarm functions than they ever save.
  '--interrupt-budget=400000',
  '--max-inlined-bytecode-size=60',
  // Most functions run too seldom to be optimised, and gain from inline caches that start early.
  '--interrupt-budget-factor-for-feedback-allocation=2',
  // Nearly all that a run allocates early on stays alive, so collecting it often gains nothing.
  '--semi-space-growth-factor=16',
];

export function tuneEngine(v8Version: string): void {
  if (v8Version.startsWith(V8_VERSION)) for (const flag of FLAGS) setFlagsFromString(flag);
}
