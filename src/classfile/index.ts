import { ClassFile } from './class-file.js';
import { readLean } from './lean-reader.js';
import { readWithLibrary } from './library-reader.js';
import type { Structure } from './structure.js';

export { ClassFile, Member } from './class-file.js';
export { ClassFormatError } from './format-error.js';

export type Reader = 'library' | 'lean';

function structureOf(bytes: Buffer, reader: Reader): Structure {
  if (reader === 'lean') return readLean(bytes);
  try {
    return readWithLibrary(bytes);
  } catch {
    // The lean reader says what is wrong with the class.
    return readLean(bytes);
  }
}

/** Both readers give the same class, and throw the same `ClassFormatError` for a damaged one. A stub has no code. */
export function readClass(bytes: Buffer, reader: Reader, isStub = false): ClassFile {
  return new ClassFile(bytes, structureOf(bytes, reader), isStub);
}
