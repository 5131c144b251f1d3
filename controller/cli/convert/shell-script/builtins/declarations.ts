import { assign, clearEntries, type ExpandedAssignment } from '../assignments.ts';
import type { ShellState } from '../state.ts';
import { asOneWord, isKnown, isOneWord } from '../unknowns.ts';
import { forget, isName, setItems, store, variableOf } from '../variables.ts';

export const isDeclaration = (program: string): boolean => /^(export|readonly|local|declare|typeset)$/.test(program);

interface Declaration {
  isLocal: boolean;
  added: string;
  removed: string;
}

function declarationOf(program: string, flags: string[], state: ShellState): Declaration {
  const letters = (sign: string): string =>
    flags.flatMap((flag) => (flag.startsWith(sign) ? flag.slice(1) : [])).join('');
  const set = letters('-').replaceAll('-', '');
  const unset = letters('+');
  if (program === 'export')
    return { isLocal: false, added: set.includes('n') ? '' : 'x', removed: set.includes('n') ? 'x' : '' };
  if (program === 'readonly') return { isLocal: false, added: `r${set}`, removed: '' };
  return {
    isLocal: state.nesting.functions > 0 && !set.includes('g'),
    added: set.replaceAll(/[gt]/g, ''),
    removed: unset,
  };
}

function declareOne(
  state: ShellState,
  name: string,
  { isLocal, added, removed }: Declaration,
  assignment?: ExpandedAssignment,
): void {
  const innermost = state.scopes.at(-1);
  const isExported = variableOf(state, name)?.attributes.includes('x');
  if (isLocal && !innermost?.has(name)) innermost?.set(name, { items: undefined, attributes: isExported ? 'x' : '' });
  const change = (letters: string): void => {
    const { items, attributes = '' } = variableOf(state, name) ?? {};
    const kept = [...new Set(attributes + letters)].filter((letter) => !removed.includes(letter));
    store(state, name, { items, attributes: kept.join('') });
  };
  // `export NAME` of a variable that the script never sets says that the caller is to set it.
  if (!assignment && added === 'x' && !variableOf(state, name) && !state.reading.ownNames.has(name)) return;
  change(added.replaceAll(/[rn]/g, ''));
  if (assignment) assign(state, assignment);
  change(added);
}

/** Follows `export`, `readonly`, `local` and `declare`. */
export function declare(program: string, operands: (string | ExpandedAssignment)[], state: ShellState): ShellState[] {
  const flags = operands.filter((operand) => typeof operand === 'string').filter((word) => /^[-+]/.test(word));
  if (program === 'local' && state.nesting.functions === 0) return state.ends(1);
  if (flags.some((flag) => /[fFp]/.test(flag))) {
    state.print(state.unknown(program));
    return state.ends(program === 'export' ? 0 : state.unknown(program));
  }
  const declaration = declarationOf(program, flags, state);
  for (const operand of operands) {
    const [, name = '', plus, value] =
      typeof operand === 'string' ? (/^([^=+]*)(?:(\+?)=(.*))?$/s.exec(operand) ?? []) : [];
    if (typeof operand !== 'string') declareOne(state, operand.name, declaration, operand);
    else if (!isKnown(name) || !isOneWord(operand)) markUnread(state, `what "${program}" is given`);
    else if (isName(name))
      declareOne(
        state,
        name,
        declaration,
        value === undefined ? undefined : { name, appends: plus === '+', value: asOneWord(value) },
      );
  }
  return state.ends(0);
}

/** Records that code which cannot be read has run. */
export function markUnread(state: ShellState, what: string): void {
  state.unreadCode = what;
  state.reading.note(
    state.place,
    `${what} cannot be read here. It is taken to leave the script's own variables alone.`,
  );
}

export function unset(words: string[], state: ShellState): ShellState[] {
  for (const word of words.filter((given) => !given.startsWith('-'))) {
    const [name = '', index] = word.split('[');
    if (!isKnown(name)) state.refuse('Which variable is unset here is not known.');
    const depth = state.scopes.findLastIndex((scope) => scope.has(name));
    if (words.includes('-f') || (!variableOf(state, name) && state.functions.has(name))) state.functions.delete(name);
    else if (index !== undefined) forget(state, name, 'an array with gaps');
    // Unsetting a caller's local variable uncovers the one below it.
    else if (depth > 0 && depth < state.scopes.length - 1) state.scopes[depth]?.delete(name);
    else if (isName(name)) {
      clearEntries(state, name);
      setItems(state, name, undefined);
      store(state, name, { items: undefined, attributes: '' });
    }
  }
  return state.ends(0);
}
