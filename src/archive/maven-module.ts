import type { Entry, MavenModule } from './artifact.js';

/** Maven writes these three keys plainly. The folder names stand in for any that a tool left out. */
export function mavenModuleOf({ container, path, bytes }: Entry): MavenModule | undefined {
  const [, group, artifact] = /^META-INF\/maven\/([^/]+)\/([^/]+)\/pom\.properties$/.exec(path) ?? [];
  if (group === undefined || artifact === undefined) return undefined;
  const text = bytes.toString();
  const property = (key: string): string | undefined =>
    new RegExp(`^[ \\t]*${key}[ \\t]*[=:][ \\t]*(\\S+)`, 'm').exec(text)?.[1];
  const version = property('version');
  if (version === undefined) return undefined;
  return { container, group: property('groupId') ?? group, artifact: property('artifactId') ?? artifact, version };
}
