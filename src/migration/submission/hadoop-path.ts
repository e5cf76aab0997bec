import { posix, resolve, sep } from 'node:path';

/** Hadoop's `Path` takes all before a colon for a scheme, unless a slash comes first. One letter is a Windows drive. */
const PARTS = /^(?:([^:/]{2,}):)?(?:\/\/([^/]*))?(.*)$/s;

export interface HeldPath {
  /** As Hadoop 2.7.2 stores it in a job, such as `file:/foo`. */
  readonly full: string;
  /** Without its scheme and host. */
  readonly bare: string;
  readonly scheme: string;
  /** Whether it depends on the working directory. */
  readonly isRelative: boolean;
}

export function hasDrive(path: string): boolean {
  return /^[a-z]:[\\/]/i.test(path);
}

/** Hadoop takes a path with a drive only on Windows, so it is read as there wherever the check runs. */
function rooted(path: string): string {
  return hasDrive(path) ? `/${path.replaceAll('\\', '/')}` : path.replaceAll(sep, '/');
}

/** What Hadoop makes of a path in a driver that runs in this folder, with the local file system as its default. */
export function heldPath(spelt: string): HeldPath {
  const [, scheme, host, path = ''] = PARTS.exec(rooted(spelt)) ?? [];
  const isRelative = !path.startsWith('/') && !host;
  const bare = posix.resolve(isRelative ? rooted(resolve('.')) : '/', path);
  return {
    full: `${scheme ?? 'file'}:${host ? `//${host}` : ''}${bare}`,
    bare,
    scheme: scheme ?? 'file',
    isRelative,
  };
}

/**
 * The same where the default file system is `prefix`, as `defaultFileSystem` gives it. Undefined if that leaves the
 * path unknown: on another file system, a relative path lies in the home folder of whoever runs the job.
 */
export function heldOn(prefix: string | null, spelt: string): HeldPath | undefined {
  const local = heldPath(spelt);
  const [, scheme, host] = PARTS.exec(spelt) ?? [];
  // A path with a scheme and no host takes the host of the default file system, if that has the same scheme.
  const takesHost = scheme !== 'file' && !host && (prefix?.startsWith(`${scheme}:`) ?? true);
  if (prefix === '' || (scheme !== undefined && !takesHost)) return local;
  return prefix === null || local.isRelative ? undefined : heldPath(prefix + local.bare);
}

/** A path that Hadoop holds just as it is spelt. */
export function unqualified(spelt: string): HeldPath {
  return { full: spelt, bare: heldPath(spelt).bare, scheme: PARTS.exec(spelt)?.[1] ?? '', isRelative: false };
}
