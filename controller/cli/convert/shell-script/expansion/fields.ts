import type { ShellState } from '../state.ts';
import { asAnyWords, isKnown } from '../unknowns.ts';
import { variableOf } from '../variables.ts';
import { hasWildcard, matchingPaths, quotePattern } from './patterns.ts';

/**
 * A piece of an expanded word. `plain` text was written outside quotes, and `split` text came from an expansion outside
 * quotes. A `break` parts the items of `"$@"`.
 */
export interface Piece {
  kind: 'quoted' | 'plain' | 'split' | 'break';
  text: string;
}

export const defaultSeparators = ' \t\n';

/** The value of IFS, which may be unknown. */
export const separatorsOf = (state: ShellState): string => variableOf(state, 'IFS')?.items?.[0] ?? defaultSeparators;

export const textOf = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('');
export const patternOf = (pieces: Piece[]): string =>
  pieces.map(({ kind, text }) => (kind === 'quoted' ? quotePattern(text) : text)).join('');

/** Splits at the characters of IFS. White space around another separator belongs to that separator. */
export function splitFields(pieces: Piece[], separators: string): Piece[][] {
  const fields: Piece[][] = [];
  let current: Piece[] | undefined;
  let isAfterSpace = false;
  const add = (piece: Piece): void => {
    if (!current) {
      current = [];
      fields.push(current);
    }
    current.push(piece);
    isAfterSpace = false;
  };
  const separate = (character: string): void => {
    const isSpace = defaultSeparators.includes(character);
    if (!current && !isSpace && !isAfterSpace) fields.push([]);
    isAfterSpace = isSpace && (isAfterSpace || current !== undefined);
    current = undefined;
  };
  const addOrSeparate = (text: string): void =>
    separators.includes(text) ? separate(text) : add({ kind: 'split', text });
  for (const piece of pieces) {
    if (piece.kind === 'break') separate(' ');
    else if (piece.kind !== 'split') add(piece);
    else for (const text of asAnyWords(piece.text)) addOrSeparate(text);
  }
  return fields;
}

/** Returns the words that a field gives: the files that it matches, or else itself. */
function expandPathnames(field: Piece[], state: ShellState): string[] {
  const text = textOf(field);
  const pattern = patternOf(field);
  const { directory, reading, place } = state;
  if (state.options.has('noglob') || !isKnown(text) || !hasWildcard(pattern)) return [text];
  // Words such as local[*] and hdfs:///in/* are patterns to bash too, but no file has such a name.
  const isUnlikely = /^\w+\[|^[-\w.]*[:=]/.test(text) && !state.options.has('nullglob');
  const isSearchable = text.startsWith('/') || isKnown(directory);
  const found = isSearchable ? matchingPaths(pattern, directory) : undefined;
  if (isUnlikely && !found?.length) return [text];
  if (!found) return [asAnyWords(state.unknown(`the files that ${text} matches`, isSearchable ? [] : [directory]))];
  if (found.length === 0 && !state.options.has('nullglob')) return [text];
  reading.note(place, `the pattern ${text} matches ${found.length} of this machine's files.`);
  return found;
}

/** Turns an expanded word into the words that a command gets. */
export function fieldsOf(pieces: Piece[], state: ShellState): string[] {
  const separators = separatorsOf(state);
  if (!isKnown(separators) && pieces.some(({ kind, text }) => kind === 'split' && text !== ''))
    return [asAnyWords(state.unknown('$IFS', [separators, textOf(pieces)]))];
  return splitFields(pieces, separators).flatMap((field) => expandPathnames(field, state));
}
