import { expect, test } from 'vitest';
import { readClass } from '../../src/classfile/index.js';
import { SourceMap } from '../../src/classfile/source-map.js';
import { entriesOf } from '../support/fixtures.js';
import { READERS } from './plain-class.js';

const FILES = ['*S Kotlin', '*F', '+ 1 Job.kt', 'p/Job', '+ 2 Util.kt', 'p/UtilKt', '*L'];
const mapOf = (...ranges) => new SourceMap(['SMAP', 'Job.kt', 'Kotlin', ...FILES, ...ranges, '*E', ''].join('\n'));

test.each(READERS)("the %s reader traces Kotlin's inlined code to the function and to its caller", async (reader) => {
  const [bytes] = Object.values(await entriesOf('compilers/kotlin/kotlin.jar', /Opening/));
  const { sourceMap, methods } = readClass(bytes, reader);
  const lines = new Set(methods.flatMap(({ code }) => code.lines().map(({ line }) => line)));
  expect([...lines].flatMap((line) => sourceMap.inlined(line) ?? [])).toEqual([
    { className: 'com/acme/audit/InlinedKt', sourceFile: 'Inlined.kt', line: 7, callLine: 24 },
  ]);
});

// JSR 45: `input#file,count:output,increment` gives each of `count` input lines `increment` output lines.
test('a range covers several lines, and several output lines for each', () => {
  const map = mapOf('1#1,20:1', '100#2,2:21', '200#2,2:23,2');
  const origins = [20, 21, 22, 23, 24, 25, 26, 27].map((line) => map.inlined(line)?.line);
  expect(origins).toEqual([undefined, 100, 101, 200, 200, 201, 201, undefined]);
});

test('a function inlined from the same file keeps its own line', () => {
  expect(mapOf('1#1,20:1', '5#1:21').inlined(21)).toMatchObject({ sourceFile: 'Job.kt', line: 5 });
});

test('a broken or foreign map explains no line', () => {
  const maps = [
    new SourceMap(''),
    new SourceMap('*S '),
    new SourceMap('*S JSP\n*L\n1#1:21'),
    mapOf('5#9:21', '5#2:21,0'),
  ];
  expect(maps.map((map) => map.inlined(21))).toEqual([null, null, null, null]);
});
