import picocolors from 'picocolors';
import type { Outcome } from '../../model/report.js';
import type { Severity, Status } from '../../model/rule.js';
import type { Paint } from './layout.js';

export interface Palette {
  readonly strong: Paint;
  readonly heading: Paint;
  readonly faint: Paint;
  readonly place: Paint;
  readonly remedy: Paint;
  readonly severity: Readonly<Record<Severity, Paint>>;
  readonly status: Readonly<Record<Status, Paint>>;
  readonly outcome: Readonly<Record<Outcome, Paint>>;
}

/** Colour only ever repeats what the words say. */
export function createPalette(color: boolean): Palette {
  const { bold, underline, dim, red, yellow, green, blue, cyan } = picocolors.createColors(color);
  const boldly =
    (paint: Paint): Paint =>
    (text) =>
      bold(paint(text));
  return {
    strong: bold,
    heading: boldly(underline),
    faint: dim,
    place: cyan,
    remedy: green,
    severity: { error: boldly(red), warning: boldly(yellow), note: boldly(blue), none: green },
    status: { throws: red, unsupported: red, risk: yellow, 'no-op': yellow, unlisted: blue, supported: green },
    outcome: {
      fail: boldly(red),
      risk: boldly(yellow),
      incomplete: boldly(yellow),
      accepted: boldly(blue),
      pass: boldly(green),
    },
  };
}
