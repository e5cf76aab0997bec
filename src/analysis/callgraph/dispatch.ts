import { Access } from '../../classfile/access.js';
import type { Name } from '../../classfile/symbols.js';
import { hasBody } from '../ir/method.js';
import { isInJar, type JarClass, type JavaMember, type JavaType } from '../types/java-type.js';
import { selectMethod, withDescendants } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';

const known = new WeakMap<JavaType, readonly JarClass[]>();

/** An abstract class has no instances of its own, unless its subclasses are in another jar. A lambda's is an interface. */
function receiversBelow(owner: JavaType): readonly JarClass[] {
  const canBeCreated = ({ access, isInterface, subtypes }: JavaType): boolean =>
    isInterface || !(access & Access.ABSTRACT) || subtypes.length === 0;
  const receivers = known.get(owner) ?? [...withDescendants(owner)].filter(isInJar).filter(canBeCreated);
  known.set(owner, receivers);
  return receivers;
}

/** A method that nothing overrides is called directly. Otherwise the call goes to the classes that a job creates. */
export function virtualCall(owner: JavaType, signature: Name, resolved: JavaMember | null, graph: CallGraph): Node {
  return graph.shared(graph.program.linker.reference(owner, signature), (add) => {
    const receivers = receiversBelow(owner);
    const selected = receivers.map((receiver) => selectMethod(receiver, signature));
    if (selected.every((method) => method === resolved)) {
      if (hasBody(resolved)) add(graph.method(resolved), Edge.DIRECT);
      return;
    }
    receivers.forEach((receiver, index) => {
      const method = selected[index];
      if (hasBody(method)) add(graph.method(method), Edge.IF_INSTANTIATED, graph.event('allocated', receiver));
    });
  });
}
