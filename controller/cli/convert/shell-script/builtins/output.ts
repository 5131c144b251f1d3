import path from 'node:path';
import { evaluateArithmetic } from '../expansion/arithmetic.ts';
import type { ShellState } from '../state.ts';
import { asOneWord, isKnown, isOneWord, isSubmitProgram } from '../unknowns.ts';
import { physicalPath } from './folders.ts';

/** Returns what a command prints, or undefined if that cannot be told from its arguments. */
type Printer = (words: string[], state: ShellState) => string | undefined;

const escapes: Record<string, string> = { n: '\n', t: '\t', '\\': '\\' };
const withEscapes = (text: string): string | undefined =>
  /\\(?![nt\\])/.test(text.replaceAll('\\\\', ''))
    ? undefined
    : text.replaceAll(/\\(.)/g, (_, letter: string) => escapes[letter] ?? '');

const echo: Printer = (words) => {
  const count = words.findIndex((word) => !/^-[neE]+$/.test(word));
  const flags = (count === -1 ? words : words.slice(0, count)).join('');
  const text = asOneWord((count === -1 ? [] : words.slice(count)).join(' '));
  const printed = /e[^E]*$/.test(flags) ? withEscapes(text) : text;
  return printed === undefined || flags.includes('n') ? printed : `${printed}\n`;
};

function formatOne(conversion: string, value: string): string | undefined {
  const [, zeros, letter] = /^%(0\d{1,2})?([sd])$/.exec(conversion) ?? [];
  if (letter === 's') return zeros ? undefined : value;
  return letter && /^(0|[1-9]\d{0,17}|)$/.test(value) ? (value || '0').padStart(Number(zeros ?? 0), '0') : undefined;
}

export const printf: Printer = (given) => {
  const [format = '', ...values] = given[0] === '--' ? given.slice(1) : given;
  const pieces =
    isKnown(format) && !given[0]?.match(/^-(?!-$)/) && values.every(isOneWord)
      ? withEscapes(format)?.split(/(%[^a-zA-Z%]*.?)/s)
      : undefined;
  const perRound = pieces?.filter((piece, index) => index % 2 === 1 && piece !== '%%').length ?? 0;
  const printed: (string | undefined)[] = [];
  do
    printed.push(
      ...(pieces ?? [undefined]).map((piece, index) =>
        index % 2 === 0 ? piece : piece === '%%' ? '%' : formatOne(piece ?? '', values.shift() ?? ''),
      ),
    );
  while (perRound > 0 && values.length > 0);
  return printed.includes(undefined) ? undefined : printed.join('');
};

/** Wraps a command that works on one known path, with no flag but those that `flags` allows. */
const onPath =
  (flags: RegExp, act: (file: string, rest: string[], state: ShellState) => string | undefined): Printer =>
  (words, state) => {
    const [file, ...rest] = words.filter((word) => word !== '--' && !flags.test(word));
    const result =
      file !== undefined && !file.startsWith('-') && words.every(isKnown) ? act(file, rest, state) : undefined;
    return result === undefined ? undefined : `${result}\n`;
  };

const resolved = (file: string, rest: string[], { directory }: ShellState): string | undefined =>
  rest.length === 0 && file !== '' && (file.startsWith('/') || isKnown(directory))
    ? physicalPath(file.startsWith('/') ? file : `${directory}/${file}`)
    : undefined;

const seq: Printer = (words) => {
  if (words.length > 3 || !words.every((word) => /^-?\d{1,9}$/.test(word))) return undefined;
  const [last = 0, step = 1, first = 1] =
    words.length === 2 ? [Number(words[1]), 1, Number(words[0])] : words.map(Number).toReversed();
  const length = Math.max(Math.floor((last - first) / step) + 1, 0);
  return length <= 10_000 ? Array.from({ length }, (_, index) => `${first + index * step}\n`).join('') : undefined;
};

const expr: Printer = (words, state) => {
  // Zero is left out, as expr then ends with 1.
  const value =
    /^(0|[1-9]\d{0,8})( [-+*/%] (0|[1-9]\d{0,8}))+$/.test(words.join(' ')) && words.every((word) => !word.includes(' '))
      ? evaluateArithmetic(words.join(' '), state)
      : '0';
  return value !== '0' && isKnown(value) ? `${value}\n` : undefined;
};

const caseChanges = new Map<string, (text: string) => string>([
  ['[:lower:] [:upper:]', (text) => text.toUpperCase()],
  ['a-z A-Z', (text) => text.toUpperCase()],
  ['[:upper:] [:lower:]', (text) => text.toLowerCase()],
  ['A-Z a-z', (text) => text.toLowerCase()],
]);

/** Follows `tr` with two single characters, `tr -d` with one, and a change of case in ASCII. */
const tr: Printer = ([from = '', to = '', ...rest], { input }) => {
  const changeCase = caseChanges.get([from, to, ...rest].join(' '));
  if (changeCase) return input !== undefined && /^[\t-~]*$/.test(input) ? changeCase(input) : undefined;
  const [one, other] = (from === '-d' ? [to, ''] : [from, to]).map(withEscapes);
  const isFollowed = rest.length === 0 && one?.length === 1 && other?.length === (from === '-d' ? 0 : 1);
  return isFollowed && input !== undefined && isKnown(input) ? input.replaceAll(one, () => other) : undefined;
};

/** Where spark-submit is does not matter, so looking for it is taken to succeed. */
const which: Printer = (words, state) => {
  const [name = '', ...rest] = words.filter((word) => !/^-[vpP]$/.test(word));
  return rest.length === 0 && isSubmitProgram(name)
    ? `${state.unknown(`where ${name} is`)}/${path.basename(name)}\n`
    : undefined;
};

/** The commands that only print, and whose output can often be told without running them. */
export const printers: ReadonlyMap<string, Printer> = new Map(
  Object.entries({
    echo,
    printf,
    seq,
    expr,
    tr,
    which,
    type: (words, state) => (/^-[pP]$/.test(words[0] ?? '') ? which(words, state) : undefined),
    pwd: (words, { directory }) =>
      `${words.includes('-P') && isKnown(directory) ? physicalPath(directory) : directory}\n`,
    dirname: onPath(/^--$/, (file, rest) =>
      rest.length === 0 ? path.dirname(file).replace(/(?<=[^/])\/+$/, '') : undefined,
    ),
    basename: onPath(/^--$/, (file, [suffix = '']) => {
      const name = path.basename(file) || file.slice(0, 1);
      return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
    }),
    realpath: onPath(/^-[em]$/, resolved),
    readlink: (words, state) =>
      /^-[fem]$/.test(words[0] ?? '') ? onPath(/^-[fem]$/, resolved)(words, state) : undefined,
  } satisfies Record<string, Printer>),
);
