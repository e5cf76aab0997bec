import { join } from 'node:path';
import { refuseExisting } from '../files/write-set.js';
import { loadConfig } from '../gate/config/config.js';
import { FILE_NAMES, GUESS, ROLES } from '../migration/submission/prepare/files.js';
import { columnsOf } from '../migration/submission/prepare/tables.js';
import type { ToDo } from '../migration/submission/prepare/to-do.js';
import { UsageError } from '../model/errors.js';
import type { Language, Text } from '../model/language.js';
import { type Draft, draft } from '../pipeline/prepare.js';
import { renderReport } from '../report/index.js';
import { indent, labelled, paragraph, usableWidth } from '../report/terminal/layout.js';
import { sanitize } from '../report/terminal/sanitize.js';
import type { Arguments } from './arguments.js';
import { whyUnread, withProgress } from './check-command.js';
import { deliverFiles, destinationOf } from './destination.js';
import { EXIT_CODES, type Host, styleOf } from './host.js';
import { refuseOverwrites } from './overwrites.js';
import { configPathOf, settingsOf, unusedBaselineNotice } from './settings.js';
import { print, tell } from './streams.js';
import { refuseTypos } from './typos.js';

const MARGIN = 2;
const NUMBER_COLUMNS = 3;

const STILL_TO_DO: Text = { en: 'Still to do:', zh: '接下来：' };
const CHECK_AND_SUBMIT: Text = { en: 'Check and submit, from this folder:', zh: '在当前目录下检查并提交：' };
const NOT_WRITTEN: Text = { en: 'Nothing was written.', zh: '未写入任何文件。' };
const FAILS: Text = {
  en: 'The files were written, but the job fails the check and will not run as it is.',
  zh: '文件已写入，但作业未通过检查，目前还无法运行。',
};

/** People copy a command, so it has a line of its own and is never wrapped. */
function stepLines({ command, ...text }: ToDo, lang: Language, width: number): string[] {
  if (command === undefined) return paragraph(text[lang], width);
  const [before = '', after = ''] = text[lang].split(command);
  return [...paragraph(before.trimEnd(), width), sanitize(command), ...paragraph(after.trimStart(), width)];
}

function summaryLines(
  { tables, toDo }: Draft,
  paths: readonly string[],
  script: string,
  lang: Language,
  width: number,
): string[] {
  const wrote: Text = { en: `Wrote ${paths.join(', ')}.`, zh: `已写入 ${paths.join('、')}。` };
  const inner = width - MARGIN;
  const tableLines = tables.flatMap((table) => [
    ...paragraph(`${table.path} (${ROLES[table.role][lang]}) -> ${table.name} (${columnsOf(table)})`, inner),
    ...table.guesses.flatMap((guess) => indent(paragraph(GUESS[lang] + guess, inner - MARGIN), MARGIN)),
  ]);
  const steps = [...toDo, CHECK_AND_SUBMIT].flatMap((step, index) =>
    labelled({ text: `${index + 1}.` }, NUMBER_COLUMNS, stepLines(step, lang, inner - NUMBER_COLUMNS)),
  );
  const gate = indent([sanitize(`mrcompat --script ${script} && odpscmd -f ${script}`)], NUMBER_COLUMNS);
  return [
    '',
    ...paragraph(wrote[lang], width),
    ...indent(tableLines, MARGIN),
    '',
    STILL_TO_DO[lang],
    ...indent([...steps, ...gate], MARGIN),
  ];
}

export async function runPrepare(args: Arguments, lang: Language, host: Host): Promise<number> {
  refuseTypos(args.operands);
  const [jar, ...more] = args.operands;
  if (jar === undefined || jar === '-' || more.length > 0) {
    const usage = 'mrcompat prepare job.jar --main CLASS --args "/input /output"';
    throw new UsageError({ en: `Name one jar on disk: ${usage}`, zh: `请指定磁盘上的一个 jar：${usage}` });
  }
  const configPath = configPathOf(args);
  const config = configPath === undefined ? {} : await loadConfig(configPath);
  const settings = settingsOf(args, config, host);
  const notice = unusedBaselineNotice(args, config);
  if (notice) tell(host, notice[lang]);
  const outDir = args.text('out-dir') ?? '.';
  const force = args.switch('force') === true;
  const paths = FILE_NAMES.map((name) => join(outDir, name));
  refuseOverwrites(
    paths.map((path) => destinationOf(path, host)),
    [jar, ...(settings.classpath ?? []), ...(configPath === undefined ? [] : [configPath])],
  );
  if (!force) refuseExisting(paths);

  const preparation = await withProgress(host, lang, (progress) =>
    draft(jar, { ...settings, ...progress, outDir, lang }),
  );
  const { report, files } = preparation;
  const set = files ? FILE_NAMES.map((name) => ({ name: join(outDir, name), chunks: [files[name]] })) : [];
  await deliverFiles(set, force, host);

  const style = styleOf(host.stdout, host);
  if (report.artifacts.some(({ classes }) => classes > 0)) {
    await print(host.stdout, renderReport(report, 'text', { verbose: args.switch('verbose'), ...style }));
  }
  for (const line of report.artifacts.flatMap((artifact) => whyUnread(artifact, lang))) tell(host, line);
  if (files) {
    const lines = summaryLines(preparation, paths, join(outDir, 'submit.sql'), lang, usableWidth(style.width));
    await print(host.stdout, [`${lines.join('\n')}\n`]);
  }
  if (report.verdict !== 'pass') tell(host, (files ? FAILS : NOT_WRITTEN)[lang]);
  return EXIT_CODES[report.verdict];
}
