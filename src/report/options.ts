export const REPORT_FORMATS = ['text', 'json', 'sarif', 'sarif-github', 'junit', 'markdown', 'html', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface RenderOptions {
  /** Colour the text report. Off by default. */
  readonly color?: boolean | undefined;
  /** Show every finding in the text report, with call paths. */
  readonly verbose?: boolean | undefined;
  /** The columns that the text report may take. The default is 120. */
  readonly width?: number | undefined;
}
