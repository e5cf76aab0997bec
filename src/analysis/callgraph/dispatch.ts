import { Access } from '../../classfile/access.js';
import type { Name } from '../../classfile/symbols.js';
import { memoised } from '../../model/memoised.js';
import { hasBody } from '../ir/method.js';
import { isInJar, isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import { resolveMember, selectMethod, withDescendants } from '../types/resolve.js';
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
  // A class has a range of keys, as a jar has fewer names than that. Making a reference would decode its name.
  return graph.shared(-1 - owner.id * 2 ** 30 - signature.id, (add) => {
    const resolved = resolveMember(owner, signature);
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
      const kind =
        hasOneTarget || graph.program.libraries.of(method.owner) === null ? Edge.DISPATCHED : Edge.IF_INSTANTIATED;
      add(graph.method(method), kind, graph.event('allocated', receiver));
    });
  });
}
