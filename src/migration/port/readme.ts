import type { Language } from '../../model/language.js';
import { jarCommand } from './scripts.js';

/** The page that stays with a project, for whoever keeps it. */
export function readmeOf(jar: string, lang: Language): string {
  const files = (...words: string[]): string => jarCommand(jar, ['fs', ...words]);
  const commands = [
    `add jar target/${jar} -f;`,
    files('-put', 'LOCAL_FOLDER', '/in'),
    files('-import', 'TABLE/day=1', '/in'),
    files('-get', '/out', 'LOCAL_FOLDER'),
    files('-rm', '-r', '/out'),
  ].join('\n');
  return lang === 'zh' ? chinese(commands) : english(commands);
}

const english = (commands: string): string => `# A Hadoop job on MaxCompute's native API

\`mrcompat port\` wrote this project, and it is yours to keep and change. It is experimental: a passed trial means equal on
the vendor's local runner, and the bridge has not been run on the service. Try a small input there first.

1. \`mvn verify -Dsample=FOLDER\` compares the port with Hadoop. \`FOLDER/in\` stands for the job's path \`/in\`.
2. \`odpscmd -f tables.sql\` makes the tables.
3. Load each input in odpscmd, with \`-put\` for local files or \`-import\` for a table.
4. \`odpscmd -f submit.sql\` runs the job. As on Hadoop, its output must not exist yet.
5. Fetch the output with \`-get\`, or query it: \`SELECT line FROM its_table WHERE part LIKE 'job%';\`

\`\`\`
${commands}
\`\`\`

| Path | Holds |
|---|---|
| \`job/\` | The job's jars, their order (\`classpath.txt\`), and the trial's main class and arguments (\`command.txt\`) |
| \`src/main/java/mrcompat/bridge/JobOrders.java\` | How this job's keys sort. Run \`mrcompat port\` again if a key or comparator changes |
| The rest of \`src/\` | The bridge, which is the same for every job. Start at \`mrcompat/Port.java\` |
`;

const chinese = (commands: string): string => `# 在 MaxCompute 原生 API 上运行的 Hadoop 作业

本项目由 \`mrcompat port\` 生成，你可以自行保留和修改。该功能尚属实验性质：试运行通过只说明在官方本地运行器上结果一致，
桥接代码尚未在服务上运行过。请先用少量数据在服务上验证。

1. \`mvn verify -Dsample=FOLDER\` 比较移植版与 Hadoop 的结果。\`FOLDER/in\` 对应作业的路径 \`/in\`。
2. \`odpscmd -f tables.sql\` 建表。
3. 在 odpscmd 中导入每个输入：本地文件用 \`-put\`，已有的表用 \`-import\`。
4. \`odpscmd -f submit.sql\` 运行作业。与 Hadoop 一样，输出目录不能已经存在。
5. 用 \`-get\` 下载输出，或直接查询：\`SELECT line FROM its_table WHERE part LIKE 'job%';\`

\`\`\`
${commands}
\`\`\`

| 路径 | 内容 |
|---|---|
| \`job/\` | 作业的 jar、它们的顺序（\`classpath.txt\`），以及试运行所用的主类和参数（\`command.txt\`） |
| \`src/main/java/mrcompat/bridge/JobOrders.java\` | 本作业的键如何排序。键或比较器有改动时，请重新运行 \`mrcompat port\` |
| \`src/\` 的其余部分 | 桥接代码，对所有作业都相同。可从 \`mrcompat/Port.java\` 读起 |
`;
