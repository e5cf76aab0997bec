import type { Resource } from './resource.js';

const NONE: readonly never[] = [];

/** Finds the files that a string in the code may open. */
export class ResourceNames {
  private readonly byName = new Map<string, Resource[]>();

  constructor(resources: readonly Resource[]) {
    for (const resource of resources) {
      if (resource.service !== null) continue;
      const { fileName, entry } = resource;
      const bundle = entry.path.replace(/\.properties$/, '').replaceAll('/', '.');
      for (const name of new Set([fileName, `/${fileName}`, entry.path, `/${entry.path}`, bundle])) {
        // Only strings with a dot are looked at. A bundle at the root counts as unnamed, and so for every job.
        if (!name.includes('.')) continue;
        this.byName.set(name, [...(this.byName.get(name) ?? []), resource]);
      }
    }
  }

  openedBy(text: string): readonly Resource[] {
    return this.byName.size === 0 ? NONE : (this.byName.get(text) ?? NONE);
  }
}
