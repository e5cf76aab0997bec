import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Symbols } from '../../src/classfile/symbols.js';
import { u2 } from '../support/class-writer.js';

/** Looks a name up by its bytes, laid out as in a constant pool, with `filler` around each constant. */
function byBytes(symbols, [name, descriptor], filler = 0) {
  const [first, second] = [name, descriptor].map((text) => [...u2(Buffer.byteLength(text)), ...Buffer.from(text)]);
  const gap = Array(3 + (filler % 4)).fill(filler);
  const view = new DataView(Uint8Array.from([...gap, ...first, ...gap, ...second, ...gap]).buffer);
  return symbols.find(view, gap.length, descriptor === '' ? 0 : 2 * gap.length + first.length);
}

// Few letters make repeats and near misses common. No name holds a semicolon (JVMS 4.2.2).
const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'é', '表'), maxLength });
const name = fc.tuple(fc.constantFrom('', 'a', 'org/acme/'), text(3)).map((parts) => parts.join(''));
const lookup = fc.record({ key: fc.tuple(name, text(1)), isByBytes: fc.boolean(), filler: fc.nat(255) });

test('ids are equal exactly for equal texts, by bytes and by text', () => {
  const property = fc.property(fc.array(lookup, { minLength: 100, maxLength: 200 }), (lookups) => {
    const symbols = new Symbols();
    const ids = lookups.map(({ key, isByBytes, filler }) =>
      isByBytes ? byBytes(symbols, key, filler) : symbols.of(...key).id,
    );
    const firstPlaces = (items) => items.map((item) => items.indexOf(item));
    expect(firstPlaces(ids)).toEqual(firstPlaces(lookups.map(({ key }) => JSON.stringify(key))));
    const spelt = ids.map((id) => [symbols.byId(id).name, symbols.byId(id).descriptor]);
    expect(spelt).toEqual(lookups.map(({ key }) => key));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('bytes that were seen are known again after the tables grow, whatever lies beside them', () => {
  const symbols = new Symbols();
  const keys = Array.from({ length: 10_000 }, (_, index) => [`org/acme/Type${index}`, index % 2 ? '()V' : '']);
  keys.push(['x'.repeat(65_535), 'y'.repeat(65_535)]);
  const wrong = (filler) => keys.filter((key, index) => byBytes(symbols, key, filler) !== index);
  expect(wrong(0)).toEqual([]);
  expect(wrong(255)).toEqual([]);
});
