import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Language } from '../../model/language.js';
import { ordersSource, type SortOrder } from './order/index.js';
import { readmeOf } from './readme.js';
import { type PortedPath, submitScript, tablesScript } from './scripts.js';

const JOB_ORDERS = 'src/main/java/mrcompat/bridge/JobOrders.java';
const HASH_DIGITS = 8;

/** By path in the project, with forward slashes. */
export type ProjectFiles = Readonly<Record<string, string | Uint8Array>>;

export interface PortedJob {
  /** The job's jar, and then those of its class path. */
  readonly jars: readonly string[];
  readonly main: string;
  readonly args: readonly string[];
  readonly paths: readonly PortedPath[];
  readonly orders: readonly SortOrder[];
  /** Whether the user will write Java that names the job's classes. */
  readonly ownOrder: boolean;
}

/** A folder of the package, which holds the Java as source. */
function shippedFiles(folder: string, prefix: string): [string, string][] {
  const root = dirname(createRequire(import.meta.url).resolve('#package'));
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((child) =>
    child.isDirectory()
      ? shippedFiles(`${folder}/${child.name}`, `${prefix}${child.name}/`)
      : [[prefix + child.name, readFileSync(join(root, folder, child.name), 'utf8')]],
  );
}

/** `add jar -f` replaces a resource of the same name, so two jobs must not have one. */
function artifactOf(main: string, contents: readonly Uint8Array[]): string {
  const hash = createHash('sha256').update(main);
  for (const content of contents) hash.update(content);
  const simpleName = main.slice(main.lastIndexOf('.') + 1).replace(/[^A-Za-z0-9]/g, '');
  return `port_${simpleName.toLowerCase()}_${hash.digest('hex').slice(0, HASH_DIGITS)}`;
}

const compileAgainst = (jar: string, index: number): string => `    <dependency>
      <groupId>job</groupId>
      <artifactId>jar-${index}</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>\${project.basedir}/job/${jar}</systemPath>
    </dependency>
`;

const lines = (texts: readonly string[]): string => texts.map((text) => `${text}\n`).join('');

export function projectFiles({ jars, main, args, paths, orders, ownOrder }: PortedJob, lang: Language): ProjectFiles {
  const contents = jars.map((jar) => readFileSync(jar));
  // Numbered, because two folders may hold jars of one name.
  const names = jars.map((jar, index) =>
    index === 0 ? 'job.jar' : `lib/${index}-${basename(jar, '.jar').replace(/[^\w.-]/g, '_')}.jar`,
  );
  const artifact = artifactOf(main, contents);
  const bridge = Object.fromEntries([
    ...shippedFiles('src/migration/port/project', ''),
    ...shippedFiles('src/migration/port/order/java', 'src/main/java/'),
  ]);
  const pom = (bridge['pom.xml'] ?? '')
    .replace('<artifactId>port<', `<artifactId>${artifact}<`)
    .replace('  </dependencies>', (end) => (ownOrder ? names.map(compileAgainst).join('') + end : end));
  return {
    ...bridge,
    ...Object.fromEntries(contents.map((content, index) => [`job/${names[index]}`, content])),
    'job/classpath.txt': lines(names),
    'job/command.txt': lines([main, ...args]),
    'pom.xml': pom,
    [JOB_ORDERS]: ordersSource(orders),
    'README.md': readmeOf(`${artifact}.jar`, lang),
    'tables.sql': tablesScript(paths, lang),
    'submit.sql': submitScript(`${artifact}.jar`, [main, ...args], lang),
    '.gitignore': 'target/\n',
  };
}
