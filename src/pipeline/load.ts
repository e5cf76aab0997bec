import type { LoadedClass } from '../analysis/types/java-type.js';
import { type Artifact, type Entry, type ReadProblem, readArtifact } from '../archive/index.js';
import { ClassFile } from '../classfile/class-file.js';
import { ClassFormatError } from '../classfile/format-error.js';
import { readLean } from '../classfile/lean-reader.js';
import type { Input, InspectOptions } from '../model/options.js';
import { damagedClass, SMALL_JAR_CLASSES } from './problems.js';

export const DEFAULT_JAVA = 8;

export interface Loaded {
  readonly artifact: Artifact;
  readonly classes: readonly LoadedClass[];
  /** The artifact's own, and one for each class that could not be read. */
  readonly problems: readonly ReadProblem[];
}

export interface LoadOptions extends InspectOptions {
  /** What has been read already, for a command that looks at an input more than once. `load` adds to it. */
  readonly loaded?: Map<Input, Loaded>;
}

type ClassReader = (bytes: Buffer) => ClassFile;

function readLeanClass(bytes: Buffer): ClassFile {
  return new ClassFile(bytes, readLean(bytes));
}

/** java-class-tools is loaded only for an input that it will read. */
async function readerFor(classes: number, { shortcuts = 'auto' }: InspectOptions): Promise<ClassReader> {
  if (shortcuts === 'on' || (shortcuts === 'auto' && classes > SMALL_JAR_CLASSES)) return readLeanClass;
  const { readClass } = await import('../classfile/index.js');
  return (bytes) => readClass(bytes, 'library');
}

async function readInput(input: Input, options: InspectOptions): Promise<Loaded> {
  const { java = DEFAULT_JAVA, limits, shortcuts, onProgress } = options;
  const classes: LoadedClass[] = [];
  const damaged: ReadProblem[] = [];
  let read: ClassReader = readLeanClass;
  const onListed = async (count: number): Promise<void> => {
    read = await readerFor(count, options);
  };
  const onClass = ({ entry, container, path, bytes, isMisspelt }: Entry): void => {
    try {
      const file = read(bytes);
      classes.push({ file, entry, container, isMisplaced: isMisspelt ?? path !== `${file.name}.class` });
    } catch (error) {
      if (!(error instanceof ClassFormatError)) throw error;
      damaged.push(damagedClass(entry, error.text));
    }
  };
  const artifact = await readArtifact(input, { java, limits, shortcuts, onProgress, onListed, onClass });
  const problems = [...artifact.problems, ...damaged];
  return { artifact: { ...artifact, problems }, classes, problems };
}

/** Reads one input, parsing each class as it arrives. */
export async function load(input: Input, options: LoadOptions): Promise<Loaded> {
  const loaded = options.loaded?.get(input) ?? (await readInput(input, options));
  options.loaded?.set(input, loaded);
  return loaded;
}
