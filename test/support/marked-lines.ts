// A fixture states what is expected of a line in a `//` comment at the line's end.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fixtureFiles, fixturePath } from './fixtures.js';

/** Each line of a folder's sources that ends in a `//` comment, with the comment as its mark. */
export function markedLines(folder) {
  return fixtureFiles(folder, /\.\w+$/).flatMap((path) =>
    readFileSync(fixturePath(`${folder}/${path}`), 'utf8')
      .split(/\r?\n/)
      .flatMap((text, index) => {
        const [code, mark] = text.split(' // ');
        return mark ? [{ file: basename(path), line: index + 1, code, mark }] : [];
      }),
  );
}

/** One source file's marks as `line mark`, sorted. A comment holds several with `; ` between them. */
export function marksIn(folder, sourceFile) {
  return markedLines(folder)
    .filter(({ file }) => file === sourceFile)
    .flatMap(({ line, mark }) => mark.split('; ').map((each) => `${line} ${each}`))
    .sort();
}

/** One source file's findings, in the form of `marksIn`. */
export function asMarks(findings, sourceFile, describe = ({ severity, rule }) => `${severity} ${rule}`) {
  return findings
    .filter(({ location }) => location.sourceFile === sourceFile)
    .map((finding) => `${finding.location.line} ${describe(finding)}`)
    .sort();
}
