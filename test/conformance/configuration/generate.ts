// Random drivers that set, load, alias and parse, and print what they then read. Each `new Text` is one probe.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Hadoop's variables
import { configuration, property } from '../../analysis/config-files-samples.js';
import type { Random } from '../../fuzz/mutate.js';

const REDUCERS = 'mapreduce.job.reduces';
const MAPPER = 'mapreduce.job.map.class';
const COUNT_KEYS = [REDUCERS, REDUCERS, 'mapred.reduce.tasks', 'n'];
const MAPPER_KEYS = [MAPPER, 'mapreduce.map.class'];
const OWN_KEYS = ['a', 'b', ' a', 'n'];
const FILES = ['core-site.xml', 'mapred-site.xml', 'yarn-site.xml', 'hadoop-site.xml', 'a.xml', 'b.xml', 'c.xml'];

const quoted = (text) => JSON.stringify(text);
const probe = (expression) => `System.out.println(new Text("" + (${expression})));`;
const several = (random: Random, most, make) => Array.from({ length: random.below(most + 1) }, make);
const array = (words) => `new String[] {${words.map(quoted).join(', ')}}`;
const anyKey = (random: Random) => random.pick([...COUNT_KEYS, ...MAPPER_KEYS, ...OWN_KEYS]);

function setting(random: Random) {
  const key = anyKey(random);
  if (MAPPER_KEYS.includes(key)) return [key, random.pick(['Kit$First', 'Kit$Second'])];
  if (key === 'n') return [key, random.pick(['0', '4'])];
  if (COUNT_KEYS.includes(key)) return [key, random.pick(['0', '0', '0', '2', '0x3', '${n}'])];
  return [key, random.pick(['true', 'false', 'TRUE', ' 7 ', 'x,y', 'k=v', '${n}'])];
}

export function randomFiles(random: Random) {
  const entry = () => {
    const [key, value] = setting(random);
    return property(key, random.below(8) === 0 ? '' : value, random.below(4) === 0 ? '<final>true</final>' : '');
  };
  const present = FILES.filter((name) => !name.includes('-site') || random.below(2) === 0);
  return Object.fromEntries(present.map((name) => [name, configuration(entry(), ...several(random, 2, entry))]));
}

/** `-conf` names a file of the working folder. No option names a host. */
export function randomArguments(random: Random) {
  const pair = () => setting(random).join('=');
  const forms = [
    () => ['-D', pair()],
    () => [`-D${pair()}`],
    () => [`-D${pair()}`],
    () => [random.pick(['--D', '-D']), random.pick([pair(), `"${pair()}"`, 'a', '--'])],
    () => [`-D=${pair()}`],
    () => [random.pick(['-conf', '--conf']), 'outside.xml'],
    () => ['-fs', 'file:///', '-jt', 'local'],
    () => [random.pick(['in', 'out', 'a=b'])],
    () => [random.pick(['--', '-', '-v', '--verbose', '-D', '-Debug', '--Da=true', '---D', ''])],
  ];
  return several(random, 4, () => random.pick(forms)()).flat();
}

const WORDS_LEFT = [0, 1, 2].map((at) => probe(`rest.length > ${at} ? rest[${at}] : "none"`)).join('\n');

const CHANGES = [
  (random) => `conf.set(${setting(random).map(quoted)});`,
  (random) => `conf.set(${setting(random).map(quoted)});`,
  (random) => `conf.setInt(${quoted(random.pick(COUNT_KEYS))}, ${random.pick([0, 0, 5])});`,
  (random) => `conf.setBoolean(${quoted(random.pick(['a', 'b']))}, ${random.pick([true, false])});`,
  (random) => `conf.setIfUnset(${setting(random).map(quoted)});`,
  (random) => `conf.setStrings("b", ${random.pick(['"x"', '"x", "y"', '"x,y", " z"'])});`,
  (random) => `conf.unset(${quoted(anyKey(random))});`,
  (random) => `conf.addResource(${quoted(random.pick(['a.xml', 'b.xml', 'c.xml', 'core-site.xml', 'none.xml']))});`,
  (random) => `conf.addResource(${quoted(random.pick(['a.xml', 'b.xml']))});`,
  (random) =>
    `rest = new GenericOptionsParser(conf, ${array(randomArguments(random))}).getRemainingArgs();\n${WORDS_LEFT}`,
  (random) => `ToolRunner.run(conf, new Kit.Idle(), ${array(randomArguments(random))});`,
  (random) => random.pick(RARE_CHANGES)(random),
  (random) => random.pick(RARE_CHANGES)(random),
];

const aliasPair = (random) => [random.pick(['a', 'b', 'n']), random.pick(['a', 'b', REDUCERS])].map(quoted);

