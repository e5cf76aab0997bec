import type { Text } from '../model/language.js';

/** The bytes are not a class file that a JVM would load. */
export class ClassFormatError extends Error {
  override readonly name = 'ClassFormatError';
  readonly text: Text;

  constructor(text: Text) {
    super(text.en);
    this.text = text;
  }
}
