export { inferOrder, type SortOrder } from './infer.js';
export { OWN_ORDER_EXAMPLE, ordersSource } from './source.js';
export type { Reason } from './values.js';
