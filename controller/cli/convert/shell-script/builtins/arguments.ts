import { defaultSeparators, separatorsOf, splitFields, textOf } from '../expansion/fields.ts';
import type { ShellState } from '../state.ts';
import { asAnyWords, isKnown, isOneWord } from '../unknowns.ts';
import { forget, isName, setItems, setValue, store, valueOf, variableOf } from '../variables.ts';

// The builtins that set the shell's options, or take arguments and input apart.

const optionLetters: Record<string, string> = {
  e: 'errexit',
  u: 'nounset',
  f: 'noglob',
  a: 'allexport',
  k: 'keyword',
  B: 'braceexpand',
  P: 'physical',
  n: 'noexec',
};
const unfollowedOptions =
  /^(keyword|physical|noexec|posix|dotglob|failglob|globstar|nocase\w+|lastpipe|expand_aliases|inherit_errexit|xpg_echo)$/;

function setOption(state: ShellState, name: string, isOn: boolean): void {
  if (isOn ? unfollowedOptions.test(name) : name === 'braceexpand')
    state.refuse(`The shell's option ${name} is not followed.`);
  state.options = new Set(isOn ? [...state.options, name] : [...state.options].filter((other) => other !== name));
}

export function set(given: string[], state: ShellState): ShellState[] {
  const words = [...given];
  while (/^[-+][A-Za-z]+$/.test(words[0] ?? '')) {
    const [sign, ...letters] = words.shift() ?? '';
    for (const letter of letters)
      setOption(state, (letter === 'o' ? words.shift() : optionLetters[letter]) ?? letter, sign === '-');
  }
  if (words[0] === '--' || (words[0] === '-' && words.length > 1)) state.positional = words.slice(1);
  else if (words.length > 0 && words[0] !== '-') state.positional = words;
  if (given.length === 0) state.print(state.unknown('set'));
  return state.ends(0);
}

export function shopt([flag, ...names]: string[], state: ShellState): ShellState[] {
  if (flag !== '-s' && flag !== '-u') return state.ends(state.unknown('shopt'));
  for (const name of names) setOption(state, name, flag === '-s');
  return state.ends(0);
}

export function shift([count = '1']: string[], state: ShellState): ShellState[] {
  const { positional } = state;
  const doubtful = positional.findIndex((word) => !isOneWord(word));
  if (!isKnown(count) || (doubtful !== -1 && doubtful < Number(count))) {
    state.positional = [
      asAnyWords(state.unknown('the arguments after "shift"', [count, ...positional.slice(Math.max(doubtful, 0))])),
    ];
    return state.ends(state.unknown('shift', [count, ...positional]));
  }
  if (!/^\d+$/.test(count) || Number(count) > positional.length) return state.ends(1);
  state.positional = positional.slice(Number(count));
  return state.ends(0);
}

/** Where getopts stands within a word such as `-ab`. Bash keeps it hidden, and forgets it when OPTIND is set. */
const cursor = 'OPTIND.cursor';

function nextOption(
  letters: string,
  words: readonly string[],
  index: number,
  at: number,
): { option: string; value?: string | undefined; next: [number, number] } {
  const word = words[index - 1] ?? '';
  const letter = word.charAt(at);
  const rest = word.slice(at + 1);
  const isSilent = letters.startsWith(':');
  const next: [number, number] = rest === '' ? [index + 1, 1] : [index, at + 1];
  if (letter === ':' || !letters.includes(letter)) return { option: '?', value: isSilent ? letter : undefined, next };
  if (!letters.includes(`${letter}:`)) return { option: letter, next };
  if (rest !== '') return { option: letter, value: rest, next: [index + 1, 1] };
  if (index < words.length) return { option: letter, value: words[index], next: [index + 2, 1] };
  return { option: isSilent ? ':' : '?', value: isSilent ? letter : undefined, next };
}

export function getopts([letters = '', name = '', ...own]: string[], state: ShellState): ShellState[] {
  const words = own.length > 0 ? own : state.positional;
  const index = valueOf(state, 'OPTIND') ?? '1';
  const [cursorIndex, cursorAt = '1'] = variableOf(state, cursor)?.items ?? [];
  const word = words[Number(index) - 1] ?? '';
  const inputs = [letters, index, cursorIndex ?? '', word, ...words.filter((other) => !isOneWord(other))];
  if (!inputs.every(isKnown)) {
    for (const target of [name, 'OPTARG', 'OPTIND']) setValue(state, target, state.unknown('getopts', inputs));
    return state.ends(state.unknown('getopts', inputs));
  }
  const isOver = !/^-./s.test(word) || word === '--';
  const { option, value, next } = isOver
    ? { option: '?', value: undefined, next: [Number(index) + Number(word === '--'), 1] }
    : nextOption(letters, words, Number(index), cursorIndex === index ? Number(cursorAt) : 1);
  setValue(state, name, option);
  setItems(state, 'OPTARG', value === undefined ? undefined : [value]);
  setValue(state, 'OPTIND', String(next[0]));
  store(state, cursor, { items: next.map(String), attributes: '' });
  return state.ends(!isOver);
}

function assignFields(state: ShellState, line: string, names: string[]): void {
  const separators = separatorsOf(state);
  const fields = splitFields([{ kind: 'split', text: line }], separators).map(textOf);
  for (const [index, name] of names.entries()) {
    const isRest = index === names.length - 1 && fields.length > names.length;
    const isPlain = separators === defaultSeparators && !/\s\s|\t/.test(line.trim());
    if (!isRest) setValue(state, name, fields[index] ?? '');
    else if (isPlain) setValue(state, name, fields.slice(index).join(' '));
    else forget(state, name, 'which "read" sets');
  }
}

/** Follows `read` where its input is known, as from a here-string. Otherwise its variables become unknown. */
export function read(words: string[], state: ShellState): ShellState[] {
  const flags = words.filter((word) => word.startsWith('-')).join('');
  const names = words.filter((word, index) => isName(word) && !/^-\w*[dinNptu]$/.test(words[index - 1] ?? ''));
  const { input } = state;
  const isFollowed = /^[-ra]*$/.test(flags) && names.length > 0 && isKnown(`${input}${separatorsOf(state)}`);
  if (input === undefined || !isFollowed || (input.includes('\\') && !flags.includes('r'))) {
    for (const name of names.length > 0 ? names : ['REPLY']) {
      const marker = state.unknown(`$${name}, which "read" sets`, [input ?? '']);
      setItems(state, name, [flags.includes('a') ? asAnyWords(marker) : marker]);
    }
    state.input = undefined;
    return state.ends(state.unknown('what "read" finds', [input ?? '']));
  }
  const [line = '', ...later] = input.split('\n');
  state.input = later.join('\n');
  if (flags.includes('a'))
    setItems(state, names[0] ?? '', splitFields([{ kind: 'split', text: line }], separatorsOf(state)).map(textOf));
  else assignFields(state, line, names);
  return state.ends(later.length > 0);
}
