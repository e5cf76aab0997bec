import type { Entry } from '../entry.js';
import { distributedCacheEntries } from './distributed-cache.js';
import { featureEntries } from './features.js';
import { formatKeyEntries } from './format-keys.js';
import { helperEntries } from './helpers.js';
import { inferredEntries } from './inferred.js';
import { inputOutputEntries } from './input-output.js';
import { jobEntries } from './job.js';
import { jobClientEntries } from './job-client.js';
import { jobConfEntries } from './job-conf.js';
import { jobHandleEntries } from './job-handles.js';
import { setterKeyEntries } from './setter-keys.js';
import { taskEntries } from './task.js';
import { taskKeyEntries } from './task-keys.js';
import { vendorExampleEntries } from './vendor-example.js';

/** Rows are those of Alibaba Cloud's "Compatibility with Hadoop MapReduce", numbered from 1 as published. */
export const entries: readonly Entry[] = [
  ...taskEntries,
  ...jobEntries,
  ...taskKeyEntries,
  ...jobClientEntries,
  ...jobConfEntries,
  ...inputOutputEntries,
  ...distributedCacheEntries,
  ...featureEntries,
  ...vendorExampleEntries,
  ...inferredEntries,
  ...helperEntries,
  ...jobHandleEntries,
  ...setterKeyEntries,
  ...formatKeyEntries,
];
