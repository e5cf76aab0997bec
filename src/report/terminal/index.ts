export { sanitize } from './sanitize.js';
export { clip, clipStart, displayWidth, pad } from './width.js';
export { wrap } from './wrap.js';
