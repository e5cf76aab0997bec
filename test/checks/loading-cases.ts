// Jobs that load or do not, for the unit tests and for conformance, which runs each on a JVM.
import { entriesOf, jarOf } from '../support/fixtures.js';

const entriesIn = (variant, pattern?) => entriesOf(`checks/loading/loading${variant}.jar`, pattern);

export const SOUND = await entriesIn('');
export const KIT = await entriesIn('', /^load\/kit\//);
export const WITHOUT_KIT = await entriesIn('', /^load\/(?!kit\/)/);
export const OLD_KIT = await entriesIn('-old-kit');

export const under = (folder, entries) =>
  Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [folder + name, bytes]));
export const bytesOf = async (entries, manifest?) => (await jarOf(entries, manifest)).bytes;

/** Each is the sound jar with one thing changed, so that the sound jar is every case's twin. */
export const JARS = {
  sound: SOUND,
  'old kit': { ...SOUND, ...OLD_KIT },
  'no kit': WITHOUT_KIT,
  'kit in lib/': { ...WITHOUT_KIT, 'lib/kit.jar': await bytesOf(KIT) },
  'kit in classes/': { ...WITHOUT_KIT, ...under('classes/', KIT) },
  'old kit in lib/ too': { ...SOUND, 'lib/kit.jar': await bytesOf(OLD_KIT) },
  'JDK 17 and Guava 20': await entriesIn('-newer'),
  'Hadoop 3': { ...SOUND, ...(await entriesIn('-hadoop3')) },
  'compile error': { ...SOUND, ...(await entriesIn('-unresolved')) },
};

const MISMATCH = ['error link.mismatched-classes'];
const UNMADE = ['error link.not-instantiable'];
const NO_CLASS = 'NoClassDefFoundError';

/** By jar and job: our errors and warnings, and what the JVM throws, or null if the job runs. */
const OUTCOMES: Record<keyof typeof JARS, Record<string, [findings: string[], thrown: string | null]>> = {
  sound: {
    Creates$InnerMapper: [UNMADE, 'NoSuchMethodException'],
    Creates$AbstractMapper: [UNMADE, 'InstantiationException'],
    Creates$PrivateMapper: [[], null],
    Creates$ReducerWithParameter: [UNMADE, 'NoSuchMethodException'],
    Creates$UnusedReducer: [[], null],
    Creates$Partitioner: [UNMADE, 'NoSuchMethodException'],
    Creates$UnusedPartitioner: [[], null],
    Creates$ShuffledValue: [UNMADE, 'NoSuchMethodException'],
    Creates$OutputValueShuffled: [UNMADE, 'NoSuchMethodException'],
    Creates$OutputValueOfMap: [[], null],
    Creates$OutputValueOfReduce: [[], null],
    Creates$ArrayValue: [UNMADE, 'NoSuchMethodException'],
    Creates$ArrayOfTags: [UNMADE, 'NoSuchMethodException'],
    Creates$ArrayOfTexts: [[], null],
    Creates$StringShuffled: [['error job.not-writable', 'warning contract.map-output-type'], 'NullPointerException'],
    Creates$StringWritten: [[], null],
    Creates$MapperAsReducer: [['error link.wrong-task-class'], 'ClassCastException'],
    Creates$NullValue: [[], null],
    Platform$Unchanged: [[], null],
  },
  'old kit': {
    Links$Method: [MISMATCH, 'NoSuchMethodError'],
    Links$Field: [[...MISMATCH, ...MISMATCH], 'NoSuchFieldError'],
    Links$PackagePrivate: [MISMATCH, 'IllegalAccessError'],
    Links$Protected: [MISMATCH, 'IllegalAccessError'],
    Links$Inherited: [[], null],
    Links$HiddenClass: [MISMATCH, 'IllegalAccessError'],
    Links$FinalField: [MISMATCH, 'IllegalAccessError'],
    Links$Static: [MISMATCH, 'IncompatibleClassChangeError'],
    Links$Abstract: [MISMATCH, 'InstantiationError'],
    Links$FinalClass: [MISMATCH, 'IncompatibleClassChangeError'],
    Links$FinalMethod: [MISMATCH, 'IncompatibleClassChangeError'],
    Links$Interface: [MISMATCH, 'IncompatibleClassChangeError'],
    Links$Unimplemented: [['warning link.abstract-method'], 'AbstractMethodError'],
    Links$AbstractSuper: [MISMATCH, 'AbstractMethodError'],
    Links$CalledByJdk: [['warning link.abstract-method'], 'AbstractMethodError'],
    Links$MovedUp: [[], null],
    Links$Unreached: [[], null],
    Links$Probing: [['warning link.mismatched-classes'], null],
  },
  'no kit': {
    Needs$AsParent: [['error link.missing-class'], NO_CLASS],
    Needs$ByName: [['warning link.missing-class'], 'ClassNotFoundException'],
    Needs$IfPresent: [[], null],
    Needs$InPublicSignature: [['warning link.missing-class'], NO_CLASS],
    Needs$InHiddenSignature: [[], null],
    Needs$InOtherConstructor: [['warning link.missing-class'], NO_CLASS],
    Needs$Nothing: [[], null],
  },
  'kit in lib/': {
    Needs$AsParentOfTask: [['error link.nested-class'], NO_CLASS],
    Needs$ThroughInterface: [['error link.nested-class'], NO_CLASS],
    Needs$ByName: [['error link.nested-class'], 'ClassNotFoundException'],
    Needs$InPublicSignature: [['error link.nested-class'], NO_CLASS],
    Needs$InHiddenSignature: [[], null],
    Needs$InDriver: [['error link.nested-class'], NO_CLASS],
    Needs$InBoth: [['error link.nested-class'], NO_CLASS],
    Needs$AsParent: [['error link.nested-class'], NO_CLASS],
    Needs$InTask: [['warning link.nested-class'], NO_CLASS],
    Needs$InValue: [['warning link.nested-class'], null],
    Needs$Nothing: [[], null],
  },
  'kit in classes/': { Needs$InDriver: [['error link.nested-class'], NO_CLASS] },
  'old kit in lib/ too': { Links$Method: [[], null] },
  'JDK 17 and Guava 20': {
    // Conformance runs on Java 17, which has the member.
    Platform$Flip: [['warning link.java-member'], null],
    Platform$Guava: [['warning link.library-version'], 'NoSuchMethodError'],
    Platform$Unchanged: [[], null],
  },
  'Hadoop 3': { Probed$Main: [['error link.illegal-access'], 'IllegalAccessError'] },
  'compile error': { Probed$Main: [['error jar.unresolved-compilation'], 'Error'] },
};

const changed = Object.entries(OUTCOMES).flatMap(([jar, jobs]) =>
  Object.entries(jobs).map(([job, [findings, thrown]]) => ({ jar, main: `load.${job}`, findings, thrown })),
);
const twins = [...new Set(changed.map(({ main }) => main))]
  .filter((main) => !changed.some((each) => each.jar === 'sound' && each.main === main))
  .map((main) => ({ jar: 'sound', main, findings: [], thrown: null }));

export const CASES = [...changed, ...twins];
