import { parseRegExpLiteral, type AST } from '@eslint-community/regexpp';

type Node = AST.Element | AST.Alternative;
type Next = (at: number) => boolean;

/** A quantifier with a limit costs a constant, which a small limit shows with a short text. */
const largestLimit = 8;
const mostSteps = 300_000;

const isCharacter = ({ type }: Node) => /^(Character|CharacterClass|CharacterSet)$/.test(type);
const candidates = Array.from('a0A \n\t/.-_:,"\'\\=$(){}[]<>;@#*+é\0');

/** A model of V8's engine for one regular expression. It counts steps, where the real one could only be timed. */
export class Backtracking {
  readonly #literal: AST.RegExpLiteral;
  readonly #tests = new Map<Node, RegExp>();
  #text = '';
  #steps = 0;

  constructor(pattern: RegExp) {
    this.#literal = parseRegExpLiteral(pattern);
  }

  /** The steps that it takes to find the first match, or with the flag `g` all. */
  stepsOn(text: string) {
    this.#text = text;
    this.#steps = 0;
    for (let start = 0; start <= text.length && this.#steps < mostSteps;) {
      let end = start;
      const isMatch = this.#either(this.#literal.pattern.alternatives, start, 1, (at) => (end = at) >= 0);
      if (isMatch && !this.#literal.flags.global) break;
      start = Math.max(end, start + 1);
    }
    return this.#steps < mostSteps ? this.#steps : Infinity;
  }

  /** The parts of a text that comes close to a match. `choose` gives a number below its argument. */
  sample(choose: (count: number) => number): string[] {
    const partsOf = (node: Node | AST.Pattern): string[] => {
      if ('alternatives' in node) return partsOf(node.alternatives[choose(node.alternatives.length)]!);
      if (node.type === 'Alternative') return node.elements.flatMap(partsOf);
      if (node.type === 'Quantifier') return node.min === 0 && choose(4) === 0 ? [] : partsOf(node.element);
      if (node.type === 'Character') return [String.fromCodePoint(node.value)];
      const fitting = isCharacter(node) ? candidates.filter((character) => this.#test(node).test(character)) : [];
      return fitting.length > 0 ? [fitting[choose(2) ? choose(fitting.length) : 0]!] : [];
    };
    return partsOf(this.#literal.pattern);
  }

  /** Characters and assertions that look no further are left to the real engine. */
  #test(node: Node) {
    const test = this.#tests.get(node) ?? new RegExp(node.raw, `${this.#literal.flags.raw.replaceAll(/[gy]/g, '')}y`);
    this.#tests.set(node, test);
    test.lastIndex = 0;
    return test;
  }

  #holdsAt(node: Node, at: number) {
    const test = this.#test(node);
    test.lastIndex = at;
    return at >= 0 && test.test(this.#text);
  }

  #either(alternatives: AST.Alternative[], at: number, direction: number, next: Next): boolean {
    return alternatives.some(({ elements }) => {
      const ordered = direction > 0 ? elements : elements.toReversed();
      const from = (index: number, place: number): boolean =>
        index === ordered.length
          ? next(place)
          : this.#match(ordered[index]!, place, direction, (end) => from(index + 1, end));
      return from(0, at);
    });
  }

  #match(node: AST.Element, at: number, direction: number, next: Next): boolean {
    if (++this.#steps > mostSteps) return false;
    if (isCharacter(node)) return this.#holdsAt(node, direction > 0 ? at : at - 1) && next(at + direction);
    if (node.type === 'Quantifier') return this.#repeat(node, at, direction, next);
    if (node.type === 'Backreference') return next(at);
    if (!('alternatives' in node)) return this.#holdsAt(node, at) && next(at);
    if (node.type !== 'Assertion') return this.#either(node.alternatives, at, direction, next);
    return (
      this.#either(node.alternatives, at, node.kind === 'lookahead' ? 1 : -1, () => true) !== node.negate && next(at)
    );
  }

  #repeat({ element, min, max, greedy }: AST.Quantifier, at: number, direction: number, next: Next): boolean {
    const most = max === Infinity ? max : Math.max(min, Math.min(max, largestLimit));
    const from = (count: number, place: number): boolean => {
      const stop = () => count >= min && next(place);
      const goOn = () =>
        count < most &&
        this.#match(element, place, direction, (end) => (end !== place || count < min) && from(count + 1, end));
      return greedy ? goOn() || stop() : stop() || goOn();
    };
    return from(0, at);
  }
}
