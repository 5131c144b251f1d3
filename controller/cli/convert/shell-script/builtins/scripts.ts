import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'unbash';
import { decodeText } from '../../../../text/decode.ts';
import { inSubshell } from '../branches.ts';
import { untouchedPath } from '../conditions.ts';
import { defaultSeparators } from '../expansion/fields.ts';
import { statOf } from '../expansion/patterns.ts';
import { checked, maxScriptLength, nodesIn, Source } from '../source.ts';
import { nested, within, type ShellState } from '../state.ts';
import { asAnyWords, isKnown, mentionsSubmit } from '../unknowns.ts';
import { exportedVariables, setValue } from '../variables.ts';
import { markUnread } from './declarations.ts';

// The commands that run more shell code: eval, source, and another shell.

/** These set up a login or a Python, and seldom a job's settings. */
const isProfile = (file: string): boolean =>
  /(^|\/)(\.?(bash_?)?(profile|rc)|bashrc|activate|conda\.sh)$|\/profile\.d\//.test(file);

function readScript(word: string, state: ShellState): string | undefined {
  const file = untouchedPath(word, state);
  const stats = file === undefined ? undefined : statOf(file);
  try {
    return file && stats?.isFile() && stats.size <= maxScriptLength ? decodeText(readFileSync(file)) : undefined;
  } catch {
    return undefined;
  }
}

export function runSource(source: Source, state: ShellState): ShellState[] {
  state.reading.add(source);
  return within(state, { source, place: source.placeOf(0) }, () => state.run(source.script.commands, state.ends(0)[0]));
}

/** Follows text as commands. Its unknown parts stay unknown, and may be any number of words. */
export function evaluate(text: string, state: ShellState): ShellState[] {
  const script = checked(parse(asAnyWords(text)), () => state.place);
  const { commands } = script;
  if (commands.length === 0) return state.ends(0);
  const names = [...nodesIn(script)].flatMap((node) =>
    node.type === 'Command' && node.name && !isKnown(node.name.text) ? node.name.text : [],
  );
  if (names.some((name) => name.includes('='))) state.refuse('Which variable "eval" assigns here is not known.');
  if (names.some((name) => !name.includes('/'))) markUnread(state, 'what "eval" runs');
  return within(state, { source: undefined }, () => state.run(commands, state));
}

export function source([word = '', ...words]: string[], state: ShellState): ShellState[] {
  const text = isProfile(word) && !word.startsWith('.') ? undefined : readScript(word, state);
  if (text === undefined) {
    const shown = isKnown(word) ? word : `the sourced file ${path.basename(word).replaceAll(/[^\0-\uFFFF]+/gu, '...')}`;
    if (isProfile(word))
      state.reading.note(state.place, `${shown} is not read. What it sets must be in the environment.`);
    else markUnread(state, shown);
    return state.ends(0);
  }
  const changes = words.length > 0 ? { positional: words } : {};
  return within(state, changes, () => nested(state, 'sources', () => runSource(new Source(word, text), state))).map(
    (way) => (way.flow.kind === 'return' ? Object.assign(way, { flow: { kind: 'next' } }) : way),
  );
}

/** Gives a shell the variables that a new one has. */
export function startShell(state: ShellState, scriptName: string, positional: readonly string[]): void {
  const exported = exportedVariables(state);
  const variables = [...exported].map(
    ([name, value]) =>
      [name, { items: value === undefined ? undefined : [value], attributes: value === undefined ? '' : 'x' }] as const,
  );
  Object.assign(state, {
    scopes: [new Map(variables)],
    options: new Set(),
    directoryStack: [],
    nesting: { loops: 0, functions: 0, sources: 0, tests: 0 },
    scriptName,
    positional,
  } satisfies Partial<ShellState>);
  for (const [name, value] of Object.entries({ IFS: defaultSeparators, OPTIND: '1', PWD: state.directory }))
    setValue(state, name, value);
}

/** Runs `act` as another process, whose output is this shell's. */
export function inChildProcess(state: ShellState, act: (child: ShellState) => ShellState[]): ShellState[] {
  state.output = inSubshell(state, act).output;
  return [state];
}

/** Follows `sh -c TEXT [NAME ARGUMENTS]`. */
export function runShellText([text = '', name = 'sh', ...words]: string[], state: ShellState): ShellState[] {
  return inChildProcess(state, (child) => {
    startShell(child, name, words);
    return evaluate(text, child);
  });
}

/** Follows another script if it can be read and may start a job. Returns undefined for any other program. */
export function runScriptFile([word = '', ...words]: string[], state: ShellState): ShellState[] | undefined {
  const text = readScript(word, state);
  const isShell = text?.startsWith('#!') ? /^#!.*\b(ba|da|k)?sh\b/.test(text) : word.endsWith('.sh');
  if (text === undefined || !isShell || !(mentionsSubmit(text + words.join(' ')) || /\.sh\b/.test(text)))
    return undefined;
  return inChildProcess(state, (child) => {
    startShell(child, word, words);
    return runSource(new Source(word, text), child);
  });
}
