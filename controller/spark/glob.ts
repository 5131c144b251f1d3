export const isGlob = (text: string): boolean => /[*?[{]/.test(text);

/** A star, one character that passes a test, or a choice of sequences. */
type Part = '*' | ((character: string) => boolean) | Part[][];

type Spend = (steps: number) => void;

export interface Glob {
  /** `spend` is told of the steps that it takes, at most the product of the two lengths, and may throw. */
  test: (name: string, spend?: Spend) => boolean;
}

const deepestBraces = 32;

/** Returns undefined for a range that runs backwards. */
function characterClass(token: string): Part | undefined {
  const [, negation, inside = ''] = /^\[([!^]?)(.+)\]$/s.exec(token) ?? [];
  const ranges = [...inside.matchAll(/(.)(?:-(.))?/gsu)].map(([, from = '', to = from]) => ({ from, to }));
  if (ranges.some(({ from, to }) => from > to)) return undefined;
  return (character) =>
    character !== '/' && ranges.some(({ from, to }) => from <= character && character <= to) === (negation === '');
}

function partOf(token: string): Part | undefined {
  if (token.startsWith('*')) return '*';
  if (token === '?') return (character) => character !== '/';
  return /^\[./s.test(token) ? characterClass(token) : (character) => character === token;
}

function parse(glob: string): Part[] | undefined {
  const whole: Part[] = [];
  const openChoices: Part[][][] = [];
  for (const [token] of glob.matchAll(/\*+|\[[^\]/\\[]{1,128}\]|./gsu)) {
    const choice = openChoices.at(-1);
    if (token === ',' && choice) {
      choice.push([]);
    } else if (token === '}') {
      if (!openChoices.pop()) return undefined;
    } else {
      const part = token === '{' ? [[]] : partOf(token);
      if (!part) return undefined;
      (choice?.at(-1) ?? whole).push(part);
      if (Array.isArray(part) && openChoices.push(part) > deepestBraces) return undefined;
    }
  }
  return openChoices.length === 0 ? whole : undefined;
}

function placesAfter(part: Part, places: Set<number>, name: string[], spend: Spend): Set<number> {
  if (Array.isArray(part)) {
    spend(part.length * places.size);
    return new Set(part.flatMap((sequence) => [...advance(sequence, places, name, spend)]));
  }
  if (part !== '*') {
    const passed = new Set<number>();
    for (const place of places) if (place < name.length && part(name[place] ?? '')) passed.add(place + 1);
    return passed;
  }
  const reached = new Set(places);
  // A set's iterator also yields what is added meanwhile.
  for (const place of reached) if (place < name.length && name[place] !== '/') reached.add(place + 1);
  return reached;
}

/** Follows all ways through the name at once, as the set of places that they have reached, and so never backtracks. */
function advance(parts: Part[], starts: Set<number>, name: string[], spend: Spend): Set<number> {
  let places = starts;
  for (const part of parts) {
    if (places.size === 0) break;
    const next = placesAfter(part, places, name, spend);
    spend(Math.max(places.size, next.size));
    places = next;
  }
  return places;
}

/** Compiles Hadoop's `*`, `?`, `[a-z]`, `[!a]` and `{a,b}`, which cross no slash. Undefined if malformed. */
export function globPattern(glob: string): Glob | undefined {
  const parts = parse(glob);
  return (
    parts && {
      test(name, spend = () => {}) {
        const characters = Array.from(name);
        spend(characters.length);
        return advance(parts, new Set([0]), characters, spend).has(characters.length);
      },
    }
  );
}
