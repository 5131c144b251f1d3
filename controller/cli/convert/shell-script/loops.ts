import { isDeepStrictEqual } from 'node:util';
import type { ArithmeticExpression, ArithmeticFor, CompoundList, For, Select, While } from 'unbash';
import { print } from 'unbash/printer';
import { goOn, merge, splitByStatus } from './branches.ts';
import { statusOfArithmetic } from './conditions.ts';
import { expandExpression, expandWords } from './expansion/words.ts';
import { describePlace, ScriptError } from './source.ts';
import { nested, type ShellState } from './state.ts';
import { isOneWord, type Unknown } from './unknowns.ts';
import { setValue } from './variables.ts';

interface Loop {
  /** Prepares a round. A status of 0 means that the body runs. */
  test: (state: ShellState, round: number) => ShellState[];
  body: CompoundList;
  /** Only the test of `while` and `until` is a command, and so sets `$?`. */
  isTestCommand?: boolean;
}

/** Sorts the ways out of a body into those that go round again and those that leave the loop. */
function afterBody(ways: ShellState[]): { again: ShellState[]; out: ShellState[] } {
  const sides = { again: [] as ShellState[], out: [] as ShellState[] };
  for (const way of ways) {
    const { flow } = way;
    const goesAgain = flow.kind === 'next' || (flow.kind === 'continue' && flow.levels === 1);
    if ('levels' in flow) way.flow = flow.levels > 1 ? { ...flow, levels: flow.levels - 1 } : { kind: 'next' };
    sides[goesAgain ? 'again' : 'out'].push(way);
  }
  return sides;
}

/** Does one round. A loop ends with the status of its body, not of its test. */
function runRound({ test, body, isTestCommand }: Loop, state: ShellState, round: number): ReturnType<typeof afterBody> {
  const before = state.status;
  const status = round === 0 ? '0' : before;
  const { passed, failed, left } = splitByStatus(nested(state, 'tests', () => test(state, round)));
  if (!isTestCommand) for (const way of passed) way.ends(before);
  const { again, out } = afterBody([...left, ...goOn(passed, (entered) => entered.run(body.commands, entered))]);
  return { again, out: [...failed.flatMap((way) => way.ends(status)), ...out] };
}

const valuesOf = ({ scopes, positional, directory, input }: ShellState): unknown => [
  scopes,
  positional,
  directory,
  input,
];

/** Follows a loop whose number of rounds is not known, until a further round makes nothing more unknown. */
function runUndecided(loop: Loop, start: ShellState, cause: Unknown): ShellState[] {
  const { jobs, branches } = start;
  for (let state = start; ;) {
    const before = state.clone();
    const { again, out } = runRound(loop, state, 1);
    const job = [...again, ...out].find((way) => way.jobs.length > jobs.length)?.jobs.at(-1);
    if (job)
      throw new ScriptError(
        job.place,
        `How often this job runs depends on ${cause.what} (${describePlace(cause.place)}). ${start.reading.given.hintFor([cause])}`.trim(),
      );
    const sides = [before.clone(), ...again];
    for (const way of sides) way.branches = [...branches, { test: cause, isUsual: undefined }];
    state = merge([sides[0] ?? before, ...sides.slice(1)]);
    if (isDeepStrictEqual(valuesOf(state), valuesOf(before))) {
      for (const way of out) way.print(way.unknown('what a loop prints'));
      return out;
    }
  }
}

/** `limit` is the number of rounds after which the loop is sure to end. */
function runLoop(loop: Loop, start: ShellState, limit = Infinity): ShellState[] {
  return nested(start, 'loops', () => {
    const ended: ShellState[] = [];
    let state = start;
    for (let round = 0; ; round++) {
      const before = state.clone();
      const depth = state.branches.length;
      const {
        again: [first, ...others],
        out,
      } = state.reading.step(state.place, () => runRound(loop, state, round));
      const cause =
        out.find(({ flow }) => flow.kind !== 'exit')?.branches[depth]?.test ??
        (round > 200 ? out[0]?.branches[depth]?.test : undefined);
      if (first && cause && limit === Infinity) return [...ended, ...runUndecided(loop, before, cause)];
      ended.push(...out);
      if (!first) return ended;
      state = merge([first, ...others]);
    }
  });
}

export function runWhile({ kind, clause, body }: While, state: ShellState): ShellState[] {
  const test = (way: ShellState): ShellState[] => {
    const ways = way.run(clause.commands, way);
    if (kind === 'while') return ways;
    const { passed, failed, left } = splitByStatus(ways);
    return [...passed.flatMap((one) => one.ends(1)), ...failed.flatMap((one) => one.ends(0)), ...left];
  };
  return runLoop({ test, body, isTestCommand: true }, state);
}

export function runFor({ type, name, wordlist, body }: For | Select, state: ShellState): ShellState[] {
  const words = wordlist ? expandWords(wordlist, state) : state.positional;
  const doubtful = type === 'Select' ? [state.unknown('what is chosen')] : words.filter((word) => !isOneWord(word));
  if (doubtful.length > 0) {
    const item = state.unknown('a word of the loop', [...doubtful, ...words]);
    const more = state.unknown('the loop', doubtful);
    const test = (way: ShellState): ShellState[] => {
      setValue(way, name.value, item);
      return way.ends(more);
    };
    return runLoop({ test, body }, state);
  }
  for (const word of words.filter(
    (one) => /[*?]/.test(one) && wordlist?.some(({ parts }) => parts?.some(({ type: kind }) => kind === 'Glob')),
  ))
    state.reading.note(state.place, `the pattern ${word} matches nothing on this machine.`);
  const test = (way: ShellState, round: number): ShellState[] => {
    const word = words[round];
    if (word !== undefined) setValue(way, name.value, word);
    return way.ends(word !== undefined);
  };
  return runLoop({ test, body }, state, words.length);
}

export function runArithmeticFor(
  { initialize, test, update, body, pos, end }: ArithmeticFor,
  state: ShellState,
): ShellState[] {
  const statusOf = (expression: ArithmeticExpression | undefined, way: ShellState): string => {
    if (!expression) return '0';
    const command = { type: 'ArithmeticCommand', expression, body: '', pos, end } as const;
    const text = print({
      type: 'Script',
      pos,
      end,
      shebang: undefined,
      commands: [{ type: 'Statement', command, background: false, pos, end }],
    });
    return statusOfArithmetic(expandExpression(text.trim().slice(2, -2), way), way);
  };
  return runLoop(
    {
      test: (way, round) => {
        statusOf(round === 0 ? initialize : update, way);
        return way.ends(statusOf(test, way));
      },
      body,
    },
    state,
  );
}
