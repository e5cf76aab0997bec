import type { Text } from '../../../model/language.js';
import type { Location } from '../../../model/location.js';

/** A reason not to port a job, or something to look at in its port. */
export interface Remark {
  /** The id of the rule behind it, or one that starts with `port.`. */
  readonly code: string;
  readonly refuses: boolean;
  readonly location: Location;
  readonly message: Text;
  readonly remedy: Text | null;
}

/** A remark that holds for each of some jobs. */
export interface SharedRemark {
  readonly remark: Remark;
  readonly jobs: readonly string[];
}
