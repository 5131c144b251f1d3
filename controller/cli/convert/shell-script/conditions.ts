import path from 'node:path';
import type { TestBinaryExpression, TestExpression } from 'unbash';
import { evaluateArithmetic, usualArithmetic } from './expansion/arithmetic.ts';
import type { Piece } from './expansion/fields.ts';
import { bracketSource, compilePattern, statOf } from './expansion/patterns.ts';
import { expandPattern, expandPieces, expandText } from './expansion/words.ts';
import type { ShellState } from './state.ts';
import { isKnown, isOneWord, knownPartOf } from './unknowns.ts';
import { forget, valueOf } from './variables.ts';

/** What a test gives. Undefined means that it cannot be decided. */
type Truth = boolean | undefined;

const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
const both = (one: Truth, other: Truth): Truth => (one === false || other === false ? false : one && other);
const either = (one: Truth, other: Truth): Truth => not(both(not(one), not(other)));

const comparisons: Record<string, string> = {
  '-eq': '==',
  '-ne': '!=',
  '-lt': '<',
  '-le': '<=',
  '-gt': '>',
  '-ge': '>=',
};
const isBinary = (word = ''): boolean => /^(==?|!=|[<>]|-(eq|ne|l[te]|g[te]|nt|ot|ef))$/.test(word);
const isUnary = (word = ''): boolean => /^-[a-hknoprstuvwxzGLNORS]$/.test(word);

/** Returns the absolute path that a word names, or undefined if it is unknown or an earlier command may have changed it. */
export function untouchedPath(word: string, { directory, reading }: ShellState): string | undefined {
  const file = path.resolve(isKnown(directory) ? directory : '/', word);
  if (word === '' || !isKnown(word) || !(word.startsWith('/') || isKnown(directory))) return undefined;
  return reading.touchedPaths.has(file) ? undefined : file;
}

/** A file that is not here may well be on the machine where the script runs, so its absence decides nothing. */
function testFile(operator: string, word: string, state: ShellState): Truth {
  const file = untouchedPath(word, state);
  const stats = file === undefined ? undefined : statOf(file);
  if (!stats) return word === '' ? false : undefined;
  const holds = {
    '-a': true,
    '-e': true,
    '-r': true,
    '-f': stats.isFile(),
    '-d': stats.isDirectory(),
    '-s': stats.size > 0,
    '-x': (Number(stats.mode) & 0o111) !== 0,
  }[operator];
  if (holds !== undefined) state.reading.note(state.place, `the test of ${word} is decided by this machine's disk.`);
  return holds;
}

function testUnary(operator: string, word: string, state: ShellState): Truth {
  const { unknowns } = state.reading;
  if (operator === '-z') return not(testUnary('-n', word, state));
  if (operator === '-n' && knownPartOf(word) !== '') return true;
  const text = unknowns.settle(word);
  if (text === undefined || operator === '-n') return text === undefined ? undefined : false;
  if (operator !== '-v') return /^-[aefdrsx]$/.test(operator) ? testFile(operator, text, state) : undefined;
  const value = /^\w+$/.test(text) ? valueOf(state, text) : state.unknown(text);
  if (value === undefined || isKnown(value)) return value !== undefined;
  return unknowns.settle(value) === '' ? false : undefined;
}

/** Evaluates the arguments of `test` by POSIX's rules for their number. Bash's errors count as false. */
function testWords(words: string[], state: ShellState): Truth {
  const [first = '', second = '', third = ''] = words;
  if (words.length <= 1) return testUnary('-n', first, state);
  if (words.length === 3 && isBinary(second)) return compare(first, second, third, state);
  const connective = ['-o', '-a']
    .map((word) => words.indexOf(word, 1))
    .find((at) => at !== -1 && at < words.length - 1);
  if (connective !== undefined) return testJoined(words, connective, state);
  if (first === '!') return isWellFormed(words) ? not(testWords(words.slice(1), state)) : false;
  if (first === '(' && words.at(-1) === ')') return testWords(words.slice(1, -1), state);
  if (words.length === 2 && isUnary(first)) return testUnary(first, second, state);
  return words.every(isKnown) ? false : undefined;
}

/** Evaluates the two sides of the `-a` or `-o` at `at`. Where bash might group the words otherwise, it is undecided. */
function testJoined(words: string[], at: number, state: ShellState): Truth {
  const left = words.slice(0, at);
  const right = words.slice(at + 1);
  const isPlain = (side: string[]): boolean => !side.includes('(') && !side.includes(')') && isWellFormed(side);
  if (!isPlain(left) || !isPlain(right) || (words.length === 4 && words[0] === '!')) return undefined;
  return (words[at] === '-a' ? both : either)(testWords(left, state), testWords(right, state));
}

function isWellFormed(words: string[]): boolean {
  const [first, second = '', third = ''] = words;
  if (words.length === 3 && isBinary(second))
    return (
      !Object.hasOwn(comparisons, second) || [first ?? '', third].every((word) => !isKnown(word) || isInteger(word))
    );
  if (words.length > 1 && first === '!') return isWellFormed(words.slice(1));
  return (
    words.length === 1 ||
    (words.length === 2 && isUnary(first)) ||
    words.includes('-a') ||
    words.includes('-o') ||
    first === '('
  );
}

const isInteger = (text: string): boolean => /^\s*[-+]?\d{1,18}\s*$/.test(text);

