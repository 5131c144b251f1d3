import { isDeepStrictEqual } from 'node:util';
import { describePlace, ScriptError } from './source.ts';
import type { Branch, ScriptJob, ShellState, Variable } from './state.ts';
import { asAnyWords, isKnown, isOneWord, isSubmitProgram, type Unknown } from './unknowns.ts';
import { variableOf } from './variables.ts';

// Both sides of a test that cannot be decided are followed. Where they meet again, whatever differs becomes unknown.

/** Sorts ways by the status of their last command. A way whose status is unknown goes on both sides. */
export function splitByStatus(ways: ShellState[]): { passed: ShellState[]; failed: ShellState[]; left: ShellState[] } {
  const sides = { passed: [] as ShellState[], failed: [] as ShellState[], left: [] as ShellState[] };
  for (const way of ways) {
    const { unknowns } = way.reading;
    const [test] = unknowns.within(way.status);
    if (way.isStatusOfJob) noteJobStatusRead(way);
    if (way.flow.kind !== 'next') sides.left.push(way);
    else if (!test || test.kind === 'failure') sides[way.status === '0' ? 'passed' : 'failed'].push(way);
    else {
      const other = way.clone();
      const passes = test.usual === undefined ? undefined : test.usual === '0';
      const failure = unknowns.marker({ ...test, kind: 'failure', usual: '1' });
      other.branches = [...way.branches, { test, isUsual: passes === undefined ? undefined : !passes }];
      way.branches = [...way.branches, { test, isUsual: passes, hasPassed: true }];
      sides.passed.push(...way.ends(0));
      sides.failed.push(...other.ends(failure));
    }
  }
  return sides;
}

export function noteJobStatusRead({ reading }: ShellState): void {
  reading.notes.add(
    'Each job is taken to succeed, so what the script does after a failure is dropped. Retries are set in spec.restartPolicy.',
  );
}

/** The ways that took one side of a test, merged. */
interface Side {
  state: ShellState;
  branch: Branch | undefined;
}

const sameJob = (one: ScriptJob, other: ScriptJob | undefined): boolean =>
  isDeepStrictEqual([one.words, one.exported, one.directory], [other?.words, other?.exported, other?.directory]);

/** Jobs may differ only in that one side has fewer, because a command failed there or it left early. */
function mergeJobs(sides: [Side, Side], test: Unknown, depth: number): readonly ScriptJob[] {
  const [fewer, more] = sides[0].state.jobs.length <= sides[1].state.jobs.length ? sides : [sides[1], sides[0]];
  const differing = fewer.state.jobs.findIndex((job, index) => !sameJob(job, more.state.jobs[index]));
  const extra = more.state.jobs[differing === -1 ? fewer.state.jobs.length : differing];
  if (!extra) return more.state.jobs;
  const cause = fewer.branch?.test ?? test;
  const hint = more.state.reading.given.hintFor([test]);
  const because = `${cause.what} (${describePlace(cause.place)})`;
  const other = fewer.state.jobs[differing];
  if (other)
    throw new ScriptError(
      extra.place,
      `This job and the one at ${describePlace(other.place)} are alternatives. Which of them runs depends on ${because}. ${hint}`.trim(),
    );
  if (fewer.branch?.isUsual === false) return more.state.jobs;
  const hasLeft = fewer.state.leftAfter > depth;
  if (!hasLeft && !(cause.isStatus && more.branch?.hasPassed))
    throw new ScriptError(extra.place, `Whether this job runs depends on ${because}. ${hint}`.trim());
  const doubt = hasLeft ? 'the script may stop before this job' : 'this job may not run';
  more.state.reading.note(extra.place, `${doubt}, depending on ${because}. That test is dropped.`);
  return more.state.jobs;
}

const unset: Variable = { items: undefined, attributes: '' };

/** Merges the values of two sides. Those that differ become unknown. */
class Merger {
  readonly #sides: [Side, Side];
  readonly #test: Unknown;

  constructor(sides: [Side, Side], test: Unknown) {
    this.#sides = sides;
    this.#test = test;
  }

