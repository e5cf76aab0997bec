import type { Language } from './language.js';

/** A path (an archive, a class, a folder or a glob), or bytes with the name to report them under. */
export type Input = string | Uint8Array | { readonly name: string; readonly bytes: Uint8Array };

export interface Limits {
  /** Bytes of one input archive. */
  readonly archiveBytes: number;
  /** Entries of one input, nested archives included. */
  readonly entries: number;
  /** Inflated bytes of one entry. */
  readonly entryBytes: number;
  /** Inflated bytes of one input. */
  readonly totalBytes: number;
  /** Archives within archives. */
  readonly nesting: number;
}

export interface Progress {
  readonly path: string;
  readonly phase: 'reading' | 'analysing';
  readonly done: number;
  readonly total: number;
}

export interface InspectOptions {
  /** Gate only on what these main classes reach. */
  readonly main?: readonly string[] | undefined;
  /** The arguments of the one `main`, so that only the branches that they select count. */
  readonly args?: readonly string[] | undefined;
  /** Gate only on what the jobs found reach. */
  readonly reachable?: boolean | undefined;
  /** Jars and folders that the job finds at run time. What a job reaches in them is checked. */
  readonly classpath?: readonly string[] | undefined;
  /** The path of a table mapping, to check against the jobs in scope. */
  readonly mapping?: string | undefined;
  /** The Java release that runs the job. The default is 8. */
  readonly java?: number | undefined;
  readonly lang?: Language | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /**
   * `auto` (the default) takes the faster readers on large inputs. `off` uses jszip and java-class-tools on one thread
   * throughout, and `on` the faster readers throughout. The report is the same.
   */
  readonly shortcuts?: 'auto' | 'on' | 'off' | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}
