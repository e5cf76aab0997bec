// Inspections written out as data, to reach each branch of the gate. The tests of `check` use real jars.

import { STEP_CLASSES } from '../../src/model/step.js';

export function observation({ location = {}, ...rest } = {}) {
  return {
    rule: 'throwing-rule',
    status: 'throws',
    basis: 'table',
    severity: 'error',
    rows: [9],
    kind: 'call',
    api: 'org.apache.hadoop.mapred.JobConf#setJar(java.lang.String)',
    label: 'JobConf.setJar',
    location: { entry: 'p/A.class', class: 'p.A', method: 'main', sourceFile: 'A.java', line: 3, ...location },
    message: 'It throws.',
    remedy: 'Delete it.',
    fix: 'delete',
    library: null,
    jobs: [],
    jobsByName: [],
    role: null,
    callPath: null,
    ...rest,
  };
}

export const warning = (rest = {}) =>
  observation({ rule: 'no-op-rule', status: 'no-op', severity: 'warning', ...rest });
export const risk = (rest = {}) => observation({ rule: 'risky-rule', basis: 'inferred', severity: 'warning', ...rest });
export const note = (rest = {}) => observation({ rule: 'unlisted', status: 'unlisted', severity: 'note', ...rest });
export const supported = (rest = {}) => observation({ rule: 'fine', status: 'supported', severity: 'none', ...rest });

export function step(rest = {}) {
  const unset = { values: [null], unknown: false };
  const settings = Object.fromEntries([...STEP_CLASSES, 'reducers'].map((name) => [name, unset]));
  return { api: 'mapreduce', location: observation().location, ...settings, inputs: [], outputs: [], ...rest };
}

export const UNREAD = { code: 'bad-class', severity: 'error', entry: 'p/B.class', message: 'Damaged.' };
export const DOUBT = { code: 'odd-name', severity: 'warning', entry: 'p/C.class', message: 'Odd.' };

export function inspection(findings, { jobs = [], ...rest } = {}) {
  return {
    path: 'job.jar',
    sha256: null,
    classes: 1,
    methods: 1,
    scope: 'jar',
    jobs: jobs.map((main) => ({ main, reachableMethods: 1, steps: [], stepsComplete: true })),
    findings,
    problems: [],
    ...rest,
  };
}
