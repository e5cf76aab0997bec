export interface Location {
  /** The archive entry, such as `lib/a.jar!/p/C.class`. Null for a finding about the whole artifact. */
  readonly entry: string | null;
  /** The binary name, such as `com.acme.Join$Tag`. Null outside a class. */
  readonly class: string | null;
  /** The method that the user wrote: a lambda body is shown under the method that holds it. */
  readonly method: string | null;
  /** The bare name of the source file, or of the configuration file. */
  readonly sourceFile: string | null;
  readonly line: number | null;
}

/** `WordCount.java:58`; without debug information, the class and method. */
export function lineOf({ class: name, method, sourceFile, line }: Location): string {
  return sourceFile !== null && line !== null ? `${sourceFile}:${line}` : [name, method].filter(Boolean).join('.');
}
