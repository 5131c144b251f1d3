import { statusOfArithmetic, statusOfTest } from '../conditions.ts';
import type { ShellState } from '../state.ts';
import { isKnown } from '../unknowns.ts';
import { forget, isName, setValue } from '../variables.ts';
import { getopts, read, set, shift, shopt } from './arguments.ts';
import { declare, isDeclaration, unset } from './declarations.ts';
import { cd, popd, pushd } from './folders.ts';
import { printers, printf } from './output.ts';
import { evaluate, source } from './scripts.ts';

type Builtin = (words: string[], state: ShellState) => ShellState[];

const leaveWith =
  (kind: 'exit' | 'return'): Builtin =>
  ([code], state) => {
    const { functions, sources } = state.nesting;
    if (kind === 'return' && functions + sources === 0) return state.ends(2);
    const settled = code === undefined ? undefined : (state.reading.unknowns.settle(code) ?? code);
    if (settled) state.ends(isKnown(settled) ? (/^-?\d+$/.test(settled) ? Number(settled) & 255 : 2) : settled);
    return state.leave({ kind });
  };

const leaveLoop =
  (kind: 'break' | 'continue'): Builtin =>
  ([levels = '1'], state) => {
    if (!/^[1-9]\d*$/.test(levels)) state.refuse(`How many loops "${kind}" leaves is not known.`);
    state.ends(0);
    return state.nesting.loops === 0
      ? [state]
      : state.leave({ kind, levels: Math.min(Number(levels), state.nesting.loops) });
  };

const mapfile: Builtin = (words, state) => {
  forget(state, words.findLast(isName) ?? 'MAPFILE', 'which "mapfile" sets');
  return state.ends(0);
};

const trap: Builtin = (words, state) => {
  if (state.reading.unknowns.mayBeJob(words.join(' '))) state.refuse('A job that "trap" starts is not followed.');
  state.reading.drop(state.place, 'trap');
  return state.ends(0);
};

const builtins: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    cd,
    pushd,
    popd,
    set,
    shopt,
    shift,
    getopts,
    read,
    unset,
    source,
    trap,
    mapfile,
    readarray: mapfile,
    '.': source,
    ':': (_, state) => state.ends(0),
    true: (_, state) => state.ends(0),
    false: (_, state) => state.ends(1),
    wait: (_, state) => state.ends(0),
    exit: leaveWith('exit'),
    return: leaveWith('return'),
    break: leaveLoop('break'),
    continue: leaveLoop('continue'),
    eval: (words, state) => evaluate(words.slice(Number(words[0] === '--')).join(' '), state),
    let: (words, state) => state.ends(words.map((word) => statusOfArithmetic(word, state)).at(-1) ?? 1),
    test: (words, state) => state.ends(statusOfTest(words, state)),
    '[': (words, state) => state.ends(words.at(-1) === ']' ? statusOfTest(words.slice(0, -1), state) : 2),
  } satisfies Record<string, Builtin>),
);

/** Follows a command that the shell carries out itself, or that only prints. Returns undefined for any other. */
export function runBuiltin([program = '', ...words]: string[], state: ShellState): ShellState[] | undefined {
  if (isDeclaration(program)) return declare(program, words, state);
  if (program === 'printf' && words[0] === '-v') {
    setValue(state, words[1] ?? '', printf(words.slice(2), state) ?? state.unknown('printf', words));
    return state.ends(0);
  }
  const printer = printers.get(program.replace(/^(\/usr)?\/bin\//, ''));
  if (!printer) return builtins.get(program)?.(words, state);
  const printed = printer(words, state);
  state.print(printed ?? state.unknown(program, [...words, state.input ?? '']));
  return state.ends(printed !== undefined || /(echo|printf)$/.test(program) ? 0 : state.unknown(program, words));
}
