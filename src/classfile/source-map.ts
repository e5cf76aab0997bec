/** Where a line of inlined code came from. */
export interface InlinedLine {
  /** The class that declares the inline function, with its source file and the line there. */
  readonly className: string;
  readonly sourceFile: string;
  readonly line: number;
  /** The line of this class that calls the inline function, if the map tells. */
  readonly callLine: number | null;
}

interface LineRange {
  readonly input: number;
  readonly fileId: string;
  readonly output: number;
  readonly count: number;
  /** Output lines for each input line. */
  readonly increment: number;
}

interface Stratum {
  readonly files: Map<string, { name: string; path: string }>;
  readonly ranges: LineRange[];
}

function parseStratum(section: string): Stratum {
  const files = [...section.matchAll(/^\+ (\d+) (.*)\n(.*)$/gm)].map(
    ([, id = '', name = '', path = '']) => [id, { name, path }] as const,
  );
  const ranges = [...section.matchAll(/^(\d+)#(\d+)(?:,(\d+))?:(\d+)(?:,(\d+))?$/gm)].map(
    ([, input, fileId = '', count, output, increment]) => ({
      input: Number(input),
      fileId,
      output: Number(output),
      count: Number(count ?? 1),
      increment: Number(increment ?? 1),
    }),
  );
  return { files: new Map(files), ranges };
}

function translate(stratum: Stratum | undefined, line: number): { fileId: string; line: number } | null {
  const range = stratum?.ranges.find(
    ({ output, count, increment }) => line >= output && line < output + count * increment,
  );
  if (!range) return null;
  return { fileId: range.fileId, line: range.input + Math.floor((line - range.output) / range.increment) };
}

/** Kotlin numbers inlined code past the end of the file, and explains those numbers in a JSR-45 source map. */
export class SourceMap {
  private readonly strata = new Map<string, Stratum>();

  constructor(text: string) {
    for (const section of text.split(/^\*S /m).slice(1)) {
      const name = section.slice(0, section.indexOf('\n'));
      if (!this.strata.has(name)) this.strata.set(name, parseStratum(section));
    }
  }

  /** Null for a line that was not inlined. */
  inlined(line: number): InlinedLine | null {
    const declarations = this.strata.get('Kotlin');
    const origin = translate(declarations, line);
    const file = origin && declarations?.files.get(origin.fileId);
    if (!origin || !file || (origin.fileId === '1' && origin.line === line)) return null;
    const callLine = translate(this.strata.get('KotlinDebug'), line)?.line ?? null;
    return { className: file.path, sourceFile: file.name, line: origin.line, callLine };
  }
}
