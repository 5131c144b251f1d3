import type {
  ParameterExpansionPart,
  ParameterOperation,
  ParameterReplaceOperation,
  ParameterSliceOperation,
  Word,
} from 'unbash';
import { noteJobStatusRead } from '../branches.ts';
import type { ShellState } from '../state.ts';
import { asAnyWords, isKnown, isOneWord, knownPartOf } from '../unknowns.ts';
import { entryName, isName, itemAt, itemsOf, valueOf, variableOf } from '../variables.ts';
import { evaluateArithmetic } from './arithmetic.ts';
import { compilePattern } from './patterns.ts';

/** A parameter's value. `$@`, `$*` and their like for arrays are lists; an unset parameter has no items. */
export interface ParameterValue {
  items: readonly string[];
  list?: '@' | '*' | undefined;
}

/** Expands the words within `${...}`. */
export interface Operands {
  text: (word: Word) => string;
  pattern: (word: Word) => string;
}

type Parameter = Pick<ParameterExpansionPart, 'parameter' | 'text'> &
  Partial<Pick<ParameterExpansionPart, 'index' | 'prefix'>>;

/** Each place in a text is tried against a pattern, so longer ones are not followed. */
const maxEditedLength = 2000;
const scalar = (value: string | undefined): ParameterValue => ({ items: value === undefined ? [] : [value] });

function countOf(state: ShellState, items: readonly string[]): string {
  const settled = items.every(isOneWord)
    ? items
    : state.reading.unknowns.settleWords(items.filter((item) => !isOneWord(item)));
  if (!settled)
    return state.unknown(
      'a number of words',
      items.filter((item) => !isOneWord(item)),
    );
  return String(settled === items ? items.length : items.filter(isOneWord).length + settled.length);
}

function positionalValue(state: ShellState, number: number): string | undefined {
  const { reading, place, positional, nesting } = state;
  if (number === 0) return state.scriptName;
  const noneWasGiven = nesting.functions === 0 && positional === reading.inputs.arguments && positional.length === 0;
  return noneWasGiven
    ? reading.unknowns.marker({ what: `$${number}`, place, kind: 'unset' })
    : itemAt(state, positional, number - 1);
}

function specialValue(state: ShellState, name: string): ParameterValue {
  if (name === '@' || name === '*') {
    if (state.positional === state.reading.inputs.arguments && state.positional.length === 0)
      state.reading.unknowns.takenAsUnset.add("the script's arguments");
    return { items: state.positional, list: name };
  }
  if (name === '?' && state.isStatusOfJob) noteJobStatusRead(state);
  if (/^\d+$/.test(name)) return scalar(positionalValue(state, Number(name)));
  const known = { '?': state.status, '#': name === '#' ? countOf(state, state.positional) : '', '-': 'hB' }[name];
  return scalar(known ?? state.unknown(`$${name}`));
}

function indexedValue(state: ShellState, { parameter, text }: Parameter, index: string): ParameterValue {
  const isAssociative = variableOf(state, parameter)?.attributes.includes('A');
  const items = itemsOf(state, parameter) ?? [];
  if (index === '@' || index === '*') {
    // Bash lists the entries of an associative array in the order of their hashes.
    return { items: isAssociative ? [asAnyWords(state.unknown(text))] : items, list: index };
  }
  const key = state.reading.unknowns.settle(isAssociative ? index : evaluateArithmetic(index, state));
  if (key === undefined || (isAssociative && items.length > 0)) return scalar(state.unknown(text, [index, ...items]));
  if (!isAssociative) return scalar(itemAt(state, items, Number(key)));
  return scalar(variableOf(state, entryName(parameter, key))?.items?.[0]);
}

/** Returns a parameter's value before any operation, with `#` and `!` applied. */
export function parameterValue(state: ShellState, part: Parameter, operands: Operands): ParameterValue {
  const { parameter, index, prefix, text } = part;
  const named = (name: string): ParameterValue =>
    isName(name) ? scalar(valueOf(state, name)) : specialValue(state, name);
  const value = index ? indexedValue(state, part, operands.text(index)) : named(parameter);
  if (!prefix) return value;
  if (value.list && prefix === '#') return scalar(countOf(state, value.items));
  if (value.list)
    return {
      ...value,
      items: value.items.map((item, at) => (isOneWord(item) ? String(at) : asAnyWords(state.unknown(text, [item])))),
    };
  const settled = state.reading.unknowns.settle(value.items[0] ?? '');
  if (settled === undefined) return scalar(state.unknown(text, value.items));
  if (prefix === '#') return scalar(String(Array.from(settled).length));
  return /^\w+$/.test(settled) ? named(settled) : scalar(state.unknown(text));
}

/** Whether `${name-word}` and its like find a value. With a colon an empty one does not count. Undefined if unknown. */
export function hasValue(state: ShellState, { items }: ParameterValue, hasColon: boolean): boolean | undefined {
  const text = items.join(' ');
  if (knownPartOf(text) !== '') return true;
  if (state.reading.unknowns.settle(text) === undefined) return undefined;
  return !hasColon && items.length > 0 && isKnown(text);
}

