// Which of the properties in Hadoop's XML files take effect, by the rules of 2.7.2's `Configuration`.
import { keySpellings } from '../../hadoop/index.js';
import type { Text } from '../../model/language.js';
import type { HadoopXml, Property } from './hadoop-xml.js';
import { parseHadoopNumber } from './numbers.js';
import { type FileFault, javaTrim, type ParsedSettings, type Setting } from './settings.js';

const VARIABLE = /\$\{([^}$ ]+)\}/;
const MOST_SUBSTITUTIONS = 20;
/** The numbers that are held to MaxCompute's limits, which also catch one too large for an `int`. */
const INTEGER_KEYS = ['mapreduce.job.maps', 'mapreduce.job.reduces'];

const MAPRED_DEFAULT = 'mapred-default.xml';
/** Of the keys whose values we judge, those that it sets. It loads after `core-site.xml`, and so replaces that file's. */
const DEFAULTED_KEYS = [...INTEGER_KEYS, 'mapreduce.map.memory.mb', 'mapreduce.reduce.memory.mb'];
/** In the order of loading. The first use of any file system brings in `hdfs-site.xml`. */
export const SITE_FILES = [
  'core-site.xml',
  MAPRED_DEFAULT,
  'mapred-site.xml',
  'yarn-site.xml',
  'hdfs-site.xml',
  'hadoop-site.xml',
];

/** A deprecated key and its successor are one setting. */
function identityOf(key: string): string {
  return keySpellings(key)[0] ?? key;
}

export class Configuration {
  private readonly properties: Map<string, Property>;
  private readonly finalKeys: Set<string>;

  constructor(base?: Configuration) {
    this.properties = new Map(base?.properties);
    this.finalKeys = new Set(base?.finalKeys);
  }

  /** Loads the files at these paths in turn. One that is not there is passed over. */
  static load(paths: readonly string[], fileAt: (path: string) => HadoopXml | null | undefined): Configuration {
    const loaded = new Configuration();
    for (const path of paths) {
      const file = fileAt(path);
      if (file) loaded.add(file);
      if (path !== MAPRED_DEFAULT) continue;
      for (const key of DEFAULTED_KEYS.map(identityOf)) if (!loaded.finalKeys.has(key)) loaded.properties.delete(key);
    }
    return loaded;
  }

  /** The property that gives a key its value. */
  propertyOf(key: string): Property | undefined {
    return this.properties.get(identityOf(key));
  }

  /** The last value of a key wins, unless an earlier one is final. */
  add({ properties }: HadoopXml): this {
    for (const property of properties) {
      const key = identityOf(property.key);
      if (property.value !== null && !this.finalKeys.has(key)) this.properties.set(key, property);
      if (property.isFinal) this.finalKeys.add(key);
    }
    return this;
  }

  /** The properties of an added file that are in effect. `others` supplies the variables that are not set here. */
  settingsOf(file: HadoopXml, others: Configuration): ParsedSettings {
    let { fault } = file;
    const settings = file.properties
      .filter((property) => this.properties.get(identityOf(property.key)) === property)
      .map((property) => {
        const { entry, line, key } = property;
        const value = expand(property.value ?? '', (name) => (this.propertyOf(name) ?? others.propertyOf(name))?.value);
        fault ??= faultOnReading(property, value);
        return { entry, line, key, value: javaTrim(value ?? property.value ?? '') };
      });
    return { settings, fault };
  }
}

/** Replaces each `${name}`. Stops at the first that is not set, as Hadoop does. Null where Hadoop gives up. */
export function expand(value: string, lookUp: (name: string) => string | null | undefined): string | null {
  let text = value;
  for (let count = 0; count < MOST_SUBSTITUTIONS; count++) {
    const match = VARIABLE.exec(text);
    const replacement = match && lookUp(javaTrim(match[1] ?? ''));
    if (!match || typeof replacement !== 'string') return text;
    text = text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
  }
  return null;
}

/** Why Hadoop throws on reading a key whose expanded value this is. */
function whyUnreadable(key: string, value: string | null): Text | undefined {
  if (value === null) {
    return { en: 'its variables never finish expanding', zh: '其中的变量无法展开完毕' };
  }
  const isInteger = keySpellings(key).some((spelling) => INTEGER_KEYS.includes(spelling));
  // A variable that is left may be a system property.
  if (!isInteger || VARIABLE.test(value) || parseHadoopNumber(value) !== null) return undefined;
  return { en: 'its value is not an integer', zh: '其值不是整数' };
}

/** Not fatal: Hadoop throws only when the key is read, and code may have set it anew by then. */
export function faultOnReading({ entry, line, key }: Omit<Setting, 'value'>, value: string | null): FileFault | null {
  const why = whyUnreadable(key, value);
  if (!why) return null;
  const cause = { en: `reading ${key} throws, because ${why.en}`, zh: `读取 ${key} 时会抛出异常，因为${why.zh}` };
  return { entry, line, cause, isFatal: false };
}
