import { copyFileSync } from 'node:fs';
import { beforeEach } from 'vitest';
import { projectPath, useScratchFolder } from '../gate/scratch.js';

export const WORD_COUNT = 'com.acme.wordcount.WordCount';
export const driver = (name) => `com.acme.submit.Drivers$${name}`;

export const TEXT_RESOLVER = 'com.aliyun.odps.mapred.hadoop2openmr.resolver.TextFileResolver';
export const BINARY_RESOLVER = 'com.aliyun.odps.mapred.hadoop2openmr.resolver.BinaryFileResolver';

/** Each test gets a folder with a word count in `job.jar`, and the other drivers in `all.jar` and in two halves. */
export function useJobs() {
  useScratchFolder();
  beforeEach(() => {
    copyFileSync(projectPath('fixtures/wordcount/wordcount.jar'), 'job.jar');
    copyFileSync(projectPath('fixtures/submission/submission.jar'), 'all.jar');
    copyFileSync(projectPath('fixtures/submission/submission-drivers.jar'), 'drivers.jar');
    copyFileSync(projectPath('fixtures/submission/submission-tasks.jar'), 'tasks.jar');
  });
}

const entry = (resolver, properties, tblName, matchMode) => ({
  resolver: { resolver, properties },
  tableInfos: [{ tblName, partSpec: {}, label: '__default__' }],
  matchMode,
});

export const textEntry = (table, combine = 'true', matchMode = 'exact') =>
  entry(
    TEXT_RESOLVER,
    { 'text.resolver.columns.combine.enable': combine, 'text.resolver.seperator': '\t' },
    table,
    matchMode,
  );

export const binaryEntry = (table, key = 'Text', value = 'LongWritable', matchMode = 'fuzzy') =>
  entry(
    BINARY_RESOLVER,
    {
      'binary.resolver.input.key.class': `org.apache.hadoop.io.${key}`,
      'binary.resolver.input.value.class': `org.apache.hadoop.io.${value}`,
    },
    table,
    matchMode,
  );

/** The mapping on the vendor's page, for a word count with the arguments /foo /bar. */
export const documentedMapping = () => ({ 'file:/foo': textEntry('wc_in'), 'file:/bar': binaryEntry('wc_out') });

export const pretty = (value) => JSON.stringify(value, null, 2);

export const findingsOf = (report) =>
  report.artifacts.flatMap(({ findings }) => findings).filter(({ rule }) => /^(mapping|script)\./.test(rule));

/** Each finding in a mapping or a script, as `severity rule:line`. */
export const faultsOf = (report) =>
  findingsOf(report).map(({ severity, rule, location }) => `${severity} ${rule}:${location.line}`);
