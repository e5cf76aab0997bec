import type { Batch, Container, Scope } from '../container.js';
import { memorySource, type Source, sliceOf } from '../source.js';
import type { ZipFile } from './format.js';
import { readOne, verify } from './read-one.js';
import { unpackWithZlib } from './with-zlib.js';

export function zipContainer(source: Source, scope: Scope): Container<ZipFile> {
  return {
    isArchive: true,
    read: (file) => readOne(source, file, scope),

    async open(file): Promise<Source> {
      if (file.isDeflated) return memorySource(await readOne(source, file, scope));
      await verify(source, file, scope);
      return sliceOf(source, file.start, file.size);
    },

    async *readMany(files, unpacker): AsyncGenerator<Batch> {
      let done = 0;
      if (unpacker === 'jszip' && files.length > 0) {
        const { unpackWithJszip } = await import('./with-jszip.js');
        for await (const bytes of unpackWithJszip(source, files)) {
          done++;
          yield [bytes];
        }
      }
      yield* unpackWithZlib(source, files.slice(done));
    },
  };
}
