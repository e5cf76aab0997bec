import type { Name } from '../../classfile/symbols.js';
import { hasBody } from '../code/method.js';
import { isInJar, type JavaMember, type JavaType } from '../types/java-type.js';
import { selectMethod, withDescendants } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';

/** A method that nothing overrides is called directly. Otherwise the call goes to the classes that a job creates. */
export function virtualCall(owner: JavaType, signature: Name, resolved: JavaMember | null, graph: CallGraph): Node {
  return graph.shared(graph.program.linker.reference(owner, signature), (add) => {
    const receivers = [...withDescendants(owner)].filter(isInJar);
    const selected = receivers.map((receiver) => selectMethod(receiver, signature));
    if (selected.every((method) => method === resolved)) {
      if (hasBody(resolved)) add(graph.method(resolved), Edge.DIRECT);
      return;
    }
    receivers.forEach((receiver, index) => {
      const method = selected[index];
      if (hasBody(method)) add(graph.method(method), Edge.PROVIDED, graph.event('created', receiver));
    });
  });
}
