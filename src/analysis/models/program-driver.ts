// `ProgramDriver`, which starts the `main` that its first argument names.
import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { mainCall } from '../callgraph/reflection.js';
import { type Atom, NOTHING, UNKNOWN, type Value } from '../flow/atoms.js';
import { initialise } from '../flow/fields.js';
import { changedStates, EMPTY_HEAP } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { elementAt, FIRST_ARGUMENT } from '../flow/objects.js';
import { ANY_TEXT, constantText } from '../flow/text.js';
import { isShaped, onlyNumber, without } from '../flow/value.js';
import { type CallPath, hasBody } from '../ir/method.js';
import { isInJar } from '../types/java-type.js';
import { mainOf } from '../types/roles.js';
import { onlyArray, tailOf } from './arrays.js';
import { type Models, parameter, type Run } from './model.js';
import { launchLookedUp } from './reflection.js';

/** Whether the run has done nothing that a program could notice, so that it starts as it would alone. */
function isFresh({ memory, flow, shared, graph, process }: Machine): boolean {
  return (
    process === 'driver' &&
    shared.isUnused &&
    [...flow.statics.keys()].every(({ access }) => access & Access.FINAL) &&
    flow.roots(graph).length === 0 &&
    changedStates(memory.heap, EMPTY_HEAP).every(({ object }) => object.shape !== 'statics' || object.type)
  );
}

/** Takes the result of the program's own run, if it has one. */
function dispatch(machine: Machine, program: Atom, offset: number): boolean {
  if (program.kind !== 'class' || !isInJar(program.type) || !machine.platform.runOfMain(program.type)) return false;
  machine.flow.programs.push({ type: program.type, callPath: machine.callPathHere() as CallPath, offset });
  return true;
}

function launch(machine: Machine, program: Atom, args: Value): Result {
  const main = program.kind === 'class' ? mainOf(program.type) : null;
  if (hasBody(main)) return initialise(machine, main.owner) ? machine.enter(main, [args]) : null;
  if (program.kind === 'looked-up-class') launchLookedUp(machine, program);
  else if (program.kind !== 'class') machine.addRoot(mainCall(machine.graph));
  return NOTHING;
}

const addProgram: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'program-driver') || machine.memory.hasEscaped(receiver)) return undefined;
  for (const name of parameter(call, 0))
    machine.memory.write(receiver, constantText(name) ?? ANY_TEXT, parameter(call, 1), true);
  return NOTHING;
};

const runProgram: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'program-driver') || machine.memory.hasEscaped(receiver)) return undefined;
  const array = onlyArray(parameter(call, 0));
  const names = (array ? elementAt(machine, array, 0, NOTHING) : UNKNOWN).map(constantText);
  const programs = [...(machine.memory.stateOf(receiver)?.fields ?? [])]
    .filter(([name]) => name === ANY_TEXT || names.includes(undefined) || names.includes(name as string))
    .flatMap(([, classes]) => without(classes, 'unset'));
  const args = array ? [tailOf(machine, array, 1)] : UNKNOWN;
  const offset =
    array && isFresh(machine) ? onlyNumber(machine.memory.stored(args[0] as HeapObject, FIRST_ARGUMENT)) : undefined;
  const others = offset === undefined ? programs : programs.filter((program) => !dispatch(machine, program, offset));
  // With no program of that name, it prints its usage.
  machine.either([null, ...others], (program) => (program ? launch(machine, program, args) : NOTHING));
  if (others.length < programs.length) machine.shared.shareAll();
  return UNKNOWN;
};

export const programDriverModels = (): Models => ({
  [`${HADOOP_PREFIX}util/ProgramDriver`]: {
    '<init>': () => NOTHING,
    addClass: { role: 'adds-program', run: addProgram },
    'run driver': { role: 'adds-program', run: runProgram },
  },
});
