import type { Text } from '../model/language.js';

/** The kinds of job that docs/porting.md shows before and after. Each is a job in fixtures/ports. */
export const PORTS = [
  'composite-keys',
  'file-name',
  'comparators',
  'own-formats',
  'cache-files',
  'task-files',
  'several-inputs',
] as const;
export type Port = (typeof PORTS)[number];

/** The remedy, followed by the command that shows a tested port of that kind. */
export function withPort(port: Port, remedy: Text): Text {
  return pointingTo(`porting ${port}`, remedy);
}

/** The remedy, followed by the command that says what the table mapping is. */
export function withMappingHelp(remedy: Text): Text {
  return pointingTo('mapping', remedy);
}

function pointingTo(topic: string, { en, zh }: Text): Text {
  return { en: `${en} See "mrcompat explain ${topic}".`, zh: `${zh}参见“mrcompat explain ${topic}”。` };
}
