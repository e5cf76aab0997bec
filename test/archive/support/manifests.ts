/** Manifests, and the `Main-Class` that Java reads from each; null where it refuses the manifest. */
export const MANIFESTS: [string, Buffer, string | null][] = (
  [
    ['CRLF', 'Manifest-Version: 1.0\r\nMain-Class: p.Job\r\n\r\n', 'p.Job'],
    ['LF', 'Main-Class: p.Job\n', 'p.Job'],
    ['CR', 'Main-Class: p.Job\rA: b\r', 'p.Job'],
    ['a name in another case', 'MAIN-class: p.Job\n', 'p.Job'],
    ['a wrapped line', 'Main-Class: p.\r\n J\r\n ob\r\n', 'p.Job'],
    ['a line wrapped inside a character', 'Main-Class: \xe4\xbd\n \x9c\xe4\xb8\x9a\n', '作业'],
    ['a repeated name', 'Main-Class: p.First\nMain-Class: p.Job\n', 'p.Job'],
    ['no last line break', 'A: b\nMain-Class: p.Job', ''],
    ['no line break after a wrapped line', 'A: b\nMain-Class: p.\n Job', ''],
    ['the name in a later section', 'A: b\n\nName: x\nMain-Class: p.Job\n', ''],
    ['nothing', '', ''],
    ['no space after the colon', 'Main-Class:p.Job\n', null],
    ['a byte-order mark', '\xef\xbb\xbfMain-Class: p.Job\n', null],
    ['a leading space', ' Main-Class: p.Job\n', null],
    ['an empty line before an attribute', 'A: b\n\nMain-Class: p.Job\n', null],
    ['an empty first line', '\nMain-Class: p.Job\n', null],
    ['a malformed line in a later section', 'A: b\n\nName: x\nA:b\n', null],
    ['empty lines and an unfinished one at the end', 'Main-Class: p.Job\n\n\n\njunk', 'p.Job'],
    ['the longest line', `A: ${'x'.repeat(508)}\nMain-Class: p.Job\n`, 'p.Job'],
    ['too long a line', `A: ${'x'.repeat(509)}\n`, null],
  ] as const
).map(([name, latin1, main]) => [name, Buffer.from(latin1, 'latin1'), main]);
