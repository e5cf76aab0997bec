import { readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { withScratchFolder } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';

const RESOLVER = fileURLToPath(new URL('ResolveReferences.java', import.meta.url));
const INSTRUCTION = /^ +(\d+): (\w+) .*\/\/ (Field|Method|InterfaceMethod) (?:(\S+)\.)?"?([^\s":]+)"?:(\S+)$/gm;

export async function classNamesIn(...jars: string[]) {
  const zips = await Promise.all(jars.map((jar) => JSZip.loadAsync(readFileSync(jar))));
  return new Set(zips.flatMap((zip) => zip.file(/\.class$/).map(({ name }) => name.replace(/\.class$/, ''))));
}

export const hadoopClassNames = () =>
  classNamesIn(...resolveClasspath([HADOOP_CLIENT]).filter((jar) => basename(jar).startsWith('hadoop-')));

/** The calls and field accesses in what `javap -v` prints for one class. */
function referencesInClass(text: string) {
  const [self, parent] = ['this_class', 'super_class'].map(
    (key) => RegExp(`${key}: .*// "?([^\\s"]+)`).exec(text)?.[1],
  );
  const members = text.slice(text.indexOf('\n{\n')).split(/^ {2}(?=\S)/m);
  return members.flatMap((member) => {
    const lines = [...member.matchAll(/^ +line (\d+): (\d+)$/gm)]
      .map(([, line, start]) => ({ line: Number(line), start: Number(start) }))
      .sort((a, b) => a.start - b.start);
    return [...member.matchAll(INSTRUCTION)].map(([, offset, opcode, kind, owner = self, name, descriptor]) => ({
      ...{ opcode, kind, owner, name, descriptor },
      class: self.replaceAll('/', '.'),
      line: lines.findLast(({ start }) => start <= Number(offset))?.line,
      isSuperCall: name === '<init>' && owner === parent && member.includes(`${self.replaceAll('/', '.')}(`),
    }));
  });
}

/**
 * A jar's calls and field accesses as javap shows them, but for those on the JDK's types and on arrays. A JVM with Hadoop
 * 2.7.2 says where each is declared, or why it does not link.
 */
export async function referencesIn(jar: string, libraries: readonly string[] = []) {
  const listing = mustRun(jdkTool('javap'), ['-p', '-v', '-cp', jar, ...(await classNamesIn(jar))]);
  const references = listing
    .split(/^Classfile /m)
    .slice(1)
    .flatMap(referencesInClass)
    .filter(({ owner }) => !/^(javax?\/|org\/(w3c|xml)\/|"\[)/.test(owner));
  const answers = withScratchFolder((folder) => {
    const questions = references.map((each) => [each.opcode, each.kind, each.owner, each.name, each.descriptor]);
    writeFileSync(join(folder, 'references'), questions.map((question) => question.join(' ')).join('\n'));
    const classpath = [...resolveClasspath([HADOOP_CLIENT]), jar, ...libraries.map(resolveJar)].join(delimiter);
    // Verifying a class would load types that have nothing to do with the reference.
    const args = ['-Xverify:none', '-cp', classpath, RESOLVER, join(folder, 'references')];
    return mustRun(jdkTool('java'), args).split(/\r?\n/);
  });
  return references.map((reference, index) => {
    const answer = answers[index];
    return { ...reference, declaredIn: answer[0] === '!' ? null : answer, fault: answer[0] === '!' ? answer : null };
  });
}
