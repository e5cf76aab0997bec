import { join } from 'node:path';
import { refuseExisting } from '../files/write-set.js';
import { loadConfig } from '../gate/config/config.js';
import { UsageError } from '../model/errors.js';
import type { Language, Text } from '../model/language.js';
import { lineOf } from '../model/location.js';
import { type Port, type PortRemark, port } from '../pipeline/port.js';
import { indent, paragraph, usableWidth } from '../report/terminal/layout.js';
import { sanitize } from '../report/terminal/sanitize.js';
import type { Arguments } from './arguments.js';
import { whyUnread, withProgress } from './check-command.js';
import { deliverFiles } from './destination.js';
import { EXIT_CODES, type Host, styleOf } from './host.js';
import { configPathOf, settingsOf } from './settings.js';
import { print, tell } from './streams.js';
import { refuseTypos } from './typos.js';

const MARGIN = 2;
const USAGE = 'mrcompat port job.jar --main CLASS --args "/in /out" --out-dir DIR';

const NOT_WRITTEN: Text = { en: 'Nothing was written.', zh: '未写入任何文件。' };
const WARNINGS: Text = { en: 'Look at these:', zh: '请留意：' };
const EXPERIMENTAL: Text = {
  en: "port is experimental. A passed trial means equal on the vendor's local runner; not run on the service. The project's README.md says how to submit it.",
  zh: 'port 尚属实验性质。试运行通过只说明在官方本地运行器上结果一致；未在服务上运行。提交方法见项目中的 README.md。',
};

/** A remedy's later lines are code, which must not be wrapped. */
function remarkLines({ code, location, message, remedy }: PortRemark, width: number): string[] {
  const [advice, ...source] = remedy?.split('\n') ?? [];
  const inner = width - 2 * MARGIN;
  const body = [...paragraph(message, inner), ...(advice ? paragraph(advice, inner) : []), ...source.map(sanitize)];
  return indent([sanitize(`${lineOf(location)}  ${code}`.trim()), ...indent(body, MARGIN)], MARGIN);
}

function refusalLines({ main, refusals }: Port, lang: Language, width: number): string[] {
  const heading: Text = { en: `${main} cannot be ported as it is:`, zh: `${main} 目前无法移植：` };
  return [...paragraph(heading[lang], width), ...refusals.flatMap((it) => remarkLines(it, width)), NOT_WRITTEN[lang]];
}

const shellWord = (word: string): string => (/^[\w./\\:-]+$/.test(word) ? word : JSON.stringify(word));

function summaryLines({ main, paths, warnings }: Port, outDir: string, lang: Language, width: number): string[] {
  const input = paths.find(({ role }) => role === 'input')?.path ?? '/in';
  const wrote: Text = { en: `Wrote the port of ${main} to ${outDir}.`, zh: `已把 ${main} 的移植项目写入 ${outDir}。` };
  const tryIt: Text = {
    en: `Try it against Hadoop, with Maven and Java 8 or 17. FOLDER${input} stands for the job's path ${input}.`,
    zh: `请用 Maven 和 Java 8 或 17 试运行，与 Hadoop 的结果比较。FOLDER${input} 对应作业的路径 ${input}。`,
  };
  const tables = paths.flatMap(({ path, table }) => (table === null ? [] : sanitize(`${path} -> ${table}`)));
  return [
    ...paragraph(wrote[lang], width),
    ...indent(tables, MARGIN),
    ...(warnings.length > 0 ? ['', WARNINGS[lang], ...warnings.flatMap((it) => remarkLines(it, width))] : []),
    '',
    ...paragraph(tryIt[lang], width),
    // People copy this line, so it is never wrapped.
    ...indent([sanitize(`mvn -q -f ${shellWord(outDir)} verify -Dsample=FOLDER`)], MARGIN),
    '',
    ...paragraph(EXPERIMENTAL[lang], width),
  ];
}

export async function runPort(args: Arguments, lang: Language, host: Host): Promise<number> {
  refuseTypos(args.operands);
  const [jar, ...more] = args.operands;
  const outDir = args.text('out-dir');
  if (jar === undefined || jar === '-' || more.length > 0 || outDir === undefined) {
    throw new UsageError({
      en: `Name one jar on disk, and a folder for the project: ${USAGE}`,
      zh: `请指定磁盘上的一个 jar，以及存放项目的目录：${USAGE}`,
    });
  }
  const force = args.switch('force') === true;
  // One name says it better than the whole project's.
  if (!force) refuseExisting([join(outDir, 'pom.xml')]);
  const configPath = configPathOf(args);
  const config = configPath === undefined ? {} : await loadConfig(configPath);
  // A team's ignores and baseline are about the plug-in, and decide nothing here.
  const { main, args: jobArgs, classpath, java, limits, shortcuts } = settingsOf(args, config, host);
  const settings = {
    main,
    args: jobArgs,
    classpath,
    java,
    limits,
    shortcuts,
    lang,
    ownOrder: args.switch('own-order'),
  };
  const result = await withProgress(host, lang, (progress) => port(jar, { ...settings, ...progress }));

  if (result.main === null) {
    for (const line of result.report.artifacts.flatMap((artifact) => whyUnread(artifact, lang))) tell(host, line);
    tell(host, NOT_WRITTEN[lang]);
    return EXIT_CODES.incomplete;
  }
  const width = usableWidth(styleOf(host.stdout, host).width);
  if (result.files === null) {
    await print(host.stdout, [`${refusalLines(result, lang, width).join('\n')}\n`]);
    return EXIT_CODES.fail;
  }
  const files = Object.entries(result.files).map(([name, content]) => ({
    name: join(outDir, name),
    chunks: [content],
  }));
  await deliverFiles(files, force, host);
  await print(host.stdout, [`${summaryLines(result, outDir, lang, width).join('\n')}\n`]);
  return EXIT_CODES.pass;
}
