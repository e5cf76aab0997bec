import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { resolveJar } from '../../../scripts/toolchain/maven.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { type LocalJob, runLocally } from './local-runner.js';

const JACOCO = '0.8.13';

function coveredMethods(report: string) {
  const methods: string[] = [];
  const parser = new SaxesParser();
  let owner = '';
  let method = '';
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'class') owner = attributes.name;
    if (name === 'method') method = `${owner}.${attributes.name}${attributes.desc}`;
    if (name === 'counter' && method && attributes.type === 'METHOD' && attributes.covered === '1')
      methods.push(method);
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'method') method = '';
  });
  parser.write(report).close();
  return methods;
}

/**
 * Runs a job under JaCoCo, and gives the jar's methods that ran, as `com/acme/A.map(Ljava/lang/Object;)V`. JaCoCo knows
 * a class by its bytes, so Hadoop's own copy of a library that the jar also holds does not count.
 */
export async function runWithCoverage(folder: string, job: LocalJob) {
  const [data, classes, report] = ['jacoco.exec', 'classes.jar', 'jacoco.xml'].map((name) => join(folder, name));
  // JaCoCo refuses two classes of one name, as a multi-release jar has.
  const zip = (await JSZip.loadAsync(readFileSync(job.jar))).remove('META-INF');
  writeFileSync(classes, await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }));
  const packages = new Set(zip.file(/\.class$/).map(({ name }) => name.replace(/[^/]*$/, '*').replaceAll('/', '.')));

  const agent = resolveJar(`org.jacoco:org.jacoco.agent:${JACOCO}:jar:runtime`);
  const outcome = runLocally(folder, job, [`-javaagent:${agent}=destfile=${data},includes=${[...packages].join(':')}`]);
  const cli = ['-XX:TieredStopAtLevel=1', '-jar', resolveJar(`org.jacoco:org.jacoco.cli:${JACOCO}:jar:nodeps`)];
  mustRun(jdkTool('java'), [...cli, 'report', data, '--classfiles', classes, '--xml', report]);
  return { ...outcome, methods: coveredMethods(readFileSync(report, 'utf8')) };
}
