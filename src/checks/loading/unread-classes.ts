import type { Artifact } from '../../archive/artifact.js';

/** Gives a test of whether a class that seems to be missing may lie in a part of the input that could not be read. */
export function mayBeUnread({ problems }: Artifact): (internalName: string) => boolean {
  const entries = problems.flatMap(({ severity, entry }) => (severity === 'error' ? (entry ?? '') : []));
  const isOneFile = (entry: string): boolean => /\.(?:class|xml|properties|MF)$/i.test(entry);
  // A limit stops the reading of all that follows, too.
  if (!entries.every(isOneFile) || problems.some(({ code }) => code === 'limit-exceeded')) return () => true;
  return (name) => entries.some((entry) => `/${entry.replaceAll('\\', '/')}`.endsWith(`/${name}.class`));
}
