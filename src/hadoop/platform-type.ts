/** A class that a job finds at run time without bringing it: Hadoop's, one of Hadoop's dependencies', or Java SE's. */
export interface PlatformType {
  readonly name: string;
  readonly origin: 'hadoop' | 'dependency' | 'jdk';
  readonly access: number;
  readonly superName: string | null;
  readonly interfaces: readonly string[];
  /** The first and last Java release that has it; `last` is null while it lasts. */
  readonly releases: { readonly first: number; readonly last: number | null };
  /** Access flags by `memberKey`, private members left out. Empty for a dependency, whose members are not indexed. */
  readonly members: ReadonlyMap<string, number>;
}

export function memberKey(name: string, descriptor: string): string {
  return descriptor[0] === '(' ? name + descriptor : `${name}:${descriptor}`;
}
