import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { lineOf } from '../../model/location.js';

export function placeOf(site: Site, { locator }: Facts): string {
  return lineOf(locator.ofSite(site).location);
}

/**
 * The place of the first of the sites that one job may run along with the call. Where no job is known to make it, any
 * may. `counts` is asked last, so it may be costly.
 */
export function firstAlongside<Each extends Site>(
  call: Site,
  sites: readonly Each[],
  facts: Facts,
  counts: (site: Each) => boolean = () => true,
): string | null {
  const jobs = facts.graph.reachOfSite(call).jobs();
  const found = sites.find((site) => {
    const reach = facts.graph.reachOfSite(site);
    return (jobs.length === 0 || jobs.some((job) => reach.includes(job, 'any'))) && counts(site);
  });
  return found ? placeOf(found, facts) : null;
}
