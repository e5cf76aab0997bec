import { gate } from '../../src/gate/index.js';
import { check, renderReport } from '../../src/index.js';
import { inspection, observation, supported, warning } from '../gate/inspections.js';
import { projectPath } from '../gate/scratch.js';

export const JOIN = 'com.acme.orders.JoinDriver';
export const COUNT = 'com.acme.orders.CountDriver';
export const ORDERS_JAR = projectPath('fixtures/orders/orders.jar');

export const render = (report, format, options = {}) => [...renderReport(report, format, options)].join('');

export const linesOf = (report, options = {}) => render(report, 'text', options).trimEnd().split('\n');

/** A fixture's jar with its sources, under a name that is the same on every machine. */
export async function checkFixture(name, options = {}) {
  const sourceRoots = [projectPath(`fixtures/${name}/src`)];
  const report = await check(projectPath(`fixtures/${name}/${name}.jar`), { sourceRoots, ...options });
  return { ...report, artifacts: report.artifacts.map((artifact) => ({ ...artifact, path: `${name}.jar` })) };
}

/** A report of findings written out as data, for sizes and shapes that no small jar has. */
export const reportOf = (inspections, options = {}) => gate([inspections].flat(), { sourceRoots: [], ...options });

/** Errors, warnings and supported uses in turn. Every fourth finding is in a library that no job reaches. */
export function crowd({ findings, jobs = 20, rules = 50, libraries = 10, path = 'crowd.jar' }) {
  const mains = Array.from({ length: jobs }, (_, index) => `com.acme.Job${index}`);
  const reaches = mains.map((main) => [main]);
  const kinds = [observation, warning, supported];
  const all = Array.from({ length: findings }, (_, index) => {
    const inLibrary = index % 4 === 3;
    const rule = `rule-${index % 3}-${Math.floor(index / 3) % rules}`;
    const name = `Task${index}`;
    return kinds[index % 3]({
      rule,
      message: `This is what ${rule} does on MaxCompute, in a sentence as long as a real one, which goes on for a while.`,
      remedy: `Mend ${rule}.`,
      fix: ['delete', 'build', 'review', 'port'][(Math.floor(index / 3) % rules) % 4],
      location: { entry: `com/acme/${name}.class`, class: `com.acme.${name}`, sourceFile: `${name}.java` },
      library: inLibrary ? `org.example:library-${Math.floor(index / 4) % libraries}:1.0` : null,
      jobs: inLibrary ? [] : (reaches[index % jobs] ?? []),
    });
  });
  return inspection(all, { path, jobs: mains });
}
