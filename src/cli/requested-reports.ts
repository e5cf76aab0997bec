import { extname } from 'node:path';
import { UsageError } from '../model/errors.js';
import { REPORT_FORMATS } from '../report/options.js';
import { type Arguments, oneOf } from './arguments.js';
import { type Destination, destinationOf } from './destination.js';
import type { Host } from './host.js';

type Format = (typeof REPORT_FORMATS)[number];

export interface RequestedReport {
  readonly format: Format;
  readonly destination: Destination;
}

const FORMAT_OF_EXTENSION: Readonly<Record<string, Format>> = {
  '.json': 'json',
  '.sarif': 'sarif',
  '.xml': 'junit',
  '.md': 'markdown',
  '.html': 'html',
  '.csv': 'csv',
};

function extraReport(request: string, host: Host): RequestedReport {
  const [, format, file] = /^(.*?)=(.+)$/s.exec(request) ?? [];
  if (format === undefined || file === undefined) {
    throw new UsageError({
      en: `--report takes FORMAT=FILE, such as sarif=out.sarif, not "${request}".`,
      zh: `--report 的写法是 FORMAT=FILE（如 sarif=out.sarif），不能是“${request}”。`,
    });
  }
  return { format: oneOf('--report FORMAT', format, REPORT_FORMATS), destination: destinationOf(file, host) };
}

/** The reports of `--report`, then the one of `--format` and `--output`. */
export function requestedReports(args: Arguments, host: Host): RequestedReport[] {
  const extras = (args.list('report') ?? []).map((request) => extraReport(request, host));
  const format = args.choice('format', REPORT_FORMATS);
  const output = args.text('output');
  const isDefault = format === undefined && output === undefined;
  if (isDefault && extras.some(({ destination }) => destination.kind === 'stdout')) return extras;
  const implied = FORMAT_OF_EXTENSION[extname(output ?? '').toLowerCase()];
  return [...extras, { format: format ?? implied ?? 'text', destination: destinationOf(output ?? '-', host) }];
}
