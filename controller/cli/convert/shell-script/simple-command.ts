import type { Assignment, Command, Redirection } from 'unbash';
import { assign, expandAssignment, type ExpandedAssignment } from './assignments.ts';
import { runBuiltin } from './builtins/builtins.ts';
import { declare, isDeclaration } from './builtins/declarations.ts';
import { untouchedPath } from './conditions.ts';
import { expandText, expandWords } from './expansion/words.ts';
import { runProgram } from './programs.ts';
import { describePlace } from './source.ts';
import { nested, within, type ShellState } from './state.ts';
import { isKnown } from './unknowns.ts';
import { variableOf } from './variables.ts';

function textOf({ body, delimiter, operator }: Extract<Redirection, { type: 'HereDoc' }>, state: ShellState): string {
  const parts = delimiter?.quoted ? [] : (body.parts ?? []);
  const values = parts.map((part) =>
    part.type === 'Literal' ? part.value : expandText({ ...body, type: 'Word', value: '', parts: [part] }, state),
  );
  const isPlain = parts.length > 0 || delimiter?.quoted || !body.text.includes('\\');
  if (!isPlain || (operator === '<<-' && parts.length > 0)) return state.unknown('a here-document', [body.text]);
  if (parts.length > 0) return values.join('');
  return operator === '<<-' ? body.text.replaceAll(/^\t+/gm, '') : body.text;
}

/** Returns what a redirection gives standard input, which may be unknown. */
function inputOf(redirection: Redirection, state: ShellState): string {
  if (redirection.type === 'HereDoc') return textOf(redirection, state);
  const target = redirection.target ? expandText(redirection.target, state) : '';
  if (redirection.type === 'HereString') return `${target}\n`;
  if (!isKnown(target)) return state.unknown('what a file holds', [target]);
  const unknown = { what: `what ${target} holds`, place: state.place, name: `$(cat ${target})` };
  const given = state.reading.given.take(unknown.name, target, unknown);
  return given === undefined ? state.reading.unknowns.marker(unknown) : `${given}\n`;
}

/** Runs `act` with its redirections. A file that is written is not read from this machine afterwards. */
export function redirected(
  redirections: readonly Redirection[],
  state: ShellState,
  act: () => ShellState[],
): ShellState[] {
  const changes: Partial<ShellState> = {};
  for (const redirection of redirections) {
    const descriptor = redirection.descriptor?.type === 'FileDescriptor' ? redirection.descriptor.value : undefined;
    if (redirection.operator.startsWith('<')) {
      const input = inputOf(redirection, state);
      if (!descriptor) changes.input = input;
      continue;
    }
    const target = redirection.type === 'Redirect' && redirection.target ? expandText(redirection.target, state) : '';
    if ((descriptor ?? 1) === 1 && target !== '1') changes.output = undefined;
    if (/^(\d|-|\/dev\/.*)$/.test(target)) continue;
    state.reading.touchedPaths.set(untouchedPath(target, state) ?? '', describePlace(state.place));
    state.reading.drop(state.place, 'output to a file');
  }
  return within(state, changes, act);
}

function inScope(state: ShellState, act: () => ShellState[]): ShellState[] {
  state.scopes.push(new Map());
  return act().map((way) => {
    way.scopes.pop();
    return way;
  });
}

function callFunction([name = '', ...positional]: string[], state: ShellState): ShellState[] | undefined {
  const definition = state.functions.get(name);
  if (!definition) return undefined;
  if (definition === 'differs') state.refuse(`What ${name} does depends on a test that cannot be decided.`);
  const {
    node: { body, pos, end },
    source,
  } = definition;
  const statements =
    body.type === 'CompoundList'
      ? body.commands
      : [{ type: 'Statement', command: body, background: false, pos, end } as const];
  const changes = { positional, source, place: state.place, nesting: { ...state.nesting, loops: 0 } };
  return within(state, changes, () =>
    nested(state, 'functions', () => inScope(state, () => state.run(statements, state))),
  ).map((way) => (way.flow.kind === 'return' ? Object.assign(way, { flow: { kind: 'next' } }) : way));
}

function dispatch(words: string[], state: ShellState): ShellState[] {
  const [program, ...rest] = words;
  if (program === undefined) return state.ends(0);
  // A line copied from a manual begins with the prompt.
  if (program === '$') return dispatch(rest, state);
  if (program === 'exec' && rest.length > 0)
    return runProgram(rest, state).flatMap((way) => way.leave({ kind: 'exit' }));
  if (program === 'exec') return state.ends(0);
  if (program !== 'command' && program !== 'builtin')
    return callFunction(words, state) ?? runBuiltin(words, state) ?? runProgram(words, state);
  const inner = /^-[vV]$/.test(rest[0] ?? '') ? ['which', ...rest.slice(1)] : rest.slice(Number(rest[0] === '-p'));
  return runBuiltin(inner, state) ?? runProgram(inner, state);
}

/** The assignments before a command hold for that command alone, and are exported to it. */
function withAssignments(assignments: Assignment[], state: ShellState, act: () => ShellState[]): ShellState[] {
  if (assignments.length === 0) return act();
  return inScope(state, () => {
    for (const node of assignments) {
      const assignment = expandAssignment(node, state);
      state.scopes.at(-1)?.set(node.name, { items: variableOf(state, node.name)?.items?.slice(0, 1), attributes: 'x' });
      assign(state, assignment);
    }
    return act();
  });
}

export function runSimpleCommand(command: Command, state: ShellState): ShellState[] {
  const { name, prefix, args, redirects } = command;
  const assignments = prefix.filter((node) => node.type === 'Assignment');
  state.reading.reached.add(command);
  if (name && isDeclaration(name.value)) {
    if (
      args.some(
        (node) =>
          node.type === 'Assignment' &&
          node.value.type === 'Word' &&
          node.value.parts?.some(({ type }) => type === 'BraceExpansion'),
      )
    )
      state.refuse(`Braces in a value of "${name.value}" are not followed.`);
    const operands = args.flatMap((node): (string | ExpandedAssignment)[] =>
      node.type === 'Word' ? expandWords([node], state) : [expandAssignment(node, state)],
    );
    return redirected(redirects, state, () => declare(name.value, operands, state));
  }
  if (args.some(({ type }) => type === 'Assignment')) state.refuse('An array as an argument is not followed.');
  const words = expandWords([name ?? [], args.filter((node) => node.type === 'Word')].flat(), state);
  if (words.length > 0)
    return redirected(redirects, state, () => withAssignments(assignments, state, () => dispatch(words, state)));
  for (const node of assignments) assign(state, expandAssignment(node, state));
  // Such a command ends as its last substitution did.
  const substitutes = [name ?? [], args, assignments]
    .flat()
    .some(({ text }) => /\$\((?!\()|`/.test(text.replaceAll(/'[^']*'/g, '')));
  return redirected(redirects, state, () => {
    if (!name && assignments.length === 0) state.print(state.unknown('what a file holds', [state.input ?? '']));
    return substitutes ? [state] : state.ends(0);
  });
}