function compare(left: string, operator: string, right: string, state: ShellState): Truth {
  const [one, other] = [left, right].map((word) => state.reading.unknowns.settle(word));
  if (one === undefined || other === undefined) return undefined;
  if (/^(==?|!=)$/.test(operator)) return (one === other) === (operator !== '!=');
  if (!Object.hasOwn(comparisons, operator)) return undefined;
  if (!isInteger(one) || !isInteger(other)) return false;
  return evaluateArithmetic(`${BigInt(one)} ${comparisons[operator]} ${BigInt(other)}`, state) === '1';
}

/** The status of a test. An unknown one is explained by the first unknown of its `inputs`. */
export function statusOf(state: ShellState, truth: Truth, inputs: string[], usually: () => Truth): string {
  if (truth !== undefined) return truth ? '0' : '1';
  const { unknowns } = state.reading;
  const [cause] = unknowns.within(inputs.join('')).filter(({ kind }) => kind !== 'unset');
  const usual = cause && usually();
  const { what, place, name } = cause ?? { what: 'a test that cannot be decided here', place: state.place };
  return unknowns.marker({ what, place, name, usual: usual === undefined ? undefined : usual ? '0' : '1' }, inputs);
}

/** The status of `test` or `[`, given its arguments. */
export function statusOfTest(words: string[], state: ShellState): string {
  const { unknowns } = state.reading;
  const decide = (given: string[]): Truth => {
    const settled = unknowns.settleWords(given) ?? (given.every(isOneWord) ? given : undefined);
    return settled && testWords(settled, state);
  };
  const truth = decide(words);
  const settled = truth === false ? (unknowns.settleWords(words) ?? words) : [];
  // Bash's own complaint is no mere falsehood.
  if (settled.length > 0 && !isWellFormed(settled)) return '2';
  return statusOf(state, truth, words, () => decide(words.map((word) => unknowns.usually(word))));
}

export function statusOfArithmetic(text: string, state: ShellState): string {
  const usual = usualArithmetic(text, state);
  const value = evaluateArithmetic(text, state);
  return statusOf(state, isKnown(value) ? value !== '0' : undefined, [value], () =>
    usual === undefined ? undefined : usual !== 0n,
  );
}

/** Whether a pattern matches a text. */
export function matches(text: string, pattern: string, state: ShellState): Truth {
  const [subject, settled] = [text, pattern].map((given) => state.reading.unknowns.settle(given));
  if (pattern === '*') return true;
  return subject === undefined || settled === undefined ? undefined : compilePattern(settled)?.test(subject);
}

/** Compiles the operand of `=~`. Undefined for the forms on which POSIX and JavaScript disagree. */
function compileRegularExpression(pieces: Piece[]): RegExp | undefined {
  const written = pieces
    .map(({ kind, text }) => (kind === 'quoted' ? text.replaceAll(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`) : text))
    .join('');
  if (!isKnown(written) || /\\\w|\(\?|[*+?}]\?|\[[^\]]*\\/.test(written)) return undefined;
  try {
    const source = written.replaceAll(/\\[^]|\[(\^?\]?(?:\[:\w+:\]|[^\]])*)\]/g, (whole, inside?: string) =>
      inside === undefined ? whole : bracketSource(inside.replace(/^!/, String.raw`\!`)),
    );
    return new RegExp(source, 'su');
  } catch {
    return undefined;
  }
}

/** Evaluates `[[ ... ]]`, and gathers the values that it read. */
class ExtendedTest {
  readonly inputs: string[] = [];
  readonly #state: ShellState;
  readonly #prepare: (text: string) => string;

  constructor(state: ShellState, prepare: (text: string) => string) {
    this.#state = state;
    this.#prepare = prepare;
  }

  holds(node: TestExpression): Truth {
    switch (node.type) {
      case 'TestGroup':
        return this.holds(node.expression);
      case 'TestNot':
        return node.negations.length % 2 === 1 ? not(this.holds(node.operand)) : this.holds(node.operand);
      case 'TestUnary':
        return testUnary(node.operator, this.#read(expandText(node.operand, this.#state)), this.#state);
      case 'TestBinary':
        return this.#binary(node);
      case 'TestLogical': {
        const [isAnd, join] = node.operator === '&&' ? [true, both] : [false, either];
        return node.operands.reduce<Truth>(
          (sum, operand) => (sum === !isAnd ? sum : join(sum, this.holds(operand))),
          isAnd,
        );
      }
    }
  }

  #read(text: string): string {
    this.inputs.push(text);
    return this.#prepare(text);
  }

  #binary({ left, operator, right }: TestBinaryExpression): Truth {
    const state = this.#state;
    const subject = this.#read(expandText(left, state));
    if (/^(==?|!=)$/.test(operator)) {
      const truth = matches(subject, this.#read(expandPattern(right, state)), state);
      return operator === '!=' ? not(truth) : truth;
    }
    if (operator === '=~') {
      const text = state.reading.unknowns.settle(subject);
      const matcher = compileRegularExpression(expandPieces(right, state));
      forget(state, 'BASH_REMATCH', 'which is not followed');
      return text === undefined ? undefined : matcher?.test(text);
    }
    const sides = [subject, this.#read(expandText(right, state))];
    if (!Object.hasOwn(comparisons, operator)) return undefined;
    const [one = '', other = ''] = sides.map((side) => evaluateArithmetic(side, state));
    return compare(one, operator, other, state);
  }
}

export function statusOfExtendedTest(expression: TestExpression, state: ShellState): string {
  const before = state.clone();
  const test = new ExtendedTest(state, (text) => text);
  const usually = (): Truth =>
    new ExtendedTest(before, (text) => state.reading.unknowns.usually(text)).holds(expression);
  return statusOf(state, test.holds(expression), test.inputs, usually);
}