const RARE_CHANGES = [
  (random) => `Configuration.addDeprecation(${aliasPair(random)});`,
  (random) =>
    `Configuration.addDeprecations(new Configuration.DeprecationDelta[] {new Configuration.DeprecationDelta(${aliasPair(random)})});`,
  (random) => `Configuration.addDefaultResource(${quoted(random.pick(['a.xml', 'c.xml']))});`,
  () => 'conf.addResource(new Path("outside.xml"));',
  () => 'conf.addResource(Kit.class.getResourceAsStream("b.xml"));',
  () => 'conf.reloadConfiguration();',
  () => 'System.setProperty("n", "6");',
  () => 'new JobConf();',
  (random) => random.pick(['conf.clear();', 'WritableUtils.cloneInto(conf, new Configuration(false));']),
  (random) => `if (args.length % 2 == 0) conf.set(${setting(random).map(quoted)});`,
  (random) => `for (String each : args) conf.addResource(${quoted(random.pick(['a.xml', 'b.xml']))});`,
];

const READS = [
  (random) => `conf.get(${quoted(anyKey(random))})`,
  (random) => `conf.get(${quoted(random.pick(OWN_KEYS))}, "default")`,
  (random) => `conf.getTrimmed(${quoted(random.pick(OWN_KEYS))})`,
  (random) => `conf.getBoolean(${quoted(random.pick(OWN_KEYS))}, ${random.pick([true, false])})`,
  (random) => `conf.getInt(${quoted(random.pick(['n', REDUCERS]))}, -1)`,
  () => 'conf.getStrings("b", "default")[0]',
];

function commonsCli(random: Random) {
  const forms = [
    '-a',
    '--all',
    '-o x',
    '--out y',
    '--out=z',
    '-o=z',
    '-ox',
    '-ao w',
    '-out v',
    'in',
    'in',
    '--',
    '-o ""',
  ];
  const words = several(random, 3, () => random.pick(forms).split(' ')).flat();
  return [
    'Options options = new Options().addOption("a", "all", false, "");',
    'options.addOption(OptionBuilder.withLongOpt("out").hasArg().create("o"));',
    `CommandLine line = new ${random.pick(['Gnu', 'Posix', 'Basic'])}Parser().parse(options, ${array(words)});`,
    probe('line.hasOption("all")'),
    probe(`line.getOptionValue(${random.pick(['"o"', '"out", "default"', "'o'"])})`),
    probe('line.getArgs().length'),
  ];
}

/** `readsOptions` says that the driver parses the arguments of `main`, which Hadoop gets and the analysis does not. */
export function randomDriver(random: Random, name) {
  const stretch = (most) =>
    several(random, most, () => [random.pick(CHANGES)(random), probe(random.pick(READS)(random))]).flat();
  const readsOptions = random.below(4) === 0;
  const parse = random.pick(['new GenericOptionsParser(conf, args);', 'ToolRunner.run(conf, new Kit.Idle(), args);']);
  const made = ['Configuration()', 'Configuration()', 'Configuration(false)', 'JobConf()', 'JobConf("a.xml")'];
  const lines = [
    'String[] rest;',
    `Configuration conf = new ${random.pick(made)};`,
    ...stretch(4),
    readsOptions ? parse : random.pick(['', '', 'conf = new Configuration(conf);', 'conf = new Configuration();']),
    ...stretch(2),
    'Job job = Job.getInstance(conf);',
    'conf = job.getConfiguration();',
    ...stretch(2),
    'job.setReducerClass(Kit.Sum.class);',
    probe('job.getNumReduceTasks()'),
    probe(`conf.get(${quoted(MAPPER)})`),
    'if (Boolean.getBoolean("never")) job.submit();',
  ];
  const stepProbe = lines.join('\n').split('println').length - 3;
  const packages = ['commons.cli', ...['conf', 'fs', 'io', 'util'].map((it) => `hadoop.${it}`)];
  const source = `${packages.map((it) => `import org.apache.${it}.*;`).join('\n')}
import org.apache.commons.cli.Options;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;

public class ${name} {
public static void main(String[] args) throws Exception {
${[...lines, ...commonsCli(random)].join('\n')}
}
}`;
  return { name, source, readsOptions, stepProbe, args: randomArguments(random) };
}

export const KIT = `import org.apache.hadoop.mapreduce.*;

public class Kit {
  public static class First extends Mapper<Object, Object, Object, Object> {}
  public static class Second extends Mapper<Object, Object, Object, Object> {}
  public static class Sum extends Reducer<Object, Object, Object, Object> { protected void setup(Context context) {} }

  public static class Idle extends org.apache.hadoop.conf.Configured implements org.apache.hadoop.util.Tool {
    public int run(String[] args) { return 0; }
  }
}`;
