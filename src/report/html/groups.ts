import type { Finding } from '../../model/report.js';

/** The causes and libraries that the summary links to, so that a link shows just the findings that it counts. */
export class Groups {
  readonly #names = new Map<Finding, string>();
  #count = 0;

  /** Gives the group's name among the filters. Titles may repeat, so it is numbered. */
  add(title: string, findings: readonly Finding[]): string {
    const name = `${++this.#count}. ${title}`;
    for (const finding of findings) this.#names.set(finding, name);
    return name;
  }

  nameOf(finding: Finding): string {
    return this.#names.get(finding) ?? '';
  }
}
