import { tuneEngine } from './engine.js';
import { EXIT_CODES, languageOfLocale } from './host.js';
import { reportFailure, run } from './run.js';

tuneEngine(process.versions.v8);

// Until there is a verdict: a run that stalls must not read as a pass, nor one that crashes as a failing jar.
process.exitCode = EXIT_CODES.incomplete;
process.on('uncaughtException', (error) => {
  reportFailure(error, languageOfLocale(process), process);
  process.exit(EXIT_CODES.incomplete);
});

run(process.argv.slice(2), process).then((code) => {
  process.exitCode = code;
});
