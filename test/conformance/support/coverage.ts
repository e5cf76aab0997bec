import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { type LocalJob, runLocally } from './local-runner.js';
import { classNamesIn } from './references.js';

const JACOCO = '0.8.13';

let hadoopClasspath: Promise<Set<string>> | undefined;
const suppliedByHadoop = () => (hadoopClasspath ??= classNamesIn(...resolveClasspath([HADOOP_CLIENT])));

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

/** Runs a job under JaCoCo, and gives the jar's methods that ran, as `com/acme/A.map(Ljava/lang/Object;)V`. */
export async function runWithCoverage(folder: string, job: LocalJob) {
  const [data, classes, report] = ['jacoco.exec', 'classes.jar', 'jacoco.xml'].map((name) => join(folder, name));
  // JaCoCo refuses two classes of one name, as a multi-release jar has.
  const zip = (await JSZip.loadAsync(readFileSync(job.jar))).remove('META-INF');
  // Hadoop comes first on the class path, so of a library that both have, it is not the jar's copy that runs.
  for (const name of await suppliedByHadoop()) if (zip.file(`${name}.class`)) zip.remove(`${name}.class`);
  writeFileSync(classes, await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }));
  const packages = new Set(zip.file(/\.class$/).map(({ name }) => name.replace(/[^/]*$/, '*').replaceAll('/', '.')));

  const agent = resolveJar(`org.jacoco:org.jacoco.agent:${JACOCO}:jar:runtime`);
  const outcome = runLocally(folder, job, [`-javaagent:${agent}=destfile=${data},includes=${[...packages].join(':')}`]);
  const cli = ['-XX:TieredStopAtLevel=1', '-jar', resolveJar(`org.jacoco:org.jacoco.cli:${JACOCO}:jar:nodeps`)];
  mustRun(jdkTool('java'), [...cli, 'report', data, '--classfiles', classes, '--xml', report]);
  return { ...outcome, methods: coveredMethods(readFileSync(report, 'utf8')) };
}
