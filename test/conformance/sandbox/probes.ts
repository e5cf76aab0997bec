// Each line of probes/ is `OUTCOME FINDING: statements`: what a security manager does with the statements in a task,
// and the gravest sandbox finding that they must raise. They work on the fields of runner/Given.java.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPILERS, RUNTIMES } from '../../../scripts/toolchain/compilers.js';
import { packJar } from '../../../scripts/toolchain/jar.js';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { READABLE_PROPERTY } from '../../../src/checks/platform/sandbox/barred.js';
import { contentsBelow } from '../drivers/cached.js';

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));

const LIBRARIES = [
  ...['databind', 'core', 'annotations'].map((name) => `com.fasterxml.jackson.core:jackson-${name}:2.17.2`),
  'com.alibaba:fastjson:1.2.83',
  'com.squareup.okhttp3:okhttp:3.14.9',
  'com.squareup.okio:okio:1.17.2',
  'org.jsoup:jsoup:1.17.2',
  'redis.clients:jedis:2.9.3',
  'org.apache.commons:commons-pool2:2.4.3',
  'org.apache.commons:commons-lang3:3.12.0',
  'org.apache.httpcomponents:httpclient:4.5.14',
  'org.apache.httpcomponents:httpcore:4.4.16',
  'org.hsqldb:hsqldb:2.0.0',
  RUNTIMES.scala,
  RUNTIMES.kotlin,
];

const IMPORTS = `java.io.* java.lang.invoke.MethodHandles java.lang.management.* java.lang.reflect.AccessibleObject
  java.net.* java.net.http.* java.nio.channels.* java.nio.file.* java.security.* java.util.* java.util.concurrent.*
  java.util.concurrent.locks.* java.util.logging.* javax.imageio.* javax.imageio.stream.* javax.xml.parsers.*
  javax.xml.transform.stream.* javax.xml.validation.SchemaFactory com.google.gson.*`.split(/\s+/);

export const probes = () =>
  contentsBelow(here('probes'))
    .flatMap((text) => [...text.matchAll(/^(\w+) ([^:]+): (.*)$/gm)])
    .map(([, outcome, finding, statements]) => ({ outcome, finding, statements }));

const taskSource = (statements: string, index: number) => `package probe${index};
${IMPORTS.map((name) => `import ${name};`).join('\n')}
import static given.Given.*;

public class Task extends org.apache.hadoop.mapreduce.Mapper<Object, Object, Object, Object> {
  public static class Bean implements Serializable {
    private String name = "a";
    public String getName() { return name; }
    public void setName(String name) { this.name = name; }
  }

  @Override protected void setup(Context context) {
    try { probe(); } catch (Throwable e) { throw new Error(e); }
  }

  public static void probe() throws Throwable { ${statements} }
}`;

const jarOf = (classes: string, folders: readonly string[]) =>
  packJar(
    new Map(
      folders.flatMap((folder) =>
        filesBelow(join(classes, folder)).map((file) => [
          `${folder}/${file}`,
          readFileSync(join(classes, folder, file)),
        ]),
      ),
    ),
  );

/** Compiles each probe into a thin jar that holds one mapper, and runs them all under a security manager. */
export async function runProbes(folder: string) {
  const [runner, output, all] = ['runner', 'classes', 'probes.jar'].map((name) => join(folder, name));
  const libraries = [...LIBRARIES.map(resolveJar), ...resolveClasspath([HADOOP_CLIENT])];
  const unit = { release: 17, debug: true, options: [] };
  const runnerSources = { sourceRoot: here('runner'), sources: filesBelow(here('runner')) };
  COMPILERS.javac.compile({ ...unit, ...runnerSources, classpath: [runner], output: runner });
  const packages = probes().map(({ statements }, index) => {
    mkdirSync(join(folder, `probe${index}`));
    writeFileSync(join(folder, `probe${index}`, 'Task.java'), taskSource(statements, index));
    return `probe${index}`;
  });
  const sources = packages.map((name) => `${name}/Task.java`);
  COMPILERS.javac.compile({ ...unit, sourceRoot: folder, sources, classpath: [runner, ...libraries], output });
  writeFileSync(all, await jarOf(output, packages));

  // With more workers in the common pool, CompletableFuture borrows one, and the JDK starts those on its own authority.
  const options = ['-XX:TieredStopAtLevel=1', '-XX:ActiveProcessorCount=2', '-cp', runner];
  const args = [READABLE_PROPERTY.source, [all, ...libraries].join(delimiter), `${packages.length}`];
  const printed = mustRun(jdkTool('java'), [...options, 'RunSandboxed', ...args], { cwd: folder });
  const [manager, ...outcomes] = printed.trimEnd().split(/\r?\n/);
  return { manager, outcomes, jars: await Promise.all(packages.map((name) => jarOf(output, [name]))) };
}
