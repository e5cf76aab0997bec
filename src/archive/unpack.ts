// The second pass: inflates the entries that the first pass chose.
import type { Entry } from './artifact.js';
import type { Chosen, Role } from './choose-entries.js';
import { type Container, charge, entryOf, type Unpacker } from './container.js';
import { mayHoldConfiguration, startsAsXml } from './disguised-xml.js';
import { filesIncludedBy } from './included-files.js';
import type { Part } from './list-entries.js';
import { zipContainer } from './zip/container.js';

export interface Delivery {
  readonly unpacker: Unpacker;
  readonly skipped: ReadonlySet<Chosen>;
  readonly accept: (entry: Entry, role: Role) => void;
}

/** Delivers the files that the resources include, and those that they include in turn. */
async function unpackIncluded(
  container: Container,
  part: Part,
  resources: Entry[],
  delivery: Delivery,
  seen = new Set<string>(),
): Promise<void> {
  const { scope } = part;
  for (const { path } of resources) seen.add(path);
  for (const resource of resources) {
    for (const file of filesIncludedBy(resource.path, resource.bytes, part.files)) {
      if (seen.has(file.name)) continue;
      seen.add(file.name);
      charge(file, scope);
      const entry = entryOf(scope, file.name);
      const bytes = await scope.log.attempt(entry, () => container.read(file));
      if (!bytes) continue;
      const included = { entry, container: scope.container, path: file.name, bytes };
      resources.push(included);
      delivery.accept(included, 'resource');
    }
  }
}

/** Delivers the small data files that turn out to be XML. Data is not checked, so one that cannot be read is passed over. */
async function unpackDisguised(
  container: Container,
  part: Part,
  resources: Entry[],
  delivery: Delivery,
): Promise<void> {
  const seen = new Set(resources.map(({ path }) => path));
  const found: Entry[] = [];
  for (const file of mayHoldConfiguration(part.files)) {
    const bytes = seen.has(file.name) ? undefined : await container.read(file).catch(() => undefined);
    if (bytes && startsAsXml(bytes))
      found.push({ entry: file.name, container: '', path: file.name, bytes, isData: true });
  }
  for (const entry of found) delivery.accept(entry, 'resource');
  await unpackIncluded(container, part, found, delivery, seen);
}

/** Delivers a container's own files first, and then those of each archive in it. */
export async function unpack(container: Container, part: Part, delivery: Delivery): Promise<void> {
  const { scope } = part;
  const wanted = part.chosen.filter((chosen) => !delivery.skipped.has(chosen));
  const files = wanted.map(({ file }) => file);
  const resources: Entry[] = [];
  let done = 0;
  for await (const batch of container.readMany?.(files, delivery.unpacker) ?? [files.map(() => undefined)]) {
    let index = 0;
    for (const { file, role, path } of wanted.slice(done, done + batch.length)) {
      const name = entryOf(scope, file.name);
      const bytes = batch[index++] ?? (await scope.log.attempt(name, () => container.read(file)));
      if (!bytes) continue;
      const plain = { entry: name, container: scope.container, path, bytes };
      const isMisspelt = container.isArchive && (!file.isUtf8 || file.name.includes('\\'));
      const entry: Entry = isMisspelt ? { ...plain, isMisspelt } : plain;
      if (role === 'class') for (const signer of part.signers) signer.verifyClass(file.name, bytes);
      else resources.push(entry);
      delivery.accept(entry, role);
    }
    done += batch.length;
  }
  await unpackIncluded(container, part, resources, delivery);
  if (scope.container === '') await unpackDisguised(container, part, resources, delivery);
  for (const nested of part.nested) {
    const source = nested.kept ?? (await scope.log.attempt(nested.scope.container, () => container.open(nested.file)));
    if (!source) continue;
    await unpack(zipContainer(source, nested.scope), nested, delivery).finally(source.close);
  }
}
