/** The first and last Java release that has something. `last` is null while it lasts. */
export interface Releases {
  readonly first: number;
  readonly last: number | null;
}

/** The releases that the index records. A release outside them is taken to be like the nearest one. */
export const OLDEST_JAVA = 8;
export const NEWEST_JAVA = 25;

/** A class that a job finds at run time without bringing it: Hadoop's, one of Hadoop's dependencies', or Java SE's. */
export interface PlatformType {
  readonly name: string;
  readonly origin: 'hadoop' | 'dependency' | 'jdk';
  readonly access: number;
  readonly superName: string | null;
  readonly interfaces: readonly string[];
  readonly releases: Releases;
  /**
   * Access flags by `memberKey`, for the members of all releases. The only private member listed is a constructor
   * without parameters, which Hadoop calls by reflection.
   */
  readonly members: ReadonlyMap<string, number>;
  /** The members that came later than the type, or went earlier. */
  readonly memberReleases: ReadonlyMap<string, Releases>;
}

export function memberKey(name: string, descriptor: string): string {
  return descriptor[0] === '(' ? name + descriptor : `${name}:${descriptor}`;
}

export function splitMemberKey(key: string): [name: string, descriptor: string] {
  const end = key.search(/[(:]/);
  return [key.slice(0, end), key.slice(key[end] === ':' ? end + 1 : end)];
}

export function includesRelease({ first, last }: Releases, java: number): boolean {
  return first <= Math.max(java, OLDEST_JAVA) && (last === null || java <= last);
}
