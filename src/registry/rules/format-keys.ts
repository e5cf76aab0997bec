import type { Text } from '../../model/language.js';
import type { Guidance } from '../advice/advice.js';
import * as input from '../advice/input.js';
import * as formats from '../advice/input-formats.js';
import * as output from '../advice/output.js';
import { type Entry, entry, type Targets } from '../entry.js';
import { inferred } from '../verdicts.js';

const NO_FILE_FORMAT: Text = {
  en: 'only a file format reads this key, and the job reads and writes tables, so the key does nothing',
  zh: '只有文件格式会读取该配置项，而作业读写的是表，因此它不起作用',
};

function formatKey(id: string, targets: Targets, guidance: Guidance): Entry {
  return entry(`format-key.${id}`, [], targets, inferred('risk', NO_FILE_FORMAT, guidance));
}

const OUTPUT = 'mapreduce.lib.output';

/**
 * The keys that Hadoop 2.7.2 reads only in its file formats, their readers and their committer. Those that hold the
 * job's paths or only tune speed are left out. A field is listed where it is not final, so compilers do not inline it.
 */
export const formatKeyEntries: readonly Entry[] = [
  formatKey(
    'record-bounds',
    { keys: ['textinputformat.record.delimiter', 'fixedlengthinputformat.record.length'] },
    formats.recordBounds,
  ),
  formatKey(
    'key-value-separator',
    { keys: ['mapreduce.input.keyvaluelinerecordreader.key.value.separator'] },
    formats.twoColumns,
  ),
  formatKey(
    'record-filter',
    {
      keys: [
        'mapreduce.input.linerecordreader.line.maxlength',
        'mapreduce.input.sequencefileinputfilter.class',
        'mapreduce.input.sequencefileinputfilter.frequency',
        'mapreduce.input.sequencefileinputfilter.regex',
      ],
    },
    formats.recordFilter,
  ),
  formatKey('recursive-input', { keys: ['mapreduce.input.fileinputformat.input.dir.recursive'] }, input.fileChoice),
  formatKey(
    'splits',
    {
      keys: [
        'mapreduce.input.fileinputformat.split.maxsize',
        'mapreduce.input.fileinputformat.split.minsize.per.node',
        'mapreduce.input.fileinputformat.split.minsize.per.rack',
        'mapreduce.input.lineinputformat.linespermap',
      ],
    },
    input.splitSize,
  ),
  formatKey(
    'multiple-inputs',
    { keys: ['mapreduce.input.multipleinputs.dir.formats', 'mapreduce.input.multipleinputs.dir.mappers'] },
    input.multipleInputs,
  ),
  formatKey(
    'join',
    {
      keys: ['mapreduce.join.expr', 'mapreduce.join.keycomparator', 'mapreduce.join.define.*', 'mapred.join.define.*'],
    },
    formats.mapSideJoin,
  ),
  formatKey(
    'output-separator',
    { members: [`${OUTPUT}.TextOutputFormat#SEPERATOR`], keys: ['mapreduce.output.textoutputformat.separator'] },
    output.separator,
  ),
  formatKey(
    'output-classes',
    {
      members: [
        `${OUTPUT}.SequenceFileAsBinaryOutputFormat#KEY_CLASS`,
        `${OUTPUT}.SequenceFileAsBinaryOutputFormat#VALUE_CLASS`,
      ],
      keys: ['mapreduce.output.seqbinaryoutputformat.key.class', 'mapreduce.output.seqbinaryoutputformat.value.class'],
    },
    output.typedColumns,
  ),
  formatKey(
    'output-files',
    {
      members: [`${OUTPUT}.LazyOutputFormat#OUTPUT_FORMAT`],
      keys: [
        'mapreduce.output.basename',
        'mapred.outputformat.numOfTrailingLegs',
        'mapreduce.output.lazyoutputformat.outputformat',
        'mapreduce.fileoutputcommitter.marksuccessfuljobs',
      ],
    },
    output.fileNames,
  ),
];
