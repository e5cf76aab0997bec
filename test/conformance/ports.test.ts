import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PORTS } from '../../src/registry/index.js';
import { mainOfPort, PORT_JARS } from '../registry/ports.js';
import { fixturePath } from '../support/fixtures.js';
import { outputIn, runLocally } from './support/local-runner.js';
import { fileResource, rowsIn, runNatively, tableFiles, tableResource } from './support/native-runner.js';
import { workspace } from './support/workspace.js';

/** Rows are written with commas between their values. */
const rows = (...lines) => lines.map((line) => line.split(','));
const asText = (table) => table.map((row) => `${row.join('\t')}\n`).join('');
const sorted = (table) => table.map((row) => row.join('|')).sort();

const TABLES = {
  sales: {
    columns: 'city:STRING,year:BIGINT,amount:BIGINT',
    rows: rows('Hangzhou,2015,10', 'Chengdu,2016,7', 'Hangzhou,2016,5', 'Suzhou,2015,2', 'Hangzhou,2015,30'),
  },
  north: { columns: 'item:STRING,amount:BIGINT', rows: rows('tea,3', 'rice,4') },
  south: { columns: 'item:STRING,amount:BIGINT', rows: rows('tea,20') },
  // Sorted as text, Ann's scores would run 9, 70, 100.
  scores: {
    columns: 'player:STRING,score:BIGINT',
    rows: rows('Ann,70', 'Bo,5', 'Ann,100', 'Chen,1', 'Bo,95', 'Ann,9'),
  },
  payments: { columns: 'line:STRING', rows: rows('Ann   001250', 'Bo    000005', 'Ann   000075') },
  words: { columns: 'line:STRING', rows: rows('to be or not to be', 'that is the question') },
  customers: { columns: 'customer:STRING,name:STRING', rows: rows('c1,Li', 'c2,Han', 'c3,Wu') },
  orders: {
    columns: 'id:STRING,customer:STRING,amount:BIGINT',
    rows: rows('o1,c1,250', 'o2,c2,100', 'o3,c1,50', 'o4,c9,8'),
  },
};
const STOP_WORDS = 'to\nor\nthat\nis\nthe\n';
const REGIONS = readFileSync(fixturePath('ports/resources/regions.properties'), 'utf8');

/** `withSource` marks the ports whose tables gain a last column that names the source. */
const JOBS = {
  'composite-keys': {
    inputs: ['sales'],
    columns: 'city:STRING,year:BIGINT,total:BIGINT',
    records: rows('Chengdu,2016,7', 'Hangzhou,2015,40', 'Hangzhou,2016,5', 'Suzhou,2015,2'),
  },
  'file-name': {
    inputs: ['north', 'south'],
    folder: 'shops',
    withSource: true,
    columns: 'shop:STRING,total:BIGINT',
    records: rows('north,7', 'south,20'),
  },
  comparators: {
    inputs: ['scores'],
    columns: 'player:STRING,scores:STRING',
    records: rows('Ann,100 70 9', 'Bo,95 5', 'Chen,1'),
  },
  'own-formats': { inputs: ['payments'], columns: 'payer:STRING,total:STRING', records: rows('Ann,13.25', 'Bo,0.05') },
  'cache-files': {
    inputs: ['words'],
    lastArgs: ['stop.txt'],
    columns: 'word:STRING,count:BIGINT',
    records: rows('be,2', 'not,1', 'question,1'),
  },
  'task-files': { inputs: ['sales'], columns: 'region:STRING,total:BIGINT', records: rows('East,47', 'West,7') },
  'several-inputs': {
    inputs: ['customers', 'orders'],
    withSource: true,
    columns: 'name:STRING,total:BIGINT',
    records: rows('Li,300', 'Han,100', 'Wu,0', 'unknown,8'),
  },
};

function recordsOnHadoop(port, jar, files) {
  const { inputs, folder: inputFolder, lastArgs = [] } = JOBS[port];
  const folder = workspace({ 'stop.txt': STOP_WORDS, ...files });
  const args = [...(inputFolder ? [inputFolder] : inputs), 'out', ...lastArgs];
  const { status, stderr } = runLocally(folder, { jar: fixturePath(jar), main: mainOfPort(port), args });
  expect(status, stderr).toBe(0);
  const lines = outputIn(join(folder, 'out')).trimEnd().split('\n');
  return sorted(lines.map((line) => line.split('\t')));
}

it.each(PORTS)(
  "%s: the original and its port to the plug-in give the same records on Hadoop's local runner",
  (port) => {
    const { inputs, folder, withSource, records } = JOBS[port];
    const files = Object.fromEntries(inputs.map((name) => [join(folder ?? '', name), asText(TABLES[name].rows)]));
    expect(recordsOnHadoop(port, PORT_JARS.before, { ...files, 'regions.properties': REGIONS })).toEqual(
      sorted(records),
    );

    // TextFileResolver gives the mapper a row's columns joined by tabs. Inputs that shared a folder share a table.
    const loaded = (name) => asText(TABLES[name].rows.map((row) => (withSource ? [...row, name] : row)));
    const tables = folder
      ? { [folder]: inputs.map(loaded).join('') }
      : Object.fromEntries(inputs.map((name) => [name, loaded(name)]));
    expect(recordsOnHadoop(port, PORT_JARS.plugin, tables)).toEqual(sorted(records));
  },
);

it("each native port gives those records on the vendor's local runner, which calls no service", async () => {
  const outputOf = (port) => `${port.replace('-', '_')}_out`;
  const regions = rows(...REGIONS.trim().replaceAll('=', ',').split('\n'));
  const folder = workspace(
    Object.assign(
      { ...fileResource('stop.txt', STOP_WORDS), ...tableResource('regions') },
      tableFiles('regions', 'city:STRING,region:STRING', regions),
      ...Object.entries(TABLES).map(([name, table]) => tableFiles(name, table.columns, table.rows)),
      ...PORTS.map((port) => tableFiles(outputOf(port), JOBS[port].columns)),
    ),
  );
  const jobs = PORTS.map((port) => [mainOfPort(port), ...JOBS[port].inputs, outputOf(port)].join(' '));

  expect(await runNatively(folder, fixturePath(PORT_JARS.native), jobs)).toEqual({ requests: 0 });
  for (const port of PORTS) expect(sorted(rowsIn(folder, outputOf(port))), port).toEqual(sorted(JOBS[port].records));
});
