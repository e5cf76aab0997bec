import { ClassFile } from './class-file.js';
import { readLean } from './lean-reader.js';
import { readWithLibrary } from './library-reader.js';

export { ClassFile, Member } from './class-file.js';
export { ClassFormatError } from './format-error.js';

export type Reader = 'library' | 'lean';

/** Both readers give the same class, and throw `ClassFormatError` for the same damage. */
export function readClass(bytes: Buffer, reader: Reader): ClassFile {
  // The lean walk always runs: it is also the check of lengths that java-class-tools lacks.
  const walked = readLean(bytes);
  return new ClassFile(bytes, reader === 'lean' ? walked : readWithLibrary(bytes));
}
