import { createHash } from 'node:crypto';

/** MaxCompute's limit, in bytes. */
const MOST_NAME_LENGTH = 128;
const DIGEST_LENGTH = 12;

const plain = (text: string): string => (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('_');

/**
 * The table for one path of one job, such as `wordcount_data_3f09a1c277be`. The words are for the reader. The digest of
 * all three arguments keeps apart the tables of other paths, jobs and runs, and makes sure that the name is no reserved
 * word. `columns` counts because `CREATE TABLE IF NOT EXISTS` would silently keep a table of another shape.
 */
export function tableName(main: string, path: string, columns: string): string {
  const digest = createHash('sha256').update(`${main}\n${columns}\n${path}`).digest('hex').slice(0, DIGEST_LENGTH);
  const job = plain(main.replace(/.*[.$](?=.)/s, '')).replace(/^(?![a-z])/, 'job');
  const words = plain(`${job} ${path.slice(path.lastIndexOf('/') + 1)}`);
  return `${words.slice(0, MOST_NAME_LENGTH - DIGEST_LENGTH - 1)}_${digest}`;
}
