import { UsageError } from '../model/errors.js';
import type { Input } from '../model/options.js';
import type { Host } from './host.js';

/** Stops just past the limit, which is enough for the archive reader to refuse it by name. */
export async function readStandardInput({ stdin }: Host, mostBytes: number): Promise<Input> {
  if (stdin.isTTY) {
    throw new UsageError({
      en: '"-" reads a jar from standard input, but nothing is piped in.',
      zh: '“-”表示从标准输入读取 jar，但没有通过管道传入任何内容。',
    });
  }
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stdin) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > mostBytes) break;
  }
  return { name: '<stdin>', bytes: Buffer.concat(chunks, length) };
}
