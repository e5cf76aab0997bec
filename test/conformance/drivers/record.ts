// Runs mains on Hadoop 2.7.2's own client, against a cluster that only notes what it is given.
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { filesBelow, withScratchFolder } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import type { StepClass } from '../../../src/model/step.js';
import { cachedFolder, contentsBelow } from './cached.js';

export const RECORDER_SOURCES = fileURLToPath(new URL('recorder', import.meta.url));
const ASM = 'org.ow2.asm:asm:9.8';

export interface Launch {
  /** The path of a jar, or of a folder of classes. */
  readonly jar: string;
  readonly main: string;
  readonly args: readonly string[];
  /** Maven coordinates of each jar that the job needs beside Hadoop. */
  readonly libraries?: readonly string[];
  /** Whether each step's tasks also run, over three lines, so that `calls` holds what they called. */
  readonly runsTasks?: boolean;
}

/** Null stands for a setting that nothing set. */
export interface SubmittedStep extends Readonly<Record<StepClass, string | null>> {
  readonly api: 'mapreduce' | 'mapred';
  /** The job's innermost frame at submission. Null on a thread of Hadoop's own. */
  readonly location: { readonly class: string; readonly line: number } | null;
  readonly reducers: number | null;
  /** As Hadoop holds them, less `file:` and the working directory. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Just as Hadoop holds them. */
  readonly heldInputs: readonly string[];
  readonly heldOutputs: readonly string[];
}

export interface Call {
  readonly class: string;
  readonly line: number;
  /** The owner as the instruction names it, and the member: `org.apache.hadoop.mapreduce.Job#submit`. */
  readonly api: string;
}

export interface Recording {
  readonly steps: readonly SubmittedStep[];
  /** The calls of Hadoop and of `java.io.File` that the job's classes made. */
  readonly calls: readonly Call[];
  readonly exitCode: number | null;
  readonly thrown: string | null;
}

const libraries = () => [resolveJar(ASM), ...resolveClasspath([HADOOP_CLIENT])];

function recorderClasses() {
  return cachedFolder('recorder', contentsBelow(RECORDER_SOURCES), (folder) => {
    const sources = filesBelow(RECORDER_SOURCES).filter((file) => file.endsWith('.java'));
    const options = ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-cp', libraries().join(delimiter), '-d', folder];
    mustRun(jdkTool('javac'), [...options, ...sources], { cwd: RECORDER_SOURCES });
  });
}

function parseCall(text: string): Call {
  const [name, line, api] = text.split(' ');
  return { class: name, line: Number(line), api };
}

/**
 * Runs the mains in one JVM, in `folder` or else in an empty one. Every job succeeds at once and writes nothing, and an
 * input need not exist. What a driver does to files itself, it really does.
 */
export async function record(launches: readonly Launch[], folder?: string): Promise<Recording[]> {
  // The settings come first, so that Hadoop asks our provider before its local runner's.
  const classpath = [join(RECORDER_SOURCES, 'settings'), await recorderClasses(), ...libraries()];
  return withScratchFolder((scratch) => {
    const [requests, results, empty] = ['launches.json', 'recordings.json', 'work'].map((name) => join(scratch, name));
    mkdirSync(empty);
    const cwd = realpathSync(folder ?? empty);
    const asRequest = ({ jar, main, args, libraries = [], runsTasks = false }: Launch) => ({
      classpath: [resolve(jar), ...libraries.map(resolveJar)],
      main,
      args,
      runsTasks,
    });
    writeFileSync(requests, JSON.stringify(launches.map(asRequest)));
    const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', `-Dstaging=${scratch}`];
    mustRun(jdkTool('java'), [...options, '-cp', classpath.join(delimiter), 'Recorder', requests, results], { cwd });
    const unqualified = (path: string) => path.replace(`file:${cwd}/`, '').replace(/^file:/, '');
    return JSON.parse(readFileSync(results, 'utf8')).map((recording) => ({
      ...recording,
      calls: recording.calls.map(parseCall),
      steps: recording.steps.map((step) => ({
        ...step,
        heldInputs: step.inputs,
        heldOutputs: step.outputs,
        inputs: step.inputs.map(unqualified),
        outputs: step.outputs.map(unqualified),
      })),
    }));
  });
}
