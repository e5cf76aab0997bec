import { inspectJar } from '../support/inspect.js';

export const CONTRACT_JARS = [
  ['java', 'java.jar'],
  ['java', 'java-ecj.jar'],
  ['kotlin', 'kotlin.jar'],
  ['scala', 'scala.jar'],
  ['scala', 'scala-3.jar'],
].map(([folder, jar]) => ({ sources: `checks/contracts/${folder}/src`, jar: `checks/contracts/${folder}/${jar}` }));

/** A jar's jobs, and its findings about Hadoop's contracts. */
export async function contractsOf(jar, options = {}) {
  const { jobs, findings } = await inspectJar(jar, options);
  return { mains: jobs.map(({ main }) => main), findings: findings.filter(({ basis }) => basis === 'hadoop') };
}

/** The exception that a finding says Hadoop throws, in English. */
export const quotedIn = ({ message }) => /Hadoop (?:throws|may throw) "(.*)"\.$/.exec(message)?.[1];
