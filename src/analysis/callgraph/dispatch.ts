import { Access } from '../../classfile/access.js';
import type { Name } from '../../classfile/symbols.js';
import { memoised } from '../../model/memoised.js';
import { hasBody } from '../ir/method.js';
import { isInJar, isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import { selectMethod, withDescendants } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';

/** An abstract class has no instances of its own, unless its subclasses are in another jar. A lambda's is an interface. */
function canBeCreated({ access, isInterface, subtypes }: JavaType): boolean {
  return isInterface || !(access & Access.ABSTRACT) || subtypes.length === 0;
}

export const jarClassesBelow = memoised((type: JavaType) => [...withDescendants(type)].filter(isInJar));
const receiversBelow = memoised((owner: JavaType) => jarClassesBelow(owner).filter(canBeCreated));

/** Whether a virtual call runs the method that it resolves to, whatever the receiver. */
export function isMonomorphic(owner: JavaType, resolved: JavaMember): boolean {
  if (owner.isInterface || !isVirtual(resolved)) return !isVirtual(resolved);
  return (
    owner.subtypes.length === 0 ||
    receiversBelow(owner).every((receiver) => selectMethod(receiver, resolved.signature) === resolved)
  );
}

/** A method that nothing overrides is called directly. Otherwise the call goes to the classes that a job creates. */
export function virtualCall(owner: JavaType, signature: Name, graph: CallGraph): Node {
  const { linker, libraries } = graph.program;
  const reference = linker.reference(owner, signature);
  return graph.shared(reference, (add) => {
    const receivers = receiversBelow(owner);
    const selected = receivers.map((receiver) => selectMethod(receiver, signature));
    if (selected.every((method) => method === reference.target)) {
      if (hasBody(reference.target)) add(graph.method(reference.target), Edge.DIRECT);
      return;
    }
    const first = selected.find(hasBody);
    const hasOneTarget = selected.every((method) => method === first || !hasBody(method));
    receivers.forEach((receiver, index) => {
      const method = selected[index];
      if (!hasBody(method)) return;
      // Which of several implementations a library calls is one of its branches.
      const kind = hasOneTarget || libraries.of(method.owner) === null ? Edge.DISPATCHED : Edge.IF_INSTANTIATED;
      add(graph.method(method), kind, graph.event('allocated', receiver));
    });
  });
}
