import type { Report } from '../model/report.js';
import { renderCsv } from './csv.js';
import { renderHtml } from './html/index.js';
import { renderJson } from './json.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown/index.js';
import { REPORT_FORMATS, type RenderOptions, type ReportFormat } from './options.js';
import { renderSarif } from './sarif/index.js';
import { withShortPaths } from './short-paths.js';
import { renderText } from './text/index.js';

export { type RuleFormat, type RuleOptions, renderExplanation, renderRules } from './rules.js';
export { REPORT_FORMATS, type RenderOptions, type ReportFormat };

type Renderer = (report: Report, options: RenderOptions) => Iterable<string>;

const RENDERERS: Readonly<Record<ReportFormat, Renderer>> = {
  text: renderText,
  json: renderJson,
  sarif: (report) => renderSarif(report, 'standard'),
  'sarif-github': (report) => renderSarif(report, 'github'),
  junit: renderJunit,
  markdown: renderMarkdown,
  html: renderHtml,
  csv: renderCsv,
};

/** Large enough that writing costs little, small enough that no report has to fit in memory. */
const CHUNK_LENGTH = 64 * 1024;

/** A report in chunks, to write one after another. */
export function* renderReport(report: Report, format: ReportFormat, options: RenderOptions = {}): Iterable<string> {
  let chunk = '';
  for (const piece of RENDERERS[format](withShortPaths(report), options)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}
