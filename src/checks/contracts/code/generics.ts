import type { JavaType } from '../../../analysis/types/java-type.js';
import { parseClassSignature } from '../../../classfile/signature.js';

const TASK = /^org\/apache\/hadoop\/mapred(?:uce)?\/(Mapper|Reducer)$/;

/** The type arguments that a class gives to Hadoop's `Mapper` or `Reducer`, through any base classes. Null is unknown. */
export function taskArguments(task: JavaType, role: string): (string | null)[] {
  let given: (string | null)[] = [];
  for (let type: JavaType | null = task; type?.loaded; type = type.superType) {
    const { parameters = [], supertypes = [] } = parseClassSignature(type.loaded.file.signature) ?? {};
    const direct = supertypes.find(({ name }) => TASK.exec(name)?.[1] === role);
    const bound = given;
    given = ((direct ?? supertypes[0])?.arguments ?? []).map((argument) => {
      if (argument.kind === 'class') return argument.name;
      if (argument.kind !== 'variable') return null;
      return bound[parameters.findIndex(({ name }) => name === argument.name)] ?? null;
    });
    if (direct) return given;
  }
  return [];
}
