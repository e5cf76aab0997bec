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

const receiversBelow = memoised((owner: JavaType) => [...withDescendants(owner)].filter(isInJar).filter(canBeCreated));

/** Whether a virtual call runs the method that it resolves to, whatever the receiver. */
export function isMonomorphic(owner: JavaType, resolved: JavaMember): boolean {
  if (owner.isInterface) return !isVirtual(resolved);
  if (owner.subtypes.length === 0 || !isVirtual(resolved)) return true;
  return receiversBelow(owner).every((receiver) => selectMethod(receiver, resolved.signature) === resolved);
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
    const first = selected.find(hasBody);
    const hasOneTarget = selected.every((method) => method === first || !hasBody(method));
    receivers.forEach((receiver, index) => {
      const method = selected[index];
      if (!hasBody(method)) return;
      // Which of several implementations a library calls is one of its branches.
      const isResolved = hasOneTarget || graph.program.libraries.of(method.owner) === null;
      add(
        graph.method(method),
        isResolved ? Edge.DISPATCHED : Edge.IF_INSTANTIATED,
        graph.event('allocated', receiver),
      );
    });
  });
}
