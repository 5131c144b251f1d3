import type { ArrayValue, Assignment } from 'unbash';
import { evaluateArithmetic } from './expansion/arithmetic.ts';
import { expandAssigned, expandText, expandWords } from './expansion/words.ts';
import type { ShellState } from './state.ts';
import { asAnyWords, isKnown, isOneWord } from './unknowns.ts';
import { entryName, forget, itemsOf, setItems, setValue, store, valueOf, variableOf } from './variables.ts';

/** An assignment whose words have been expanded. `entries` are those of `name=([key]=value ...)`. */
export interface ExpandedAssignment {
  name: string;
  appends: boolean;
  index?: string | undefined;
  value: string | { items: string[] } | { entries: [string, string][] };
}

function expandArray({ elements }: ArrayValue, state: ShellState): ExpandedAssignment['value'] {
  if (!elements.some(({ text }) => /^\[.*\]\+?=/s.test(text))) return { items: expandWords(elements, state) };
  const entries = elements.map((element): [string, string] => {
    const [, key, value = ''] = /^\[([^\]]*)\]=(.*)$/s.exec(expandText(element, state)) ?? [];
    return [key ?? state.unknown('a key'), value];
  });
  return { entries };
}

export function expandAssignment({ name, append, index, value }: Assignment, state: ShellState): ExpandedAssignment {
  return {
    name,
    appends: append === true,
    index: index && expandText(index, state),
    value: value.type === 'Word' ? expandAssigned(value, state) : expandArray(value, state),
  };
}

const attributesOf = (state: ShellState, name: string): string => variableOf(state, name)?.attributes ?? '';
/** An append reads only what the script or the environment holds, since a variable is often built up from nothing. */
const earlierItems = (state: ShellState, name: string): readonly string[] =>
  (variableOf(state, name) ?? state.unreadCode) === undefined ? [] : (itemsOf(state, name) ?? []);

/** An associative array's own items are none while all its entries are known, and one unknown after that. */
function setEntry(state: ShellState, name: string, key: string, value: (earlier: string) => string): void {
  if (!isKnown(key)) return forget(state, name, 'which has a key that is not known');
  const earlier = variableOf(state, entryName(name, key))?.items?.[0] ?? '';
  const scope = state.scopes.findLast((candidate) => candidate.has(name));
  scope?.set(entryName(name, key), { items: [value(earlier)], attributes: '' });
}

function setItem(state: ShellState, name: string, index: string, value: (earlier: string) => string): void {
  if (attributesOf(state, name).includes('A')) return setEntry(state, name, index, value);
  const position = evaluateArithmetic(index, state);
  const items = earlierItems(state, name);
  const at = isKnown(position) ? Number(position) : -1;
  if (at < 0 || at > items.length || !items.every(isOneWord))
    return setItems(state, name, [
      asAnyWords(state.unknown(`$${name}, an array with gaps`, [position, ...items, value('')])),
    ]);
  setItems(state, name, items.toSpliced(at, 1, value(items[at] ?? '')));
}

export function clearEntries(state: ShellState, name: string): void {
  const scope = state.scopes.findLast((candidate) => candidate.has(name));
  for (const key of scope?.keys() ?? []) if (key.startsWith(`${name}[`)) scope?.delete(key);
}

function assignArray(
  state: ShellState,
  { name, appends }: ExpandedAssignment,
  value: Exclude<ExpandedAssignment['value'], string>,
): void {
  const items = 'items' in value ? value.items : [];
  if (/[iA]/.test(attributesOf(state, name)) && items.length > 0) return forget(state, name, 'which "declare" alters');
  if (!appends) clearEntries(state, name);
  setItems(state, name, [...(appends ? earlierItems(state, name) : []), ...items]);
  for (const [key, text] of 'entries' in value ? value.entries : []) setItem(state, name, key, () => text);
}

export function assign(state: ShellState, assignment: ExpandedAssignment): void {
  const { name, appends, index, value } = assignment;
  const attributes = attributesOf(state, name);
  if (typeof value !== 'string') assignArray(state, assignment, value);
  else {
    const combine = (earlier: string): string =>
      attributes.includes('i')
        ? evaluateArithmetic(appends ? `(${earlier || 0})+(${value || 0})` : value, state)
        : (appends ? earlier : '') + value;
    if (index !== undefined || attributes.includes('A')) setItem(state, name, index ?? '0', combine);
    else
      setValue(
        state,
        name,
        combine(appends && earlierItems(state, name).length > 0 ? (valueOf(state, name) ?? '') : ''),
      );
  }
  const variable = variableOf(state, name);
  if (variable && (typeof value !== 'string' || index !== undefined) && !/[aA]/.test(attributes))
    store(state, name, { ...variable, attributes: `${variable.attributes}a` });
}
