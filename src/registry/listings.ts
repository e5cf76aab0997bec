import type { Entry } from './entry.js';
import { internalName } from './names.js';
import type { Match } from './query.js';
import { entries } from './rules/index.js';

export interface TypeListing {
  readonly match: Match;
  readonly subclassStatics: boolean;
}

/** The entries, keyed for look-up by internal name. */
export interface Listings {
  /** By owner, then by signature. */
  readonly members: Map<string, Map<string, Match>>;
  readonly types: Map<string, TypeListing>;
  readonly supertypes: Map<string, Match>;
  /** By prefix, which ends in a slash. */
  readonly packages: Map<string, Match>;
}

let built: Listings | undefined;

export function listings(): Listings {
  if (built) return built;
  built = { members: new Map(), types: new Map(), supertypes: new Map(), packages: new Map() };
  for (const entry of entries) add(built, entry);
  return built;
}

function add({ members, types, supertypes, packages }: Listings, { rule, targets }: Entry): void {
  for (const member of targets.members ?? []) {
    const [owner = '', signature = ''] = member.split('#');
    const ofOwner = members.get(internalName(owner)) ?? new Map<string, Match>();
    members.set(internalName(owner), ofOwner.set(signature, { rule, level: 'member' }));
  }
  for (const type of targets.types ?? []) {
    types.set(internalName(type), {
      match: { rule, level: 'type' },
      subclassStatics: targets.subclassStatics ?? false,
    });
  }
  for (const type of targets.supertypes ?? []) supertypes.set(internalName(type), { rule, level: 'type' });
  for (const name of targets.packages ?? []) packages.set(`${internalName(name)}/`, { rule, level: 'package' });
}
