import { ORDERS } from './job.js';
import { type ZipEntry, zip } from './zip.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const withData = (entry: Partial<ZipEntry>) => zip([...ORDERS, { name: 'notes.txt', ...entry }]);

/** Archives that zip tools open, each with whether JDK 17 or 25 refuses it. Conformance asks those two. */
export const ODD_ARCHIVES: [name: string, jar: Buffer, isRefused: boolean][] = [
  ['an extra field that overruns', withData({ extra: hex('feca 0800 0000') }), true],
  ['a second extra field that overruns', withData({ extra: hex('feca 0000 5554 0100') }), true],
  ['a zip64 field of three bytes', withData({ extra: hex('0100 0300 000000') }), true],
  ['a comment in GBK', withData({ comment: hex('b6a9 b5a5') }), true],
  ['a header of more than 64 KiB', withData({ comment: 'x'.repeat(0xffff) }), true],
  [
    'a zip64 end behind a launcher',
    Buffer.concat([Buffer.from('#!/bin/sh\n'), zip(ORDERS, { end64: 'needed' })]),
    true,
  ],
  ['an empty zip64 field', withData({ extra: hex('0100 0000') }), false],
  ['padding after the extra fields', withData({ extra: hex('feca 0000 000000') }), false],
  ['a comment in UTF-8', withData({ comment: '订单' }), false],
];
