// Builds the bridge once with many jobs, and runs the trial as Maven would. Maven itself runs in newcomer.test.ts.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BridgeOptions, bridgeClasspath, compileBridge, javaFilesIn } from '../../../scripts/toolchain/bridge.js';
import { java8Home, jdkHome, jdkTool } from '../../../scripts/toolchain/jdk.js';
import { resolveClasspath } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { admissionOf } from '../../../src/migration/port/admission/index.js';
import { inspectAndCheck } from '../../../src/pipeline/index.js';

export const JAVAS = { 8: java8Home, 17: jdkHome };
/** These runs are short, so the quick JIT alone is fastest. */
export const QUICK = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
export const PASSED = /^TRIAL PASSED: equal on the vendor's local runner; not run on the service\./;

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** What `port` decides for each job of a jar, by main class. */
export async function admissionsOf(jar: string, options = {}) {
  const admissions = new Map<string, ReturnType<typeof admissionOf>>();
  await inspectAndCheck(jar, options, (inspection, facts) => {
    for (const job of facts.jobs) admissions.set(job.main, admissionOf(job, facts, inspection.findings));
    return inspection;
  });
  return admissions;
}

export function java(home: string, args: string[], cwd?: string) {
  const options = { cwd, env: { ...process.env, LC_ALL: 'C.UTF-8' }, maxBuffer: 1 << 28 };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(join(home, 'bin/java'), args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Holds a loopback port while `work` runs, and throws if anything connects to it. */
export async function withIdlePort<T>(work: (address: string) => Promise<T>) {
  let requests = 0;
  const server = createServer((socket) => {
    requests++;
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const result = await work(`127.0.0.1:${(server.address() as AddressInfo).port}`).finally(() => server.close());
  if (requests > 0) throw new Error(`${requests} requests came to a port that nothing should call.`);
  return result;
}

/** Without all six of these, the vendor's SDK calls the real service. */
export const offline = (address: string) => [
  '-Dodps.runner.mode=local',
  '-Dodps.project.name=p',
  `-Dodps.end.point=http://${address}/`,
  '-Dodps.access.id=x',
  '-Dodps.access.key=x',
  '-Dodps.mapred.local.download.mode=never',
];

/** As odpscmd has it: with its own versions of the libraries that Hadoop also uses. */
export const sdkClasspath = () => resolveClasspath(['com.aliyun.odps:odps-mapred-local:0.47.0-public']);

export const withBridgeTests = () => ({
  sources: javaFilesIn(fileURLToPath(new URL('java', import.meta.url))),
  classpath: resolveClasspath(['junit:junit:4.13.2']),
});

const waiting: (() => void)[] = [];
let freeCores = availableParallelism();

/** Concurrent tests would otherwise start more JVMs than there are cores. */
async function onFreeCore<T>(work: () => Promise<T>) {
  if (freeCores === 0) await new Promise<void>((resume) => waiting.push(resume));
  else freeCores--;
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeCores++;
  }
}

export class PackedJobs {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'mrcompat-')));
  readonly classes = join(this.folder, 'classes');
  readonly jar = join(this.folder, 'port.jar');
  private readonly jars: readonly string[];

  constructor(jars: readonly string[], options: BridgeOptions = {}) {
    this.jars = jars;
    compileBridge(this.classes, options);
    const job = this.jobFolder(join(this.folder, 'job'), []);
    mustRun(jdkTool('java'), [...QUICK, ...this.tool('build.Packer', job)]);
  }

  private jobFolder(folder: string, command: readonly string[]) {
    const lines = (texts) => texts.map((text) => `${text}\n`).join('');
    writeFiles(folder, {
      'classpath.txt': lines(this.jars.map((jar) => basename(jar))),
      'command.txt': lines(command),
    });
    for (const jar of this.jars) copyFileSync(jar, join(folder, basename(jar)));
    return folder;
  }

  private tool(main: string, job: string) {
    const [all, hadoop] = (['compile', 'runtime'] as const).map((scope) =>
      [this.classes, ...bridgeClasspath(scope)].join(delimiter),
    );
    return ['-cp', all, `mrcompat.${main}`, this.jar, hadoop, job];
  }

  /** `message` is what the user reads, and `outputs` has the text of the port's files but for Hadoop's markers. */
  async trial(release: keyof typeof JAVAS, command: readonly string[], sample: Files, jvm = QUICK) {
    const folder = mkdtempSync(join(this.folder, 'trial-'));
    writeFiles(join(folder, 'sample'), sample);
    const properties = { sample: 'sample', 'trial.folder': join(folder, 'trial'), 'trial.jvm': jvm.join(' ') };
    const flags = Object.entries(properties).map(([name, value]) => `-D${name}=${value}`);
    const args = [...QUICK, ...flags, ...this.tool('trial.Trial', this.jobFolder(join(folder, 'job'), command))];
    const { status, stdout, stderr } = await onFreeCore(() => java(JAVAS[release](), args, folder));
    const message = status === 3 ? readFileSync(join(folder, 'trial-failure.txt'), 'utf8') : stdout || stderr;
    const outputs = (encoding: BufferEncoding = 'utf8') =>
      Object.fromEntries(
        filesBelow(join(folder, 'trial/native'))
          .filter((name) => !/(^|\/)(_SUCCESS|\..*)$/.test(name))
          .map((name) => [name, readFileSync(join(folder, 'trial/native', name), encoding)]),
      );
    return { status, message, outputs, folder: join(folder, 'trial') };
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
