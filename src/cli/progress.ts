import type { Language, Text } from '../model/language.js';
import type { Progress } from '../model/options.js';
import { clip, clipStart, displayWidth, sanitize } from '../report/terminal/index.js';
import { ERASE_LINE, type OutputStream } from './host.js';
import { quietened } from './streams.js';

/** A quick check ends before anything is shown. */
const FIRST_AFTER_MS = 500;
const EVERY_MS = 100;

const PHASES: Readonly<Record<Progress['phase'], Text>> = {
  reading: { en: 'Reading', zh: '正在读取' },
  analysing: { en: 'Analysing', zh: '正在分析' },
};

/** One line on a terminal, redrawn by the clock and not by a timer, which a busy scan would starve. */
export class ProgressLine {
  private due = Date.now() + FIRST_AFTER_MS;
  private isShown = false;

  constructor(
    private readonly terminal: OutputStream,
    private readonly lang: Language,
  ) {}

  update({ path, phase, done, total }: Progress): void {
    const now = Date.now();
    if (now < this.due) return;
    this.due = now + EVERY_MS;
    this.isShown = true;
    // A line that reaches the last column wraps, and then cannot be erased.
    const width = (this.terminal.columns || 80) - 1;
    const status = `${PHASES[phase][this.lang]} ${done}/${total} `;
    const line = status + clipStart(sanitize(path), Math.max(10, width - displayWidth(status)));
    quietened(this.terminal).write(ERASE_LINE + clip(line, width));
  }

  erase(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
  }
}
