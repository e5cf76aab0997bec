// What the command's bundle offers to the launcher, in either thread.
import { EXIT_CODES, type Host, languageOfLocale } from '../host.js';
import { reportFailure, run } from '../run.js';

/** Node would exit 1 after a stray exception, and a crash must not read as a failing jar. */
export function runToEnd(argv: readonly string[], host: Host): Promise<number> {
  process.on('uncaughtException', (error) => {
    reportFailure(error, languageOfLocale(host), host);
    process.exit(EXIT_CODES.incomplete);
  });
  return run(argv, host);
}
