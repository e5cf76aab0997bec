import { mustBeOneOf } from '../../../model/hints.js';
import { COMBINE, DEFAULT_LABEL, RESOLVERS, SEPARATOR } from '../plugin.js';
import type { Fault, UserFile } from '../user-file.js';
import { parseJson, ShapeReader, type Value } from './json.js';
import { malformed, undocumented } from './rules.js';

const MATCH_MODES = ['exact', 'fuzzy'] as const;
const TABLE_NAME = /^[A-Za-z_]\w{0,127}$/;

/** A string of the file, and its offset. */
export interface Setting {
  readonly text: string;
  readonly at: number;
}

/** What could be read of one entry. */
export interface Entry {
  readonly key: string;
  readonly at: number;
  readonly matchMode: (typeof MATCH_MODES)[number] | undefined;
  readonly resolver: Setting | undefined;
  readonly properties: ReadonlyMap<string, Setting>;
  /** Each table with its project and partition, in lower case as MaxCompute compares names. */
  readonly tables: readonly (Setting & { readonly label: string })[];
}

export interface Mapping {
  /** Null if the file is no JSON object. */
  readonly entries: readonly Entry[] | null;
  readonly faults: readonly Fault[];
}

function readProperty(property: Value, reader: ShapeReader): Setting | undefined {
  const { node, name, at } = property;
  if (node.type === 'Boolean' || node.type === 'Number') {
    reader.report(undocumented, property, {
      en: `Every property of its sample is a string: write "${node.value}".`,
      zh: `官方示例中的属性值都是字符串，请写成 "${node.value}"。`,
    });
    return { text: String(node.value), at };
  }
  const text = reader.text(property);
  if (name === COMBINE && text !== undefined && text !== 'true' && text !== 'false') {
    reader.report(undocumented, property, mustBeOneOf(name, text, ['"true"', '"false"']));
  } else if (name === SEPARATOR && /^\\./.test(text ?? '')) {
    reader.report(undocumented, property, {
      en: 'This separator holds a real backslash. Write a tab as "\\t" and Ctrl-A as "\\u0001", with one backslash.',
      zh: '这个分隔符含有真正的反斜杠。制表符应写成 "\\t"，Ctrl-A 应写成 "\\u0001"，都只带一个反斜杠。',
    });
  }
  return { text: text ?? '', at };
}

function readResolver(value: Value | undefined, reader: ShapeReader): Pick<Entry, 'resolver' | 'properties'> {
  const members = reader.members(value, ['resolver', 'properties']);
  const named = value && members && reader.member(value, members, 'resolver', malformed);
  const text = reader.text(named);
  const properties = new Map<string, Setting>();
  for (const [name, member] of reader.members(members?.get('properties'), RESOLVERS.get(text ?? '')?.properties) ??
    []) {
    const property = readProperty(member, reader);
    if (property) properties.set(name, property);
  }
  return { resolver: named && text !== undefined ? { text, at: named.at } : undefined, properties };
}

function readTable(table: Value, file: UserFile, reader: ShapeReader): Entry['tables'][number] | undefined {
  const members = reader.members(table, ['tblName', 'partSpec', 'label']);
  if (!members) return undefined;
  const partition = reader.member(table, members, 'partSpec', undocumented);
  if (partition && reader.members(partition)?.size) {
    reader.report(undocumented, partition, { en: 'It has "partSpec" stay {}.', zh: '文档要求 partSpec 保持为 {}。' });
  }
  const label = reader.member(table, members, 'label', undocumented);
  const labelText = reader.text(label) ?? DEFAULT_LABEL;
  if (label && labelText !== DEFAULT_LABEL) {
    reader.report(undocumented, label, {
      en: `It has "label" stay "${DEFAULT_LABEL}".`,
      zh: `文档要求 label 保持为 "${DEFAULT_LABEL}"。`,
    });
  }
  const named = reader.member(table, members, 'tblName', malformed);
  const name = reader.text(named);
  if (!named || name === undefined) return undefined;
  if (!TABLE_NAME.test(name)) {
    reader.report(name.trim() === '' ? malformed : undocumented, named, {
      en: `"${name}" is not a plain table name, of up to 128 letters, digits and underscores.`,
      zh: `“${name}”不是普通的表名（至多 128 个字母、数字或下划线）。`,
    });
  }
  const written = (value: Value | undefined): string =>
    value ? file.text.slice(value.node.loc.start.offset, value.node.loc.end.offset).replace(/\s|^\{\s*\}$/g, '') : '';
  const text = `${written(members.get('projectName'))}${name.toLowerCase()}${written(partition)}`;
  return { text, label: labelText, at: named.at };
}

function readEntry(key: string, value: Value, file: UserFile, faults: Fault[]): Entry {
  const reader = new ShapeReader(faults, key);
  const members = reader.members({ ...value, name: '' }, ['resolver', 'tableInfos', 'matchMode']);
  const resolver = readResolver(members && reader.member(value, members, 'resolver', malformed), reader);
  const list = members && reader.member(value, members, 'tableInfos', malformed);
  const items = reader.items(list);
  if (list && items?.length === 0) reader.report(malformed, list, { en: 'It names no table.', zh: '其中没有任何表。' });
  const tables = (items ?? []).flatMap((table) => readTable(table, file, reader) ?? []);
  const mode = members && reader.member(value, members, 'matchMode', undocumented);
  const modeText = reader.text(mode);
  const matchMode = MATCH_MODES.find((known) => known === modeText);
  if (mode && modeText !== undefined && !matchMode) {
    reader.report(malformed, mode, mustBeOneOf('"matchMode"', modeText, MATCH_MODES));
  }
  return { key, at: value.at, matchMode, tables, ...resolver };
}

/** ASCII alone is the same in UTF-8 and GBK, and `encoding` then says UTF-8. */
function encodingFaults({ encoding }: UserFile): Fault[] {
  if (encoding === 'UTF-8') return [];
  const detail = {
    en: `The file is saved as ${encoding}. Plain UTF-8 is the safest.`,
    zh: `文件的编码是 ${encoding}，最稳妥的是不带 BOM 的 UTF-8。`,
  };
  return [{ rule: undocumented, api: encoding, at: 0, detail }];
}

/** Reads a mapping as far as its shape allows. */
export function readMapping(file: UserFile): Mapping {
  const faults = encodingFaults(file);
  const root = parseJson(file.text);
  if ('rule' in root) return { entries: null, faults: [...faults, root] };
  const members = new ShapeReader(faults).members(root);
  const entries = members ? Array.from(members, ([key, value]) => readEntry(key, value, file, faults)) : null;
  return { entries, faults };
}