/** Returns the length of the shortest or longest match at the start of `characters`, or at their end. */
function matchLength(characters: string[], matcher: RegExp, isAtEnd: boolean, isLongest: boolean): number | undefined {
  const lengths = Array.from({ length: characters.length + 1 }, (_, length) => length);
  return (isLongest ? lengths.toReversed() : lengths).find((length) =>
    matcher.test((isAtEnd ? characters.slice(characters.length - length) : characters.slice(0, length)).join('')),
  );
}

function replaceIn(characters: string[], matcher: RegExp, operator: string, replacement: string): string {
  const isAtEnd = operator.endsWith('%') || operator.startsWith('%');
  if (/[#%]/.test(operator)) {
    const length = matchLength(characters, matcher, isAtEnd, operator.length === 2);
    if (length === undefined) return characters.join('');
    return isAtEnd
      ? characters.slice(0, characters.length - length).join('') + replacement
      : replacement + characters.slice(length).join('');
  }
  if (characters.length === 0) return matcher.test('') && matcher.source !== '^$' ? replacement : '';
  let result = '';
  for (let at = 0; at < characters.length;) {
    const length = matchLength(characters.slice(at), matcher, false, true) ?? 0;
    result += length > 0 ? replacement : characters[at];
    at += length || 1;
    if (length > 0 && operator === '/') return result + characters.slice(at).join('');
  }
  return result;
}

type Edit = (text: string) => string | undefined;

function patternEdit(
  state: ShellState,
  operation: Pick<ParameterReplaceOperation, 'pattern'> & { operator: string; replacement?: Word },
  operands: Operands,
): Edit {
  const { unknowns } = state.reading;
  const pattern = unknowns.settle(operands.pattern(operation.pattern));
  const matcher = pattern === undefined ? undefined : compilePattern(pattern);
  const replacement = operation.replacement ? operands.text(operation.replacement) : '';
  // Bash 5.2 gave `&` a meaning in the replacement, and with it the backslash.
  const dependsOnVersion = /[&\\]/.test(replacement);
  return (text) =>
    matcher && !dependsOnVersion && text.length <= maxEditedLength
      ? replaceIn(Array.from(text), matcher, operation.operator, replacement)
      : undefined;
}

function editOf(state: ShellState, operation: ParameterOperation, operands: Operands): Edit {
  if (operation.type === 'Replace') return patternEdit(state, operation, operands);
  if (operation.type === 'Remove')
    return patternEdit(state, { ...operation, operator: operation.operator, pattern: operation.operand }, operands);
  if (operation.type !== 'CaseModification' || operation.operand?.text) return () => undefined;
  const letters = operation.operator.length === 2 ? /[a-z]/gi : /^[a-z]/i;
  const change = (letter: string): string =>
    operation.operator.startsWith('^') ? letter.toUpperCase() : letter.toLowerCase();
  return (text) => (/^[ -~]*$/.test(text) ? text.replace(letters, change) : undefined);
}

function sliceOf(
  state: ShellState,
  part: ParameterExpansionPart,
  value: ParameterValue,
  bounds: string[],
): readonly string[] {
  const [offset = 0, length] = bounds.map(Number);
  const all = value.list
    ? [...(part.index ? [] : [state.scriptName]), ...value.items]
    : Array.from(value.items.join(''));
  const start = offset < 0 ? all.length + offset : offset;
  const end = length === undefined ? all.length : length < 0 ? all.length + length : start + length;
  if (start < 0 || start > all.length) return value.list ? [] : [''];
  if ((length ?? 0) < 0 && (value.list || end < start)) state.refuse(`Bash stops with an error at ${part.text}.`);
  return value.list ? all.slice(start, end) : [all.slice(start, end).join('')];
}

const boundsOf = ({ offset, length }: ParameterSliceOperation): Word[] => (length ? [offset, length] : [offset]);

/** Applies an operation such as `%.jar`, `/a/b` or `:0:4`. What is not followed gives an unknown. */
export function applyOperation(
  state: ShellState,
  part: ParameterExpansionPart,
  value: ParameterValue,
  operands: Operands,
): ParameterValue {
  const { operation, text } = part;
  if (!operation) return value;
  const unknown = (inputs: readonly string[]): string => {
    const marker = state.unknown(text, inputs);
    return value.list ? asAnyWords(marker) : marker;
  };
  if (operation.type === 'Slice') {
    const bounds = boundsOf(operation).map((bound) => evaluateArithmetic(operands.text(bound), state));
    const isFollowed = bounds.every(isKnown) && value.items.every(value.list ? isOneWord : isKnown);
    return {
      ...value,
      items: isFollowed ? sliceOf(state, part, value, bounds) : [unknown([...value.items, ...bounds])],
    };
  }
  const edit = editOf(state, operation, operands);
  return { ...value, items: value.items.map((item) => (isKnown(item) ? edit(item) : undefined) ?? unknown([item])) };
}
