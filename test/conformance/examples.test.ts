import { describe, expect, it } from 'vitest';
import { checkJar, lineOf } from './support/command.js';
import { EXAMPLES_PACKAGE, examplesJar, mahoutJar } from './support/published-jars.js';

/** Read from the sources jar of the same release, against the vendor's table and pages. */
const FAULTS = {
  WordCount: [],
  // Each opens the part file that its job wrote.
  WordMean: ['WordMean.java:130'],
  WordMedian: ['WordMedian.java:132'],
  WordStandardDeviation: ['WordStandardDeviation.java:140'],
  Grep: [
    'Grep.java:74', // setOutputFormatClass
    'Grep.java:91', // setSortComparatorClass
  ],
  SecondarySort: [
    'SecondarySort.java:227', // IntPair as the map output key
  ],
  DBCountPageView: [
    'DBCountPageView$AccessRecord', // implements DBWritable
    'DBCountPageView$PageviewRecord',
    'DBCountPageView.java:397', // DBConfiguration
    'DBCountPageView.java:407', // DBInputFormat
    'DBCountPageView.java:410', // DBOutputFormat
  ],
  // Its record reader and writer open files too. No mapper or reducer calls them, so those are warnings.
  'terasort.TeraSort': [
    'TeraSort.java:158', // the partitioner opens a file
    'TeraSort.java:210',
    'TeraSort.java:293', // setOutputFormatClass
    'TeraSort.java:308', // addCacheFile
    'TeraInputFormat', // extends FileInputFormat
    'TeraInputFormat$TeraRecordReader',
    'TeraInputFormat.java:152', // the sampler drives a RecordReader
    'TeraInputFormat.java:153',
    'TeraInputFormat.java:154',
    'TeraInputFormat.java:224', // the record reader takes a FileSplit
    'TeraInputFormat.java:227',
    'TeraInputFormat.java:231',
    'TeraInputFormat.java:294', // FileInputFormat.getSplits
    'TeraOutputFormat', // extends FileOutputFormat
    'TeraOutputFormat$TeraRecordWriter',
    'TeraOutputFormat.java:96', // TokenCache
    'TeraOutputFormat.java:122', // FileOutputFormat.getDefaultWorkFile
    'TeraScheduler.java:121', // FileSplit
    'TeraScheduler.java:123',
    'TeraScheduler.java:217',
    'TeraScheduler.java:218',
  ],
};

const placeOf = (finding) => (finding.kind === 'subtype' ? finding.location.class.split('.').at(-1) : lineOf(finding));

describe("Apache's examples jar", () => {
  it.each(Object.entries(FAULTS))('gates on the lines of %s alone', (name, faults) => {
    const main = `${EXAMPLES_PACKAGE}.${name}`;
    const { status, findings, jobs } = checkJar(examplesJar(), '--main', main);
    const blocking = findings.filter((finding) => finding.blocking);
    expect([...new Set(blocking.map(placeOf))].sort()).toEqual(faults.toSorted());
    expect(status).toBe(faults.length > 0 ? 1 : 0);
    expect(jobs).toMatchObject([{ main, verdict: faults.length > 0 ? 'fail' : 'pass' }]);
  });

  it.each([
    ['ExampleDriver', 'wordcount in out', []],
    ['ExampleDriver', 'grep in out x', FAULTS.Grep],
    // getClusterStatus, setOutputFormatClass and getInputPaths.
    ['Sort', 'in out', ['Sort.java:145', 'Sort.java:175', 'Sort.java:84']],
  ])('charges %s with what "%s" selects', (name, args, faults) => {
    const { findings } = checkJar(examplesJar(), '--main', `${EXAMPLES_PACKAGE}.${name}`, '--args', args);
    expect([...new Set(findings.filter(({ blocking }) => blocking).map(placeOf))].sort()).toEqual(faults);
  });

  it('fails as a whole, with the same verdict for each of those jobs, and a remedy for each error', () => {
    const { status, findings, jobs } = checkJar(examplesJar());
    expect(status).toBe(1);
    expect(findings.filter(({ blocking, remedy }) => blocking && !remedy)).toEqual([]);
    for (const [name, faults] of Object.entries(FAULTS)) {
      const main = `${EXAMPLES_PACKAGE}.${name}`;
      const own = findings.filter((finding) => finding.blocking && finding.jobs.includes(main));
      expect([...new Set(own.map(placeOf))].sort(), name).toEqual(faults.toSorted());
      expect(jobs.find((job) => job.main === main).verdict, name).toBe(faults.length > 0 ? 'fail' : 'pass');
    }
  });
});

it("of Mahout's jobs, only the launcher and the three solvers reach half of the jar", () => {
  const { jobs, methods } = checkJar(mahoutJar());
  const large = jobs.filter(({ reachableMethods }) => reachableMethods > methods / 2);
  // The solvers are a known imprecision: they set a job up in code that is not interpreted.
  expect(large.map(({ main }) => main.split('.').at(-1))).toEqual([
    'MahoutDriver',
    'DistributedLanczosSolver',
    'EigenVerificationJob',
    'DistributedConjugateGradientSolver',
  ]);
});
