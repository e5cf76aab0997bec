import * as cache from '../advice/cache.js';
import * as cures from '../cures.js';
import { type Entry, entry, membersOf, rowsOf, type Verdict } from '../entry.js';
import { cured, throws } from '../verdicts.js';

const OLD_CLASS = 'filecache.DistributedCache';
// The old class extends this one, so these rows hold for both.
const row = rowsOf('mapreduce.filecache.DistributedCache');
const oldOnly = rowsOf(OLD_CLASS);

/** Java compilers inline a constant, which leaves only its value. Others may read the field. */
function constant(number: number, field: string, key: string, verdict: Verdict): Entry {
  return entry(`key.${key.toLowerCase()}`, [number], { members: membersOf(OLD_CLASS, field), keys: [key] }, verdict);
}

export const distributedCacheEntries: readonly Entry[] = [
  constant(244, 'CACHE_ARCHIVES', 'mapred.cache.archives', throws(cache.files)),
  constant(245, 'CACHE_ARCHIVES_SIZES', 'mapred.cache.archives.filesizes', throws(cache.metadata)),
  constant(246, 'CACHE_ARCHIVES_TIMESTAMPS', 'mapred.cache.archives.timestamps', throws(cache.metadata)),
  constant(247, 'CACHE_FILES', 'mapred.cache.files', throws(cache.files)),
  constant(248, 'CACHE_FILES_SIZES', 'mapred.cache.files.filesizes', throws(cache.metadata)),
  constant(249, 'CACHE_FILES_TIMESTAMPS', 'mapred.cache.files.timestamps', throws(cache.metadata)),
  constant(250, 'CACHE_LOCALARCHIVES', 'mapred.cache.localArchives', throws(cache.files)),
  constant(251, 'CACHE_LOCALFILES', 'mapred.cache.localFiles', throws(cache.files)),
  constant(252, 'CACHE_SYMLINK', 'mapred.create.symlink', throws(cache.symlinks)),
  row(
    253,
    'distributed-cache.add-archive-to-class-path',
    'addArchiveToClassPath(Path, Configuration)',
    throws(cache.classPath),
  ),
  row(
    254,
    'distributed-cache.add-archive-to-class-path-fs',
    'addArchiveToClassPath(Path, Configuration, FileSystem)',
    throws(cache.classPath),
  ),
  row(255, 'distributed-cache.add-cache-archive', 'addCacheArchive(URI, Configuration)', throws(cache.files)),
  row(256, 'distributed-cache.add-cache-file', 'addCacheFile(URI, Configuration)', throws(cache.files)),
  row(
    257,
    'distributed-cache.add-file-to-class-path',
    'addFileToClassPath(Path, Configuration)',
    throws(cache.classPath),
  ),
  row(
    258,
    'distributed-cache.add-file-to-class-path-fs',
    'addFileToClassPath(Path, Configuration, FileSystem)',
    throws(cache.classPath),
  ),
  oldOnly(259, 'distributed-cache.add-local-archives', 'addLocalArchives(Configuration, String)', throws(cache.files)),
  oldOnly(260, 'distributed-cache.add-local-files', 'addLocalFiles(Configuration, String)', throws(cache.files)),
  row(261, 'distributed-cache.check-uris', 'checkURIs(URI[], URI[])', throws(cache.files)),
  oldOnly(
    262,
    'distributed-cache.create-all-symlink',
    'createAllSymlink(Configuration, File, File)',
    cured(throws(cache.symlinks), cures.noEffect),
  ),
  row(
    263,
    'distributed-cache.create-symlink',
    'createSymlink(Configuration)',
    cured(throws(cache.symlinks), cures.noEffect),
  ),
  row(264, 'distributed-cache.get-archive-class-paths', 'getArchiveClassPaths(Configuration)', throws(cache.classPath)),
  row(265, 'distributed-cache.get-archive-timestamps', 'getArchiveTimestamps(Configuration)', throws(cache.metadata)),
  row(266, 'distributed-cache.get-cache-archives', 'getCacheArchives(Configuration)', throws(cache.files)),
  row(267, 'distributed-cache.get-cache-files', 'getCacheFiles(Configuration)', throws(cache.files)),
  row(268, 'distributed-cache.get-file-class-paths', 'getFileClassPaths(Configuration)', throws(cache.classPath)),
  oldOnly(269, 'distributed-cache.get-file-status', 'getFileStatus(Configuration, URI)', throws(cache.metadata)),
  row(270, 'distributed-cache.get-file-timestamps', 'getFileTimestamps(Configuration)', throws(cache.metadata)),
  row(271, 'distributed-cache.get-local-cache-archives', 'getLocalCacheArchives(Configuration)', throws(cache.files)),
  row(272, 'distributed-cache.get-local-cache-files', 'getLocalCacheFiles(Configuration)', throws(cache.files)),
  row(273, 'distributed-cache.get-symlink', 'getSymlink(Configuration)', cured(throws(cache.symlinks), cures.noEffect)),
  oldOnly(274, 'distributed-cache.get-timestamp', 'getTimestamp(Configuration, URI)', throws(cache.metadata)),
  oldOnly(
    275,
    'distributed-cache.set-archive-timestamps',
    'setArchiveTimestamps(Configuration, String)',
    throws(cache.metadata),
  ),
  row(276, 'distributed-cache.set-cache-archives', 'setCacheArchives(URI[], Configuration)', throws(cache.files)),
  row(277, 'distributed-cache.set-cache-files', 'setCacheFiles(URI[], Configuration)', throws(cache.files)),
  oldOnly(
    278,
    'distributed-cache.set-file-timestamps',
    'setFileTimestamps(Configuration, String)',
    throws(cache.metadata),
  ),
  oldOnly(279, 'distributed-cache.set-local-archives', 'setLocalArchives(Configuration, String)', throws(cache.files)),
  oldOnly(280, 'distributed-cache.set-local-files', 'setLocalFiles(Configuration, String)', throws(cache.files)),
];
