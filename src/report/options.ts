export interface RenderOptions {
  /** Colour the text report. Off by default. */
  readonly color?: boolean | undefined;
  /** Show every finding in the text report, with call paths. */
  readonly verbose?: boolean | undefined;
  /** The columns that the text report may take. The default is 120. */
  readonly width?: number | undefined;
}
