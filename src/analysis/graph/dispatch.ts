import { hasBody, type Method } from '../code/method.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { selectMethod, withDescendants } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { type AddEdge, Edge, type Node } from './node.js';

/** Lets `call` run `target` in each job that also creates the receiver. */
export function addDispatch(call: Node, receiverType: JarClass, target: Method, graph: CallGraph): void {
  const receiver = graph.event('created', receiverType);
  const dispatch = { call, receiver, target: graph.method(target) };
  for (const node of [call, receiver]) {
    if (node.dispatches) node.dispatches.push(dispatch);
    else node.dispatches = [dispatch];
  }
}

/** A method that nothing overrides is called directly. Otherwise the call goes to the classes that a job creates. */
export function dispatchVirtualCall(reference: Reference, call: Node, graph: CallGraph, add: AddEdge): void {
  const { owner, name, descriptor, target } = reference;
  const receivers = [...withDescendants(owner)].filter(isInJar);
  const selected = receivers.map((receiver) => selectMethod(receiver, name, descriptor));
  if (selected.every((method) => method === target)) {
    if (hasBody(target)) add(graph.method(target), Edge.DIRECT);
    return;
  }
  receivers.forEach((receiver, index) => {
    const method = selected[index];
    if (hasBody(method)) addDispatch(call, receiver, method, graph);
  });
}
