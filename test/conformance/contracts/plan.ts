// Seeded pipelines. Each is planned sound, and then most get one slip. Whether a slip matters is Hadoop's to say.
import { createHash } from 'node:crypto';

const KEYS = ['Text', 'IntWritable', 'LongWritable', 'DoubleWritable'];
const VALUES = [...KEYS, 'Sale', 'Label', 'NullWritable'];
const MAPPER_STYLES = ['direct', 'field', 'static', 'helper', 'base', 'raw', 'end', 'collection', 'holder', 'closure'];

function picker(seed: number) {
  let count = 0;
  return (choices) =>
    choices[createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() % choices.length];
}

function soundStep(pick, input, isLast) {
  const style = pick([...MAPPER_STYLES, 'identity', 'inverse']);
  const isInverse = style === 'inverse' && KEYS.includes(input.value);
  const own = { key: pick(KEYS), value: pick(VALUES) };
  const written = style === 'identity' ? input : isInverse ? { key: input.value, value: input.key } : own;
  const reducers = pick([0, 1, 1, 1, 2, 2]);
  const reducer = pick([true, true, false])
    ? { takes: { ...written }, writes: { key: written.key, value: pick(VALUES) } }
    : null;
  return {
    mapper: {
      style: style === 'inverse' && !isInverse ? 'direct' : style,
      takes: { ...input },
      writes: { ...written },
      name: 'map',
    },
    mapOutput: { ...written },
    reducers,
    combiner: pick([true, false, false]) ? { takes: { ...written }, writes: { ...written } } : null,
    partitioner: pick([true, false])
      ? { takes: { ...written }, result: '(key.hashCode() & Integer.MAX_VALUE) % count' }
      : null,
    reducer: reducer && { ...reducer, name: 'reduce', walk: pick(['loop', 'helper']) },
    output: { ...(reducers > 0 && reducer ? reducer.writes : written) },
    readsSequence: input.isSequence,
    writesSequence: pick(isLast ? [true, false, false] : [true, true, false]),
    restatesFormats: pick([true, false]),
    lacksPath: null,
    lateCall: null,
  };
}

/** Each changes one thing, and returns false where the step has no such part. */
const SLIPS = {
  'declared key': ({ mapOutput }, other) => other(mapOutput, 'key'),
  'declared value': ({ mapOutput }, other) => other(mapOutput, 'value'),
  'no map output classes': (step) => Object.assign(step, { mapOutput: null }),
  'no classes': (step) => Object.assign(step, { mapOutput: null, output: null }),
  'written key': ({ mapper }, other) => other(mapper.writes, 'key'),
  'written value': ({ mapper }, other) => other(mapper.writes, 'value'),
  'written subclass': ({ mapper }) =>
    mapper.writes.value === 'Text' && Object.assign(mapper.writes, { value: 'Label' }),
  'null value': ({ mapper }) => Object.assign(mapper, { writesNull: true }),
  'key with no order': (step) => retype(step, 'key', 'MapWritable'),
  'value that is no Writable': (step) => retype(step, 'value', 'Integer'),
  'value that reads too much': (step) => retype(step, 'value', 'Overrun'),
  'value with a null field': (step) => retype(step, 'value', 'Unmade'),
  'value read in another order': (step) => retype(step, 'value', 'Swapped'),
  'mapper takes': ({ mapper }, other, pick) => other(mapper.takes, pick(['key', 'value'])),
  'mapper not set': ({ mapper }) => Object.assign(mapper, { style: 'identity' }),
  'map misspelt': ({ mapper }, _, __, api) => api === 'new' && Object.assign(mapper, { style: 'direct', name: 'Map' }),
  'combiner takes': ({ combiner }, other, pick) => combiner && other(combiner.takes, pick(['key', 'value'])),
  'combiner writes': ({ combiner }, other, pick) => combiner && other(combiner.writes, pick(['key', 'value'])),
  'partitioner takes': ({ partitioner }, other, pick) =>
    partitioner && other(partitioner.takes, pick(['key', 'value'])),
  partition: ({ partitioner }, _, pick) =>
    partitioner && Object.assign(partitioner, { result: pick(['-1', '1', '2']) }),
  'reducer takes': ({ reducer }, other, pick) => reducer && other(reducer.takes, pick(['key', 'value'])),
  'reducer writes': ({ reducer }, other) => reducer && other(reducer.writes, 'value'),
  'reduce misspelt': ({ reducer }, _, __, api) =>
    api === 'new' && reducer && Object.assign(reducer, { name: 'reducer' }),
  'value after the last': ({ reducer }) => reducer && Object.assign(reducer, { readsOn: true }),
  'output class': ({ output }, other, pick) => other(output, pick(['key', 'value'])),
  'output format deleted': (step) => step.writesSequence && Object.assign(step, { writesSequence: false }),
  'input format deleted': (step) => step.readsSequence && Object.assign(step, { readsSequence: false }),
  'call in the wrong state': (step, _, pick, api) =>
    api === 'new' && Object.assign(step, { lateCall: pick(['before', 'after']) }),
  'path left out': (step, _, pick) => Object.assign(step, { lacksPath: pick(['input', 'output']) }),
};

/** Changes a class all along the shuffle. The reducer then writes plain text. */
function retype(step, slot, type) {
  if (!MAPPER_STYLES.includes(step.mapper.style) || !step.reducer || step.reducers === 0) return false;
  const { mapper, mapOutput, combiner, partitioner, reducer } = step;
  for (const classes of [
    mapper.writes,
    mapOutput,
    combiner?.takes,
    combiner?.writes,
    partitioner?.takes,
    reducer.takes,
  ])
    if (classes) classes[slot] = type;
  return true;
}

export function planOf(seed: number) {
  const pick = picker(seed);
  const api = pick(['new', 'new', 'old']);
  const lines = { key: 'LongWritable', value: 'Text', isSequence: false };
  const count = pick([1, 1, 2]);
  const steps = [soundStep(pick, lines, count === 1)];
  if (count === 2) {
    const { output, writesSequence } = steps[0];
    steps.push(soundStep(pick, writesSequence ? { ...output, isSequence: true } : lines, true));
  }
  const plan = { name: `Pipeline${seed}`, api, driver: pick(['main', 'tool']), steps, slip: null };
  const other = (classes, slot) =>
    Object.assign(classes, { [slot]: pick(KEYS.filter((each) => each !== classes[slot])) });
  const slips = {
    ...SLIPS,
    'both formats deleted': () => count === 2 && steps[0].writesSequence && deleteFormats(steps),
  };
  for (let wanted = pick([true, true, true, false]); wanted && plan.slip === null; ) {
    const slip = pick(Object.keys(slips));
    if (slips[slip](pick(steps), other, pick, api)) plan.slip = slip;
  }
  return plan;
}

function deleteFormats([first, second]) {
  first.writesSequence = false;
  second.readsSequence = false;
  return true;
}
