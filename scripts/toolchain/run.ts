import { spawnSync } from 'node:child_process';

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
}

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const OUTPUT_LIMIT_BYTES = 500 * 1024 * 1024;
const QUOTED_CHARACTERS = 6000;

/** Runs a program to its end, whatever its exit code. */
export function run(program: string, args: readonly string[], { cwd, env }: RunOptions = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    // A JVM takes the encoding of file names from the locale, and some fixtures have Chinese ones.
    env: { ...process.env, LC_ALL: 'C.UTF-8', ...env },
    encoding: 'utf8',
    maxBuffer: OUTPUT_LIMIT_BYTES,
  });
  if (error) throw new Error(`Cannot run ${program}. Is it installed and on the PATH? (${error.message})`);
  return { status, stdout, stderr };
}

/** Runs a program that must succeed, and returns its standard output. */
export function mustRun(program: string, args: readonly string[], options: RunOptions = {}): string {
  const { status, stdout, stderr } = run(program, args, options);
  if (status !== 0)
    throw new Error(`${program} exited with ${status}:\n${(stdout + stderr).slice(-QUOTED_CHARACTERS)}`);
  return stdout;
}
