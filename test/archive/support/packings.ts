import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';
import { manifest, nest, under, type ZipEntry, zip } from './zip.js';

type Classes = readonly { name: string; bytes: Buffer }[];
type Packings = Record<string, (classes: Classes) => Buffer | Promise<Buffer>>;

export const LAUNCHER_SCRIPT = Buffer.from('#!/bin/sh\nexec java -jar "$0" "$@"\n');
const PADDING = Buffer.alloc(700);

function withYazl(classes: Classes, forceZip64Format: boolean) {
  const archive = new yazl.ZipFile();
  for (const { name, bytes } of classes) archive.addBuffer(bytes, name, { forceZip64Format });
  archive.end({ forceZip64Format });
  return buffer(archive.outputStream);
}

const filler = (count: number): ZipEntry[] =>
  Array.from({ length: count }, (_, index) => ({ name: `data/${index}`, stored: true }));

/** Java loads the same classes from each of these, under the same names. */
export const FORMS: Packings = {
  deflated: (classes) => zip([manifest(), { name: 'com/', stored: true }, ...classes]),
  stored: (classes) => zip(classes, { stored: true }),
  'stored and deflated in turn': (classes) => zip(classes.map((it, index) => ({ ...it, stored: index % 2 === 0 }))),
  'deflated at level 0': (classes) => zip(classes, { level: 0 }),
  'in reverse order': (classes) => zip([...classes, manifest()].reverse()),
  'with data descriptors': (classes) => zip(classes, { descriptor: true }),
  'with comments': (classes) =>
    zip(
      classes.map((it) => ({ ...it, comment: '注释' })),
      { archiveComment: 'built on a Tuesday' },
    ),
  'with the longest comment': (classes) => zip(classes, { archiveComment: 'x'.repeat(0xffff) }),
  'with an end signature in its comment': (classes) => zip(classes, { archiveComment: `PK\x05\x06${'x'.repeat(40)}` }),
  'with trailing bytes': (classes) => Buffer.concat([zip(classes), PADDING]),
  'behind a launcher script': (classes) => Buffer.concat([LAUNCHER_SCRIPT, zip(classes)]),
  'behind a launcher script that its offsets count': (classes) => zip(classes, { countedPrefix: LAUNCHER_SCRIPT }),
  'between a launcher script and trailing bytes': (classes) => Buffer.concat([LAUNCHER_SCRIPT, zip(classes), PADDING]),
  'with a zip64 end record that it does not need': (classes) => zip(classes, { end64: 'spare' }),
  'with zip64 throughout': (classes) => zip(classes, { zip64: true, end64: 'needed' }),
  'after 65,536 other entries': (classes) => zip([...filler(0x10000), ...classes]),
  'after 65,536 other entries, without zip64': (classes) =>
    zip([...filler(0x10000), ...classes], { count: classes.length }),
  'by yazl': (classes) => withYazl(classes, false),
  'by yazl with zip64': (classes) => withYazl(classes, true),
  'beside a module descriptor': (classes) => zip([...classes, { name: 'module-info.class', bytes: 'not read' }]),
  'by macOS': (classes) =>
    zip([
      ...classes,
      ...classes.map(({ name }) => ({ name: `__MACOSX/${name.replace(/[^/]*$/, '._$&')}`, bytes: 'x' })),
    ]),
};

const nestedAt = (name: string, stored = false) => ({
  [`in ${name}`]: (classes: Classes) => zip([manifest(), { name, bytes: zip(classes), stored }]),
});

/** The same classes, where a plain class path would not find them. */
export const LAYOUTS: Packings = {
  ...nestedAt('lib/job.jar'),
  ...nestedAt('lib/job.zip'),
  ...nestedAt('BOOT-INF/lib/job.jar', true),
  ...nestedAt('WEB-INF/lib/job.jar'),
  ...nestedAt('JOB.JAR'),
  'four archives deep': (classes) => nest(zip(classes), 4),
  'each in a jar of its own': (classes) =>
    zip(classes.map((it, index) => ({ name: `lib/${index}.jar`, bytes: zip([it]) }))),
  'under classes/': (classes) => zip(under('classes/', classes)),
  'under BOOT-INF/classes/': (classes) => zip(under('BOOT-INF/classes/', classes)),
  'under bin/': (classes) => zip(under('bin/', classes)),
  'with backslashes': (classes) => zip(classes.map((it) => ({ ...it, name: it.name.replaceAll('/', '\\') }))),
  'with zip64 behind a launcher script': (classes) =>
    Buffer.concat([LAUNCHER_SCRIPT, zip(classes, { end64: 'needed' })]),
};
