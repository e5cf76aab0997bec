import type { Report } from '../model/report.js';
import type { RenderOptions, ReportFormat } from './options.js';
import { renderText } from './text/index.js';

/** `renderReport` for the command. The plain text loads neither the other formats nor the catalogue of all rules. */
export async function renderLazily(
  report: Report,
  format: ReportFormat,
  options: RenderOptions,
): Promise<Iterable<string>> {
  if (format === 'text' && !options.verbose) return renderText(report, options);
  return (await import('./index.js')).renderReport(report, format, options);
}
