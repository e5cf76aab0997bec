import type { Text } from './language.js';

const NO_PERMISSION: Text = { en: 'permission is denied', zh: '没有权限' };
const NOT_A_FOLDER: Text = { en: 'part of the path is not a folder', zh: '路径中有一段不是文件夹' };

const CAUSES: Readonly<Record<string, Text>> = {
  ENOENT: { en: 'there is no such file', zh: '文件不存在' },
  EISDIR: { en: 'it is a folder', zh: '这是一个文件夹' },
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  ENOSPC: { en: 'the disk is full', zh: '磁盘空间不足' },
  EDQUOT: { en: 'the disk quota is used up', zh: '磁盘配额已用完' },
  EFBIG: { en: 'it would pass the limit on the size of a file', zh: '超过了文件大小的上限' },
  EREADONLY: { en: 'it is read-only', zh: '该文件为只读' },
  ESPECIAL: { en: 'it is not an ordinary file', zh: '它不是普通文件' },
  EILSEQ: {
    en: 'its name is not UTF-8, and was garbled on the way here',
    zh: '文件名不是 UTF-8 编码，传入时已变成乱码',
  },
  EROFS: { en: 'the file system is read-only', zh: '文件系统为只读' },
  ELOOP: { en: 'its links form a loop', zh: '符号链接形成了循环' },
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

/** Why the system refused to read or write a file. */
export function causeOf(error: unknown): Text {
  const message = error instanceof Error ? error.message : String(error);
  return CAUSES[errorCode(error) ?? ''] ?? { en: message, zh: message };
}
