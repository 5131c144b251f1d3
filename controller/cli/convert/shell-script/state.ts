import type { Function as FunctionNode, Statement } from 'unbash';
import type { Reading } from './reading.ts';
import { ScriptError, type Place, type Source } from './source.ts';
import type { Unknown } from './unknowns.ts';

/** Follows statements, and returns the state at the end of each way through them. */
type RunStatements = (statements: readonly Statement[], state: ShellState) => ShellState[];

export interface Variable {
  /** A scalar has one item. Undefined means that it is declared and not set. */
  readonly items: readonly string[] | undefined;
  /** The letters of `declare`: x, i, r, A, and those that are not followed. */
  readonly attributes: string;
}

/** A spark-submit command that the script runs. Its words and values may hold unknowns. */
export interface ScriptJob {
  place: Place;
  /** The words after the program's name. */
  words: string[];
  /** The variables that the script has exported. One that it has unset is undefined. */
  exported: Map<string, string | undefined>;
  directory: string;
  /** Whom sudo, su or kinit made the caller. */
  user: string | undefined;
  hasInput: boolean;
  /** `Reading.touchedPaths` as it was when the job started. */
  changedFiles: ReadonlyMap<string, string>;
  notes: string[];
}

/** One side of a test that cannot be decided. */
export interface Branch {
  test: Unknown;
  /** Whether this side is taken if every command succeeds. Undefined if that does not tell. */
  isUsual: boolean | undefined;
  /** Whether this is the side on which the test has succeeded. */
  hasPassed?: boolean;
}

export type Flow = { kind: 'next' | 'return' | 'exit' } | { kind: 'break' | 'continue'; levels: number };

/** What the shell holds on one way through the script. Each test that cannot be decided makes two of these. */
export class ShellState {
  readonly reading: Reading;
  readonly run: RunStatements;
  place: Place;
  /** The file whose nodes are being followed. Undefined within `eval` or a substitution, where the line stays. */
  source: Source | undefined;
  /** The global variables, and then those of each function call and each command's own assignments. */
  scopes = [new Map<string, Variable>()];
  functions = new Map<string, { node: FunctionNode; source: Source | undefined } | 'differs'>();
  scriptName = '';
  positional: readonly string[] = [];
  directory = '';
  directoryStack: readonly string[] = [];
  /** The names of `set -o` and `shopt`. */
  options: ReadonlySet<string> = new Set();
  /** A child process does not inherit the variables that `env -i` or sudo hid from it. */
  inheritsEnvironment = true;
  status = '0';
  isStatusOfJob = false;
  flow: Flow = { kind: 'next' };
  /** What has been printed, while a substitution or a pipe collects it. */
  output: string | undefined;
  /** What standard input holds, if that is known. */
  input: string | undefined;
  /** How many loops, function calls and sourced files are open, and how many tests. `set -e` spares a test. */
  nesting = { loops: 0, functions: 0, sources: 0, tests: 0 };
  /** Names the code that could not be read. After it, a variable that seems unset may be set. */
  unreadCode: string | undefined;
  user: string | undefined;
  jobs: readonly ScriptJob[] = [];
  branches: readonly Branch[] = [];
  /** How many of `branches` had been taken when this way last left a block by exit, return, break or continue. */
  leftAfter = 0;

  constructor(reading: Reading, place: Place, run: RunStatements) {
    this.reading = reading;
    this.run = run;
    this.place = place;
  }

  clone(): ShellState {
    const copy = Object.assign(new ShellState(this.reading, this.place, this.run), this);
    copy.scopes = this.scopes.map((scope) => new Map(scope));
    copy.functions = new Map(this.functions);
    return copy;
  }

  refuse(message: string): never {
    throw new ScriptError(this.place, message);
  }

  /** Returns a marker for a value of this line that cannot be known, or that is made from unknown `inputs`. */
  unknown(what: string, inputs: readonly string[] = []): string {
    return this.reading.unknowns.derive(inputs, { what, place: this.place });
  }

  /** Ends a command with a status, and returns the one way on. */
  ends(status: string | number | boolean): [this] {
    this.status = typeof status === 'boolean' ? String(Number(!status)) : String(status);
    this.isStatusOfJob = false;
    return [this];
  }

  print(text: string): void {
    if (this.output !== undefined) this.output += text;
    if ((this.output?.length ?? 0) > 2 ** 20) this.refuse('A value grows beyond 1 MiB.');
  }

  leave(flow: Flow): [this] {
    this.flow = flow;
    this.leftAfter = this.branches.length;
    return [this];
  }
}

/** Runs `act` with some fields changed, and puts them back on every way that comes out. */
export function within(state: ShellState, changes: Partial<ShellState>, act: () => ShellState[]): ShellState[] {
  const earlier = Object.fromEntries(Object.keys(changes).map((name) => [name, state[name as keyof ShellState]]));
  Object.assign(state, changes);
  return act().map((ended) => Object.assign(ended, earlier));
}

/** Runs `act` one level deeper in a loop, function, sourced file or test. */
export function nested(state: ShellState, kind: keyof ShellState['nesting'], act: () => ShellState[]): ShellState[] {
  return within(state, { nesting: { ...state.nesting, [kind]: state.nesting[kind] + 1 } }, act);
}
