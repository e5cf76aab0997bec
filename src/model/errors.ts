import type { Text } from './language.js';

/** A request that cannot be carried out as given: a bad option, config or baseline. The command exits 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
  /** The message in every language. */
  readonly text: Text;

  constructor(text: Text) {
    super(text.en);
    this.text = text;
  }
}
