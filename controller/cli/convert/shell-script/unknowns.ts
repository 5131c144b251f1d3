import { describePlace, ScriptError, type Place } from './source.ts';

// A value that only running the script would give is one private-use character, its marker. So text with unknown parts
// is joined, split and passed on like any other, and what is known of it is kept.

export interface Unknown {
  /** What it is, as the user wrote it, and why it is not known. */
  what: string;
  place: Place;
  /** An `unset` one is a variable or argument that was not given. A `failure` is some exit status other than 0. */
  kind?: 'unset' | 'failure' | undefined;
  /** What `--set` would call it. */
  name?: string | undefined;
  /** Its value if every command succeeds. */
  usual?: string | undefined;
  /** Whether it is the exit status of a step that is dropped. */
  isStatus?: boolean | undefined;
  /** Whether it may hold a spark-submit command. */
  mayBeJob?: boolean | undefined;
  /** Whether it comes from both sides of a test. Its marker may then stand for another value each time. */
  isMerged?: boolean;
}

const firstMarker = 0xf0000;
const maxUnknowns = 100_000;
const markers = /[\u{F0000}-\u{10FFFC}]/gu;
/** Follows a marker that was expanded outside quotes. Its word may really be no word, or several. */
const unquoted = '\u{10FFFD}';

export const isKnown = (text: string): boolean => !/[\u{F0000}-\u{10FFFD}]/u.test(text);
export const isOneWord = (text: string): boolean => !text.includes(unquoted);
export const asOneWord = (text: string): string => text.replaceAll(unquoted, '');
export const asAnyWords = (text: string): string => asOneWord(text).replaceAll(markers, `$&${unquoted}`);
export const knownPartOf = (text: string): string => asOneWord(text).replaceAll(markers, '');

export const isSubmitProgram = (word: string): boolean =>
  /^(?:\S*\/)?(?:spark\d?-submit|(?:org\.apache\.)?spark\.deploy\.yarn\.Client)$/.test(word);
export const mentionsSubmit = (text: string): boolean => /spark\d?-submit|spark\.deploy\.yarn\.Client/.test(text);

/** The unknown values of one script. */
export class Unknowns {
  /** The variables that were not given, and that a test or a default took to be unset. */
  readonly takenAsUnset = new Set<string>();
  readonly #all: Unknown[] = [];
  readonly #byKey = new Map<string, string>();

  /** Returns a marker. The same thing at the same place, made from the same `inputs`, gets the same one. */
  marker(unknown: Unknown, inputs: readonly string[] = []): string {
    const key = JSON.stringify([describePlace(unknown.place), unknown.what, unknown.kind, unknown.usual, inputs]);
    const earlier = this.#byKey.get(key);
    if (earlier) return earlier;
    if (this.#all.length >= maxUnknowns) throw new ScriptError(unknown.place, 'Too many values are not known.');
    const isMerged = unknown.isMerged ?? this.isMerged(inputs.join(''));
    const marker = String.fromCodePoint(firstMarker + this.#all.push({ ...unknown, isMerged }) - 1);
    this.#byKey.set(key, marker);
    return marker;
  }

  /** Returns a marker for a value that is made from `inputs`. It is explained by their first unknown, if they have one. */
  derive(inputs: readonly string[], own: Unknown): string {
    const { what, place, name } = this.within(inputs.join(''))[0] ?? own;
    const mayBeJob = inputs.some((text) => this.mayBeJob(text));
    return this.marker({ what, place, name, mayBeJob }, [own.what, ...inputs]);
  }

  within(text: string): Unknown[] {
    return (text.match(markers) ?? []).flatMap((marker) => this.#of(marker) ?? []);
  }

  isMerged(text: string): boolean {
    return this.within(text).some(({ isMerged }) => isMerged);
  }

  mayBeJob(text: string): boolean {
    return mentionsSubmit(text) || this.within(text).some(({ mayBeJob }) => mayBeJob);
  }

  /** Returns the text with what was not given as empty, or undefined if another part is unknown. */
  settle(text: string): string | undefined {
    const unknowns = this.within(text);
    if (unknowns.some(({ kind }) => kind !== 'unset')) return undefined;
    for (const { what } of unknowns) this.takenAsUnset.add(what);
    return knownPartOf(text);
  }

  /** Like `settle`, for words. One that is unquoted and comes out empty is no word. */
  settleWords(words: readonly string[]): string[] | undefined {
    if (words.some((word) => this.within(word).some(({ kind }) => kind !== 'unset'))) return undefined;
    return words.flatMap((word) => {
      const text = this.settle(word) ?? '';
      return text === '' && !isOneWord(word) ? [] : [text];
    });
  }

  /** Returns the text as it would be if every command succeeded. What that does not tell stays unknown. */
  usually(text: string): string {
    const replaced = text.replaceAll(markers, (marker) => this.#of(marker)?.usual ?? marker);
    return isKnown(asOneWord(replaced)) ? asOneWord(replaced) : text;
  }

  #of(marker: string): Unknown | undefined {
    return this.#all[(marker.codePointAt(0) ?? 0) - firstMarker];
  }
}
