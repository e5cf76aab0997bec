import type { LoadedClass } from '../../analysis/types/java-type.js';
import type { Artifact } from '../../archive/artifact.js';
import { cannotCopy, type JarEditor } from '../../archive/write-jar.js';
import { ClassFormatError } from '../../classfile/index.js';
import type { ClassEdit, Edit } from '../../model/fix-plan.js';
import { groupBy } from '../../model/group-by.js';
import { editClass } from './class-editor.js';
import { removeHadoop } from './remove-hadoop.js';

/** A check does not read a method's tables, so damage in one shows only now. */
function editedClass(entry: string, bytes: Buffer, edits: readonly ClassEdit[]): Buffer {
  try {
    return editClass(bytes, edits);
  } catch (error) {
    if (!(error instanceof ClassFormatError || error instanceof RangeError)) throw error;
    throw cannotCopy(entry, {
      en: 'The tables of a method in this class are damaged. Build the jar again.',
      zh: '此类中某个方法的附加表已损坏，请重新打包。',
    });
  }
}

/** `artifact` and `classes` are what a check read from the same jar. */
export async function applyEdits(
  jar: JarEditor,
  edits: readonly Edit[],
  artifact: Artifact,
  classes: readonly LoadedClass[],
): Promise<void> {
  const classEdits = edits.filter((edit) => 'entry' in edit);
  for (const [entry, inClass] of groupBy(classEdits, ({ entry }) => entry)) {
    jar.replace(entry, editedClass(entry, await jar.read(entry), inClass));
  }
  if (edits.some(({ kind }) => kind === 'remove-hadoop')) removeHadoop(jar, classes, artifact);
  // These go with any edit: where Java refused only some classes, it would now refuse the edited ones too.
  for (const { container, stale, file, block } of artifact.signatures) {
    if (container === '' && stale) for (const name of [file, block]) jar.remove(name);
  }
}
