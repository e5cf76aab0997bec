import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync } from 'node:fs';
import { parseManifest } from '../../src/archive/manifest.js';
import * as descriptors from '../../src/classfile/descriptor.js';
import { readClass } from '../../src/classfile/index.js';
import { check, REPORT_FORMATS, renderReport } from '../../src/index.js';
import { LANGUAGES } from '../../src/model/language.js';
import { classesOf, fixtureJar, WORD_COUNT } from '../archive/support/job.js';
import { MANIFESTS } from '../archive/support/manifests.js';
import { FORMS, LAYOUTS } from '../archive/support/packings.js';
import { contentsOf, read } from '../archive/support/read.js';
import { manifest, zip } from '../archive/support/zip.js';
import { modelOf } from './class-model.js';
import { mutate, type Random } from './mutate.js';

export interface Case {
  readonly input: Buffer;
  /** Throws on a fault. Says whether the reader took the input as sound. */
  run(): Promise<boolean> | boolean;
}

const fixturePaths = readdirSync(new URL('../../fixtures', import.meta.url), { recursive: true, encoding: 'utf8' });
const JOBS = await Promise.all(
  fixturePaths
    .filter((path) => path.endsWith('.jar'))
    .sort()
    .map((path) => classesOf(fixtureJar(path))),
).then((jobs) => jobs.filter((classes) => classes.length > 0));
const CLASSES = JOBS.flat();
const DESCRIPTORS = [
  ...new Set(CLASSES.flatMap(({ bytes }) => readClass(bytes, 'lean').methods.map((it) => it.descriptor))),
];

/** Short classes, so that most edits fall in the archive's own structure. */
const SHORT_CLASSES = WORD_COUNT.map(({ name, bytes }) => ({ name, bytes: bytes.subarray(0, 120) }));
const ARCHIVES = await Promise.all(Object.values({ ...FORMS, ...LAYOUTS }).map((pack) => pack(SHORT_CLASSES))).then(
  (all) => all.filter(({ length }) => length < 10_000),
);

const RESOURCES = {
  'core-site.xml': `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE configuration [<!ENTITY e "x">]>
    <configuration><!-- c --><property><name>mapreduce.job.reduces</name><value><![CDATA[3]]>&#48;</value></property>
    <property name="mapred.mapper.class" value="com.acme.Tag"/></configuration>`,
  'mapred-site.xml': `<!DOCTYPE configuration [<!ENTITY n "5&#48;"><!ENTITY p "<property><name>n</name><value>&n;</value></property>">]>
    <configuration xmlns:xi="http://www.w3.org/2001/XInclude">&p;<xi:include href="no.xml"><xi:fallback>
    <property><name>mapred.map.tasks</name><value>$\{n}</value><final>true</final></property></xi:fallback></xi:include>
    <xi:include href="mapred-site.xml" parse="text"/></configuration>`,
  'job.properties': '# c\nmapreduce.job.queuename = a\\\n  b\r\nmapred.output.compress:\\u0074rue\nclass=com.acme.Tag',
  'META-INF/maven/g/a/pom.properties': 'version=1\ngroupId=g\nartifactId=a\n',
  'META-INF/services/java.lang.Runnable': 'com.acme.Tag # c\n',
};

const isSound = (bytes: Buffer) => typeof modelOf(bytes, 'lean') !== 'string';

/** The whole pipeline gives a report that can be rendered. */
function checked(input: Buffer, random: Random): Case {
  const run = async () => {
    const report = await check(input, { shortcuts: 'on', sourceRoots: [], lang: random.pick(LANGUAGES) });
    ok([...renderReport(report, random.pick(REPORT_FORMATS), { verbose: random.below(2) === 0 })].length);
    return report.artifacts[0].problems.every(({ severity }) => severity !== 'error');
  };
  return { input, run };
}

export const TARGETS: Record<string, (random: Random) => Case> = {
  /** Every way of reading agrees, and gives either all the classes or an error. */
  archive(random) {
    const damaged = mutate(random.pick(ARCHIVES), random);
    const input =
      random.below(5) === 0 ? zip([{ name: 'a.jar', bytes: damaged, stored: random.below(2) === 0 }]) : damaged;
    const bytesOf = (files) => contentsOf(files.map(({ bytes }) => ({ name: '', bytes })));
    const run = async () => {
      const { isWhole, classes } = await read(input);
      // With its sizes and CRC zeroed, an entry is a sound empty file. The class reader refuses that.
      if (isWhole && classes.every(({ bytes }) => bytes.length > 0))
        deepStrictEqual(bytesOf(classes), bytesOf(SHORT_CLASSES));
      return isWhole;
    };
    return { input, run };
  },

  /** Both readers give the same class or the same refusal. */
  class(random) {
    const input = mutate(random.pick(CLASSES).bytes, random);
    const run = () => {
      const model = modelOf(input, 'lean');
      deepStrictEqual(modelOf(input, 'library'), model);
      return typeof model !== 'string';
    };
    return { input, run };
  },

  /** Classes that are changed many times over, but still parse. */
  analysis(random) {
    const classes = random.pick(JOBS).map((file) => ({ ...file }));
    for (let tries = random.pick([5, 20, 60]); tries > 0; tries--) {
      const file = random.pick(classes);
      const changed = mutate(file.bytes, random);
      if (isSound(changed)) file.bytes = changed;
    }
    return checked(zip(classes, { stored: true }), random);
  },

  resource(random) {
    const [name, text] = random.pick(Object.entries(RESOURCES));
    return checked(zip([...WORD_COUNT, { name, bytes: mutate(Buffer.from(text), random) }], { stored: true }), random);
  },

  descriptor(random) {
    const input = mutate(Buffer.from(random.pick(DESCRIPTORS)), random);
    const run = () => {
      const text = input.toString();
      const types = descriptors.parameterTypes(text);
      ok(text.slice(1).startsWith(types.join('')));
      for (const type of [text, ...types])
        for (const decode of Object.values(descriptors).filter((each) => typeof each === 'function')) decode(type);
      return text === `(${types.join('')})${descriptors.resultType(text)}`;
    };
    return { input, run };
  },

  manifest(random) {
    const usual = Buffer.from(
      manifest('Main-Class: p.Job', 'Class-Path: a.jar', '  b.jar', 'Multi-Release: true').bytes,
    );
    const input = mutate(random.pick([usual, random.pick(MANIFESTS)[1]]), random);
    const run = () => {
      const { mainClasses, classPath, badLine } = parseManifest(input);
      for (const value of [...mainClasses, ...classPath]) ok(/^[^\r\n]+$/.test(value));
      return badLine === undefined;
    };
    return { input, run };
  },
};
