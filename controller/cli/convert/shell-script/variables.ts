import { isCredential } from '../../../spark/flags/credentials.ts';
import type { ShellState, Variable } from './state.ts';
import { asAnyWords, asOneWord, isKnown, isOneWord } from './unknowns.ts';

const maxValueLength = 2 ** 20;
const maxItems = 20_000;
/** Bash gives these a value of its own, which depends on the machine or the moment. */
const setByBash =
  /^(BASH\w*|S?RANDOM|SECONDS|EPOCH\w+|LINENO|PPID|E?UID|GROUPS|HOSTNAME|(HOST|OS|MACH)TYPE|SHLVL|SHELLOPTS|PIPESTATUS|FUNCNAME|DIRSTACK|_)$/;

export const isName = (text: string): boolean => /^[A-Za-z_]\w*$/.test(text);
/** An entry of an associative array is kept as a variable of its own. */
export const entryName = (name: string, key: string): string => `${name}[${key}]`;

function inheritedValue({ inheritsEnvironment, reading }: ShellState, name: string): string | undefined {
  const { environment } = reading.inputs;
  return inheritsEnvironment && Object.hasOwn(environment, name) ? environment[name] : undefined;
}

/** Returns a variable as the script or the environment left it, or undefined if neither knows the name. */
export function variableOf(state: ShellState, name: string): Variable | undefined {
  const own = state.scopes.findLast((scope) => scope.has(name))?.get(name);
  const inherited = inheritedValue(state, name);
  return own ?? (inherited === undefined ? undefined : { items: [inherited], attributes: 'x' });
}

/** Returns the value of `--set` in place of items that are not known. */
function givenInstead({ reading }: ShellState, name: string, items: readonly string[]): readonly string[] {
  const { given, unknowns } = reading;
  const text = items.join(' ');
  if (!given.has(name) || isKnown(text)) return items;
  // Each assignment makes a list of its own, which tells merged values apart.
  const value = given.take(name, unknowns.isMerged(text) ? items : text, unknowns.within(text)[0]);
  return value === undefined ? items : [value];
}

function valueOfUnassigned(state: ShellState, name: string): string[] | undefined {
  const { reading, place, unreadCode } = state;
  const given = reading.given.take(name, '');
  if (given !== undefined) return [given];
  if (name === 'BASH_SOURCE') return [place.file === 'standard input' ? state.scriptName : place.file];
  if (setByBash.test(name)) return [reading.unknowns.marker({ what: `$${name}`, place, name })];
  if (unreadCode) return [reading.unknowns.marker({ what: `$${name}, which ${unreadCode} may set`, place, name })];
  return reading.ownNames.has(name)
    ? undefined
    : [reading.unknowns.marker({ what: `$${name}`, place, name, kind: 'unset' })];
}

function rememberIfSecret({ reading }: ShellState, name: string, items: readonly string[] | undefined): void {
  for (const item of items ?? []) if (isKnown(item) && isCredential(name, item)) reading.secrets.add(item);
}

/** Returns a variable's items, or undefined if it is unset. */
export function itemsOf(state: ShellState, name: string): readonly string[] | undefined {
  const isOwn = state.scopes.some((scope) => scope.has(name));
  const variable = isOwn || !state.reading.given.has(name) ? variableOf(state, name) : undefined;
  if (variable && !isOwn) state.reading.inherited.add(name);
  if (variable && /[^xirAa]/.test(variable.attributes)) return [state.unknown(`$${name}, which "declare" alters`)];
  const items = variable ? variable.items && givenInstead(state, name, variable.items) : valueOfUnassigned(state, name);
  rememberIfSecret(state, name, items);
  return items;
}

/** Returns one item of a list. After a word that may be several, or none, no item's place is known. */
export function itemAt(state: ShellState, items: readonly string[], index: number): string | undefined {
  const doubtful = items.findIndex((item) => !isOneWord(item));
  const isLast = index === doubtful && doubtful === items.length - 1;
  if (doubtful === -1 || (index >= 0 && index < doubtful) || isLast)
    return items.at(index) && asOneWord(items.at(index) ?? '');
  return state.unknown(`item ${index}`, items.slice(doubtful));
}

export function valueOf(state: ShellState, name: string): string | undefined {
  const items = itemsOf(state, name);
  return items && itemAt(state, items, 0);
}

/** Stores a variable in the innermost scope that has it, or else as a global. */
export function store(state: ShellState, name: string, variable: Variable): void {
  const scope = state.scopes.findLast((candidate) => candidate.has(name)) ?? state.scopes[0];
  scope?.set(name, variable);
}

export function setItems(state: ShellState, name: string, items: readonly string[] | undefined): void {
  const attributes = variableOf(state, name)?.attributes ?? '';
  const text = items?.join(' ') ?? '';
  if (attributes.includes('r')) state.refuse(`${name} is read-only, and is assigned again.`);
  if (attributes.includes('n')) state.refuse(`${name} is a reference to another variable, which is not followed.`);
  if (items && items.length > maxItems) state.refuse(`${name} grows beyond ${maxItems} items.`);
  if (text.length > maxValueLength) state.refuse(`${name} grows beyond 1 MiB.`);
  for (const unknown of state.reading.unknowns.within(text))
    if (unknown.kind === undefined && !isName(unknown.name ?? '')) unknown.name = name;
  rememberIfSecret(state, name, items);
  store(state, name, { items, attributes: state.options.has('allexport') ? `${attributes}x` : attributes });
}

/** Assigns to a scalar, or to the first item of an array. */
export function setValue(state: ShellState, name: string, value: string): void {
  const earlier = variableOf(state, name)?.items ?? [];
  const isDoubtful = !isOneWord(earlier[0] ?? '');
  setItems(state, name, [asOneWord(value), ...earlier.slice(isDoubtful ? 0 : 1)]);
}

/** Makes a variable unknown, in its number of items too. */
export function forget(state: ShellState, name: string, why: string): void {
  setItems(state, name, [asAnyWords(state.unknown(`$${name}, ${why}`))]);
}

/** The variables that the script has exported, with undefined for those that it took out of the environment. */
export function exportedVariables(state: ShellState): Map<string, string | undefined> {
  const visible = new Map(state.scopes.flatMap((scope) => [...scope]));
  return new Map(
    [...visible].flatMap(([name, { attributes, items }]): [string, string | undefined][] => {
      if (!isName(name) || /^(PWD|OLDPWD|IFS|OPTIND)$/.test(name)) return [];
      if (attributes.includes('x') && items && !attributes.includes('a')) return [[name, valueOf(state, name)]];
      return inheritedValue(state, name) === undefined ? [] : [[name, undefined]];
    }),
  );
}
