import { parse, type ArithmeticBinary, type ArithmeticExpression, type ArithmeticUnary } from 'unbash';
import type { ShellState } from '../state.ts';
import { isName, setValue, valueOf } from '../variables.ts';

const truth = (holds: boolean): bigint => BigInt(holds);
const operators: Record<string, (left: bigint, right: bigint) => bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '**': (a, b) => (b < 0n || b > 64n ? undefined : a ** b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  ',': (_, b) => b,
};

function numberOf(text: string): bigint | undefined {
  if (/^(0|[1-9]\d{0,17}|0x[\da-f]{1,15})$/i.test(text)) return BigInt(text);
  if (/^0[0-7]{1,20}$/.test(text)) return BigInt(`0o${text}`);
  return /^10#\d{1,18}$/.test(text) ? BigInt(text.slice(3)) : undefined;
}

/** Evaluates as bash does, in 64 bits. Undefined is the result of whatever bash would refuse or is not followed. */
class Evaluator {
  readonly #state: ShellState;
  readonly #prepare: (text: string) => string;
  /** The unknown values that were met. */
  readonly inputs: string[] = [];

  constructor(state: ShellState, prepare: (text: string) => string) {
    this.#state = state;
    this.#prepare = prepare;
  }

  text(given: string): bigint | undefined {
    const { reading, place } = this.#state;
    const text = reading.unknowns.settle(this.#prepare(given))?.trim();
    if (text === undefined) {
      this.inputs.push(given);
      return undefined;
    }
    if (text === '' || numberOf(text) !== undefined) return numberOf(text) ?? 0n;
    const { commands, errors } = parse(`((${text}))`);
    const command = commands[0]?.command;
    if (errors?.length || commands.length > 1 || command?.type !== 'ArithmeticCommand' || !command.expression)
      return undefined;
    const { expression } = command;
    return expression.end < text.length + 2 ? undefined : reading.step(place, () => this.#node(expression));
  }

  #node(node: ArithmeticExpression): bigint | undefined {
    switch (node.type) {
      case 'ArithmeticWord':
        return isName(node.value) ? this.text(valueOf(this.#state, node.value) ?? '') : numberOf(node.value);
      case 'ArithmeticGroup':
        return this.#node(node.expression);
      case 'ArithmeticTernary': {
        const test = this.#node(node.test);
        return test === undefined ? undefined : this.#node(test === 0n ? node.alternate : node.consequent);
      }
      case 'ArithmeticUnary':
        return this.#unary(node);
      case 'ArithmeticBinary':
        return this.#binary(node);
      case 'ArithmeticCommandExpansion':
        return undefined;
    }
  }

  #unary({ operator, operand, prefix }: ArithmeticUnary): bigint | undefined {
    const value = this.#node(operand);
    if (value === undefined) return undefined;
    if (operator.length === 1) return { '-': -value, '+': value, '!': truth(value === 0n), '~': ~value }[operator];
    const changed = this.#assign(operand, value + (operator === '++' ? 1n : -1n));
    return prefix || changed === undefined ? changed : value;
  }

  #binary({ operator, left, right }: ArithmeticBinary): bigint | undefined {
    if (operator === '=') return this.#assign(left, this.#node(right));
    const first = this.#node(left);
    if (first === undefined) return undefined;
    const isLogical = operator === '&&' || operator === '||';
    if (isLogical && (first === 0n) === (operator === '&&')) return truth(first !== 0n);
    const second = this.#node(right);
    if (second === undefined) return undefined;
    if (isLogical) return truth(second !== 0n);
    const assigns = !Object.hasOwn(operators, operator);
    const result = operators[assigns ? operator.slice(0, -1) : operator]?.(first, second);
    const wrapped = result === undefined ? undefined : BigInt.asIntN(64, result);
    return assigns ? this.#assign(left, wrapped) : wrapped;
  }

  #assign(target: ArithmeticExpression, value: bigint | undefined): bigint | undefined {
    if (value === undefined || target.type !== 'ArithmeticWord' || !isName(target.value)) return undefined;
    setValue(this.#state, target.value, String(value));
    return value;
  }
}

/** Returns the value of an expression whose `$` forms have been expanded. If it is unknown, so is all that it assigns. */
export function evaluateArithmetic(text: string, state: ShellState): string {
  const evaluator = new Evaluator(state, (value) => value);
  const result = evaluator.text(text);
  if (result !== undefined) return String(result);
  if (evaluator.inputs.length === 0) state.refuse('This arithmetic is an error to bash, or is not followed.');
  const unknown = state.unknown('arithmetic', evaluator.inputs);
  const assignments =
    /([A-Za-z_]\w*)(?:\[[^\]]*\])?\s*(?:\+\+|--|(?:[-+*/%&|^]|<<|>>)?=(?!=))|(?:\+\+|--)\s*([A-Za-z_]\w*)/g;
  for (const [, before, after] of text.matchAll(assignments)) setValue(state, before ?? after ?? '', unknown);
  return unknown;
}

/** Returns an expression's value if every command succeeds, or undefined if that does not tell. It assigns nothing. */
export function usualArithmetic(text: string, state: ShellState): bigint | undefined {
  return new Evaluator(state.clone(), (value) => state.reading.unknowns.usually(value)).text(text);
}
