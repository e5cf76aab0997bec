import { withPort } from '../pointers.js';
import { type Advice, type WayOut, when } from './advice.js';

const classPathQuery: WayOut = {
  remedy: {
    en: 'Shade what the tasks need into the job jar, and open its files with Class.getResourceAsStream in place of these paths.',
    zh: '把任务所需的内容打进作业 jar，并改用 Class.getResourceAsStream 打开其中的文件，不再使用这些路径。',
  },
  fix: 'port',
};

const alwaysTrue: WayOut = {
  remedy: {
    en: 'Put true in place of this call: that is all that Hadoop 2 returns.',
    zh: '用 true 取代此调用：Hadoop 2 总是返回 true。',
  },
  fix: 'change',
};

const archives: WayOut = {
  remedy: withPort('cache-files', {
    en: "Pack the archive's files into the job jar, and open them with Class.getResourceAsStream. Otherwise port to the native JobConf.setResources and TaskContext.readResourceArchiveAsStream.",
    zh: '把归档中的文件打进作业 jar，再用 Class.getResourceAsStream 打开。否则须改写为原生 API 的 JobConf.setResources 和 TaskContext.readResourceArchiveAsStream。',
  }),
  fix: 'port',
};

export const files: Advice = {
  effect: { en: 'Cached files and archives do not reach the tasks.', zh: '缓存的文件和归档不会分发到任务。' },
  remedy: withPort('cache-files', {
    en: "Pass small data in the job's Configuration, or pack the file into the job jar. Otherwise port to the native API: JobConf.setResources and TaskContext.readResourceFileAsStream.",
    zh: '少量数据可通过作业的 Configuration 传递，也可把文件打进作业 jar。否则须改写为原生 API：JobConf.setResources 和 TaskContext.readResourceFileAsStream。',
  }),
  fix: 'port',
  forReaders: true,
  cases: [
    when({ named: /ClassPaths$/ }, classPathQuery),
    when({ named: /^getSymlink$/ }, alwaysTrue),
    when({ named: /archive/i }, archives),
  ],
};

export const classPath: Advice = {
  effect: {
    en: "The distributed cache cannot add to the tasks' class path.",
    zh: '无法通过分布式缓存扩充任务的类路径。',
  },
  remedy: {
    en: 'Shade the library (never Hadoop itself) into the job jar, and take this setting out.',
    zh: '把依赖库（不含 Hadoop 本身）打进作业 jar，并去掉该设置。',
  },
  fix: 'build',
  cases: [when({ named: /^get/ }, classPathQuery)],
};

export const symlinks: Advice = {
  effect: { en: 'There is no distributed cache to link files from.', zh: '没有分布式缓存，也就没有可链接的文件。' },
  remedy: {
    en: 'Delete it: Hadoop 2 ignores the symlink switch too. Code that opens a linked file needs its data another way.',
    zh: '删除即可：Hadoop 2 同样会忽略符号链接开关。打开链接文件的代码需改用其他方式获取数据。',
  },
  fix: 'delete',
  cases: [when({ named: /^getSymlink$/ }, alwaysTrue)],
};

export const metadata: Advice = {
  effect: {
    en: 'There is no distributed cache whose sizes and timestamps could be tracked.',
    zh: '没有分布式缓存，也就没有缓存文件的大小和时间戳。',
  },
  remedy: withPort('cache-files', {
    en: 'Drop this bookkeeping along with the cache. Pass small data in the Configuration, or port to the native JobConf.setResources.',
    zh: '连同缓存一起去掉这部分逻辑。少量数据可通过 Configuration 传递，否则须改写为原生 API 的 JobConf.setResources。',
  }),
  fix: 'port',
  forReaders: true,
};
