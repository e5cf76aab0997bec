import type { LoadedClass } from '../analysis/types/java-type.js';
import { type Artifact, type Entry, type ReadProblem, readArtifact } from '../archive/index.js';
import { ClassFormatError, type Reader, readClass } from '../classfile/index.js';
import type { Input, InspectOptions } from '../model/options.js';
import { damagedClass } from './problems.js';

export const DEFAULT_JAVA = 8;
/** Most job jars have fewer. Past here the lean reader saves time that a user can notice. */
const SMALL_JAR_CLASSES = 100;

export interface Loaded {
  readonly artifact: Artifact;
  readonly classes: readonly LoadedClass[];
  /** The artifact's own, and one for each class that could not be read. */
  readonly problems: readonly ReadProblem[];
}

function readerFor(classes: number, { shortcuts = 'auto' }: InspectOptions): Reader {
  return shortcuts === 'off' || (shortcuts === 'auto' && classes <= SMALL_JAR_CLASSES) ? 'library' : 'lean';
}

/** Reads one input, parsing each class as it arrives. */
export async function load(input: Input, options: InspectOptions): Promise<Loaded> {
  const { java = DEFAULT_JAVA, limits, shortcuts, onProgress } = options;
  const classes: LoadedClass[] = [];
  const damaged: ReadProblem[] = [];
  const onClass = ({ entry, container, path, bytes }: Entry, total: number): void => {
    try {
      const file = readClass(bytes, readerFor(total, options));
      classes.push({ file, entry, container, isMisplaced: path !== `${file.name}.class` });
    } catch (error) {
      if (!(error instanceof ClassFormatError)) throw error;
      damaged.push(damagedClass(entry, error.text));
    }
  };
  const artifact = await readArtifact(input, { java, limits, shortcuts, onProgress, onClass });
  return { artifact, classes, problems: [...artifact.problems, ...damaged] };
}
