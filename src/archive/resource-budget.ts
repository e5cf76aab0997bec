import type { Chosen } from './choose-entries.js';
import { charge, entryOf } from './container.js';
import { MIB } from './limits.js';
import type { Part } from './list-entries.js';

/** Resources stay in memory, and a jar may hold a gigabyte of XML that is only data. */
const MOST_RESOURCE_BYTES = 32 * MIB;

function isSiteConfiguration({ path }: Chosen): boolean {
  return path.endsWith('-site.xml');
}

/** Keeps the resources that fit, smallest first, and counts them against the limits. Returns the rest, and warns. */
export function skipSurplusResources(parts: readonly Part[]): ReadonlySet<Chosen> {
  const resources = parts
    .flatMap(({ scope, chosen }) => chosen.filter(({ role }) => role === 'resource').map((it) => ({ scope, it })))
    .sort((left, right) => left.it.file.size - right.it.file.size);
  let room = MOST_RESOURCE_BYTES;
  const skipped: typeof resources = [];
  for (const resource of resources) {
    const { file } = resource.it;
    if (file.size > room && !isSiteConfiguration(resource.it)) {
      skipped.push(resource);
      continue;
    }
    room -= file.size;
    charge(file, resource.scope);
  }
  const last = skipped.at(-1);
  if (last) {
    const most = `${MOST_RESOURCE_BYTES / MIB} MiB`;
    const text = {
      en: `XML and properties files come to more than ${most}, so the largest (${skipped.length}, this one among them) were taken for data and not searched for configuration keys.`,
      zh: `XML 和 properties 文件合计超过 ${most}，其中最大的 ${skipped.length} 个（含此条目）被视为数据文件，未检查其中的配置项。`,
    };
    last.scope.log.add({ code: 'resources-skipped', text }, entryOf(last.scope, last.it.file.name));
  }
  return new Set(skipped.map(({ it }) => it));
}
