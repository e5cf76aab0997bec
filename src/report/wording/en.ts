import { digits, ranges } from './numbers.js';

function count(number: number, one: string, many = `${one}s`): string {
  return `${digits(number)} ${number === 1 ? one : many}`;
}

function rows(numbers: readonly number[]): string {
  return `${numbers.length === 1 ? 'row' : 'rows'} ${ranges(numbers).join(', ')}`;
}

export const en = {
  locale: 'en-US',
  stop: '.',
  comma: ', ',
  /** Between the names of a list. */
  between: ', ',
  semicolon: '; ',
  colon: ': ',
  aside: (text: string, aside: string): string => `${text} (${aside})`,
  sentences: (sentences: readonly string[]): string => sentences.join(' '),

  verdict: { pass: 'PASS', fail: 'FAIL', incomplete: 'INCOMPLETE' },
  severity: { error: 'error', warning: 'warning', note: 'note', none: 'ok' },
  status: {
    throws: 'throws',
    unsupported: 'unsupported',
    risk: 'risk',
    'no-op': 'no-op',
    unlisted: 'unlisted',
    supported: 'supported',
  },
  statusMeaning: {
    throws: 'throws an exception at run time',
    unsupported: 'does not work',
    risk: 'may fail',
    'no-op': 'is accepted and ignored',
    unlisted: 'the vendor says nothing about it',
    supported: 'works',
  },
  basis: { table: 'table', 'vendor-doc': 'vendor docs', jvm: 'JVM spec', inferred: 'inferred', team: 'your team' },
  tableRows: (numbers: readonly number[]): string => `table ${rows(numbers)}`,
  seeRows: (numbers: readonly number[]): string => `see ${rows(numbers)}`,
  role: { driver: 'driver', task: 'task', both: 'driver and task' },
  jobNeeds: { line: 'one-line changes', build: 'needs a rebuild', review: 'needs a decision', port: 'needs a port' },
  remedy: 'Fix',
  effort: {
    line: 'Delete or change one line',
    build: 'Change the build',
    review: 'Look and decide',
    port: 'Needs a port',
  },
  section: {
    problems: 'Problems with the input',
    warnings: 'Warnings that do not block',
    libraries: 'Inside bundled libraries',
    unreached: 'No job reaches these',
    notes: 'Notes',
    supported: 'Supported',
    suppressed: 'Suppressed',
    outOfScope: 'Out of scope',
    jobs: 'Jobs',
    artifacts: 'Inputs',
  },
  notice: 'notice',
  ownCode: 'own code',
  callPath: 'Call path',
  suppressedBy: { ignore: 'ignored', baseline: 'in the baseline' },

  counted: {
    error: (number: number): string => count(number, 'error'),
    warning: (number: number): string => count(number, 'warning'),
    note: (number: number): string => count(number, 'note'),
  },
  jobs: (number: number): string => (number === 0 ? 'no job found' : count(number, 'job')),
  classes: (number: number): string => count(number, 'class', 'classes'),
  uses: (number: number): string => count(number, 'API use'),
  places: (number: number): string => count(number, 'place'),
  causes: (number: number): string => count(number, 'cause'),
  libraries: (number: number): string => count(number, 'library', 'libraries'),
  inputs: (number: number): string => count(number, 'input'),
  problems: (number: number): string => count(number, 'input problem'),
  notices: (number: number): string => count(number, 'notice'),
  rules: (number: number): string => count(number, 'rule'),
  suppressed: (number: number): string => `${digits(number)} suppressed`,
  andMore: (text: string, number: number): string => `${text} and ${digits(number)} more`,
  more: (what: string): string => `... ${what} not shown`,
  inJobs: (names: string, number: number): string => `${number === 1 ? 'job' : 'jobs'} ${names}`,
  allJobs: (number: number): string => `all ${digits(number)} jobs`,
  blocks: (number: number, names: string): string => `Blocks ${count(number, 'job')}: ${names}.`,
  frees: (names: string): string => `Mending it frees ${names}.`,
  inLibrary: (library: string): string => `in ${library}`,
  reachedFrom: (frame: string): string => `reached from ${frame}`,
  togetherFree: (freed: number, failing: number): string =>
    `mending these frees ${digits(freed)} of ${count(failing, 'failing job')}`,

  nothingFound: 'no errors or warnings',
  useTotals: (supported: number, unlisted: number): string =>
    `${count(supported, 'use')} supported, ${digits(unlisted)} not listed by the vendor`,
  verboseShows: '--verbose shows them',
  unreachedCounts: 'Code that no job reaches counts toward the verdict too. --reachable leaves it out.',
  narrowTo: (main: string): string => `To check one job alone, name it: --main ${main}`,
  outOfScope: (number: number): string => `Out of scope: ${count(number, 'finding')} that no chosen job reaches.`,
  passMeans: "A pass rests on the bytecode and the vendor's docs; nothing ran on MaxCompute.",
  graveWarnings: (number: number): string =>
    `${count(number, 'warning')} marked "throws" or "unsupported" may still stop a job.`,
  acceptedErrors: (number: number): string =>
    `${count(number, 'error')} that an ignore or the baseline accepts ${number === 1 ? 'is' : 'are'} still in the code.`,
  gateOff: 'The gate is off (--fail-on never), so errors do not fail this check.',
  incompleteMeans: 'Some input went unread, so findings may be missing.',
  problemMeans: 'Part of the input is damaged, missing or unusual. After an error, the check cannot pass.',
  resultsLeftOut: (number: number): string =>
    `This log leaves out the ${count(number, 'least urgent result')}. The JSON report holds every finding.`,
  shortened: 'This report is shortened. --verbose shows everything; --format html lets you search it.',
  shortenedPage: 'This summary is shortened. The HTML and JSON reports hold every finding.',
  explainHint: '"mrcompat explain RULE" tells more about a rule.',

  column: {
    rule: 'Rule',
    status: 'Status',
    basis: 'Basis',
    severity: 'Severity',
    covers: 'Covers',
    effect: 'Effect',
    work: 'Work',
    job: 'Job',
    verdict: 'Verdict',
    findings: 'Findings',
    library: 'Library',
    input: 'Input',
    cause: 'Cause',
  },

  page: {
    title: 'MaxCompute compatibility',
    usesByStatus: 'Uses by status',
    search: 'Search',
    searchHint: 'Class, file, API or rule',
    show: 'Show',
    any: 'Any',
    attention: 'Errors and warnings',
    blocking: 'Blocking',
    inScope: 'Every use in scope',
    source: 'Source',
    within: 'In',
    runsIn: 'Runs in',
    everything: 'Everything',
    reset: 'Reset',
    showing: '{shown} of {total} findings',
    noMatch: 'No finding matches these filters.',
    showMore: 'Show more ({left} left)',
    needsScript: 'Searching the findings needs JavaScript.',
    theme: 'Dark theme',
    skip: 'Skip to the findings',
  },
};

export type Wording = typeof en;
