import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { reachableMethods } from '../support/reachable.js';
import { checkJar, isLinkFault } from './support/command.js';
import { runWithCoverage } from './support/coverage.js';
import { outputIn } from './support/local-runner.js';
import { INPUT_FILES, RUNNABLE_JOBS } from './support/runnable-jobs.js';
import { workspace } from './support/workspace.js';

describe("a job that runs on Hadoop's local runner", () => {
  it.for(Object.keys(RUNNABLE_JOBS))('runs only reachable methods, and has no link finding: %s', async (name, test) => {
    const job = RUNNABLE_JOBS[name]();
    const folder = workspace(INPUT_FILES);
    const ran = await runWithCoverage(folder, job);
    expect(ran.status, ran.stderr).toBe(0);
    expect(outputIn(join(folder, 'out'))).not.toBe('');
    expect(ran.methods).not.toEqual([]);

    const reachable = await reachableMethods(job.jar, job.main);
    const { findings, methods } = checkJar(job.jar, '--main', job.main);
    await test.annotate(`${ran.methods.length} methods ran, ${reachable.size} are reachable, the jar has ${methods}`);
    expect(ran.methods.filter((method) => !reachable.has(method))).toEqual([]);
    // Keeping everything in would satisfy the line above.
    expect(reachable.size).toBeLessThan(methods);
    expect(findings.filter((finding) => finding.inScope && isLinkFault(finding))).toEqual([]);
  });
});
