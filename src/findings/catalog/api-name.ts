/** An API as a person wrote it, taken apart. Whether the last segment is a type or a member is not yet known. */
export interface ApiName {
  /** `mapreduce.Job#setJar` gives `mapreduce`, `Job`, `setJar`. A constructor ends in `<init>`. */
  readonly segments: readonly string[];
  /** Simple type names, or the arguments that a report shows in their place. Null without brackets. */
  readonly parameters: readonly string[] | null;
  readonly use: 'any' | 'subtype' | 'class-literal';
}

const SUBTYPE = /^(?:.*\s)?(?:extends|implements)\s+/;

export function parseApiName(text: string): ApiName {
  const plain = withoutGenerics(text.replace(/"?<init>"?/, 'new'));
  const [, head = '', inBrackets] = /^([^(]*)(?:\((.*)\))?/s.exec(plain) ?? [];
  const words = head.trim().split(/\s+/);
  // Modifiers, a return type or a word such as "overrides" may come first.
  const segments = (words.at(-1) ?? '').split(/::|[.#$/]/).filter((segment) => !/^\**$/.test(segment));
  const parameters = inBrackets === undefined ? null : parameterList(inBrackets);
  if (SUBTYPE.test(head)) return { segments, parameters, use: 'subtype' };
  if (segments.at(-1) === 'class') return { segments: segments.slice(0, -1), parameters, use: 'class-literal' };
  if (words.at(-2) === 'new') segments.push('new');
  return { segments: segments.map((segment) => (segment === 'new' ? '<init>' : segment)), parameters, use: 'any' };
}

/** Whether `suffix` is the end of `segments`, as `Job.setJar` is of `mapreduce.Job.setJar`. */
export function endsWith(segments: readonly string[], suffix: readonly string[]): boolean {
  return suffix.length > 0 && `.${segments.join('.')}`.endsWith(`.${suffix.join('.')}`);
}

/** `org.apache.hadoop.mapreduce.Mapper$Context` and `Mapper.Context` both give `Context`. */
export function lastName(type: string): string {
  return type.split(/[.$/]/).at(-1) ?? type;
}

/** A variable is often named after its type, as in `job.setJar`. */
export function typeOfVariable(variable: string): string {
  return variable === 'fs' ? 'FileSystem' : variable.charAt(0).toUpperCase() + variable.slice(1);
}

function parameterList(text: string): string[] {
  return text
    .split(',')
    .map((parameter) => parameter.replace(/\s*\.\.\./, '[] ').replace(/^\s*final\s/, ''))
    .map((parameter) => lastName(parameter.trim().split(/\s/)[0] ?? ''))
    .filter((type) => type !== '');
}

function withoutGenerics(text: string): string {
  let depth = 0;
  let plain = '';
  for (const character of text) {
    if (character === '<') depth++;
    else if (character === '>' && depth > 0) depth--;
    else if (depth === 0) plain += character;
  }
  return plain;
}