  text(what: string, values: [string, string], name?: string): string {
    if (values[0] === values[1]) return values[0];
    const { unknowns } = this.#sides[0].state.reading;
    const usual = values[this.#sides.findIndex(({ branch }) => branch?.isUsual)];
    const marker = unknowns.marker({
      what: `${what}, which depends on ${this.#test.what}`,
      place: this.#test.place,
      name: this.#test.name ?? name,
      isMerged: true,
      usual: usual !== undefined && isKnown(unknowns.usually(usual)) ? unknowns.usually(usual) : undefined,
      mayBeJob: values.some((value) => unknowns.mayBeJob(value)),
    });
    const programs = values.filter((value) => value !== '');
    return programs.length > 0 && programs.every(isSubmitProgram) ? `${marker}/spark-submit` : marker;
  }

  list(what: string, [one, other]: [readonly string[], readonly string[]], name?: string): readonly string[] {
    if (isDeepStrictEqual(one, other)) return one;
    const merged = this.text(
      what,
      [one.join(' '), `${other.join(' ')}${one.join(' ') === other.join(' ') ? ' ' : ''}`],
      name,
    );
    return one.length === 1 && other.length === 1 && isOneWord(`${one[0]}${other[0]}`)
      ? [merged]
      : [asAnyWords(merged)];
  }

  variable(name: string, [one = unset, other = unset]: [Variable | undefined, Variable | undefined]): Variable {
    if (one !== unset && isDeepStrictEqual(one, other)) return one;
    const attributes = [...new Set(one.attributes + other.attributes)].join('').replace('r', '');
    const isSetAlike = !one.items === !other.items && one.attributes.includes('x') === other.attributes.includes('x');
    // The extra item makes the lists differ, since being set or exported is itself a difference.
    return {
      items: this.list(`$${name}`, [one.items ?? [], [...(other.items ?? []), ...(isSetAlike ? [] : [''])]], name),
      attributes,
    };
  }

  scopes(): ShellState['scopes'] {
    const one = this.#sides[0].state;
    const other = this.#sides[1].state;
    // A variable that is local on one side only may be assigned in either scope later, so both become unknown.
    const uneven = one.scopes.slice(1).flatMap((scope, index) => {
      const names = [...scope.keys(), ...(other.scopes[index + 1]?.keys() ?? [])];
      return names.filter((name) => scope.has(name) !== other.scopes[index + 1]?.has(name));
    });
    return one.scopes.map((scope, index) => {
      const names = new Set([...scope.keys(), ...(other.scopes[index]?.keys() ?? []), ...(index === 0 ? uneven : [])]);
      const at = (state: ShellState, name: string): Variable | undefined =>
        state.scopes[index]?.get(name) ?? variableOf(state, name);
      const merged = (name: string): Variable =>
        this.variable(name, [at(one, name), uneven.includes(name) ? undefined : at(other, name)]);
      return new Map([...names].map((name) => [name, merged(name)]));
    });
  }
}

function mergeSides(sides: [Side, Side], depth: number): Side {
  const [{ state: one, branch }, { state: other, branch: otherBranch }] = sides;
  const test = branch?.test ?? otherBranch?.test ?? { what: 'a test', place: one.place };
  const merger = new Merger(sides, test);
  const isOver = one.flow.kind === 'exit' || other.flow.kind === 'exit';
  const changes: Partial<ShellState> = {
    jobs: mergeJobs(sides, test, depth),
    scopes: isOver ? one.scopes : merger.scopes(),
    positional: merger.list('the arguments', [one.positional, other.positional]),
    directory: merger.text('the folder', [one.directory, other.directory]),
    directoryStack: merger.list('the folder', [one.directoryStack, other.directoryStack]),
    status: merger.text('$?', [one.status, other.status]),
    output: one.output === undefined ? undefined : merger.text('what is printed', [one.output, other.output ?? '']),
    input: one.input === other.input ? one.input : undefined,
    unreadCode: one.unreadCode ?? other.unreadCode,
    user: one.user ?? other.user,
    leftAfter: Math.min(one.leftAfter, other.leftAfter),
    branches: one.branches.slice(0, depth),
  };
  const differs = (option: string): boolean => one.options.has(option) !== other.options.has(option);
  if (!isOver && ['noglob', 'nullglob', 'allexport', 'errexit', 'nounset', 'pipefail'].some(differs))
    throw new ScriptError(test.place, `The shell's options depend on ${test.what}.`);
  for (const name of new Set([...one.functions.keys(), ...other.functions.keys()]))
    if (one.functions.get(name) !== other.functions.get(name)) one.functions.set(name, 'differs');
  return { state: Object.assign(one, changes), branch };
}

/** Merges ways into one, the sides of the latest tests first. They must be at the same point of the script. */
export function merge([first, ...others]: [ShellState, ...ShellState[]], depth = 0): ShellState {
  if (others.length === 0) return first;
  const groups = new Map<Branch | ShellState, [ShellState, ...ShellState[]]>();
  for (const way of [first, ...others]) {
    const key = way.branches[depth] ?? way;
    groups.set(key, [way, ...(groups.get(key) ?? [])]);
  }
  const sides = [...groups.values()].map((ways) => ({
    branch: ways[0].branches[depth],
    state: merge(ways, depth + 1),
  }));
  // The side with the most jobs comes first, so that each of the others is compared with it.
  const { state } = sides
    .toSorted((one, other) => other.state.jobs.length - one.state.jobs.length)
    .reduce((merged, side) => mergeSides([merged, side], depth));
  if (sides.length > 1) state.leftAfter = Math.min(state.leftAfter, depth);
  return state;
}

/** Merges the ways that go on to the next statement, and runs `act` on the result. Those that have left pass by. */
export function goOn(ways: ShellState[], act: (state: ShellState) => ShellState[]): ShellState[] {
  const [first, ...others] = ways.filter(({ flow }) => flow.kind === 'next');
  const left = ways.filter(({ flow }) => flow.kind !== 'next');
  return first ? [...left, ...act(merge([first, ...others]))] : left;
}

/** Runs `act` in a copy of the shell. Only the jobs and the status come back; the copy is returned for its output. */
export function inSubshell(state: ShellState, act: (child: ShellState) => ShellState[]): ShellState {
  const copy = state.clone();
  copy.nesting = { ...state.nesting, loops: 0 };
  const [first = copy, ...others] = act(copy);
  for (const way of [first, ...others]) way.flow = { kind: 'exit' };
  const child = merge([first, ...others]);
  Object.assign(state, { jobs: child.jobs, status: child.status, isStatusOfJob: child.isStatusOfJob });
  return child;
}
