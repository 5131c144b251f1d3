import {
  parse,
  type CommandExpansionPart,
  type ParameterDefaultOperation,
  type ParameterExpansionPart,
  type ProcessSubstitutionPart,
  type Word,
  type WordPart,
} from 'unbash';
import { inSubshell } from '../branches.ts';
import { checked } from '../source.ts';
import type { ShellState } from '../state.ts';
import { asAnyWords, asOneWord, isKnown, isSubmitProgram } from '../unknowns.ts';
import { isName, setValue, valueOf } from '../variables.ts';
import { evaluateArithmetic } from './arithmetic.ts';
import { expandBraces } from './braces.ts';
import { fieldsOf, patternOf, separatorsOf, textOf, type Piece } from './fields.ts';
import { applyOperation, hasValue, parameterValue, type Operands, type ParameterValue } from './parameters.ts';

const maxCommandLength = 2 ** 20;

/** Returns what `$(...)` prints. The commands in it are followed like any others, since one may be a job. */
function substitute(part: CommandExpansionPart | ProcessSubstitutionPart, state: ShellState): string {
  const { reading, place } = state;
  const { commands } = checked(part.script, () => place);
  const { output = '' } = inSubshell(state, (child) => {
    const options = new Set([...child.options].filter((option) => option !== 'errexit'));
    return state.run(commands, Object.assign(child, { source: undefined, output: '', options }));
  });
  const printed = asOneWord(output).replace(/(?<!\n)\n+$/, '');
  const name = `$(${part.text.replace(/^(\$\(|`)|[)`]$/g, '').trim()})`;
  const { given, unknowns } = reading;
  const value = given.take(name, unknowns.isMerged(printed) ? Symbol(name) : printed, { what: part.text, place });
  if (value !== undefined) return value;
  if (part.type === 'CommandExpansion' && (isKnown(printed) || isSubmitProgram(printed))) return printed;
  return unknowns.marker({ what: part.text, place, name, mayBeJob: unknowns.mayBeJob(printed) }, [printed]);
}

/** Expands the parts of one word into pieces. */
class Expander implements Operands {
  readonly #state: ShellState;
  /** False where a word is not split, as in an assignment. There `$@` is one text. */
  readonly #splits: boolean;

  constructor(state: ShellState, splits: boolean) {
    this.#state = state;
    this.#splits = splits;
  }

  readonly text = (word: Word): string => expandText(word, this.#state);
  readonly pattern = (word: Word): string => expandPattern(word, this.#state);

  /** `tildes` finds each `~` that stands for a home folder, in text outside quotes. */
  word({ parts, text, value, pos, end }: Word, isQuoted: boolean, tildes = /^~[\w.+-]*(?=\/|$)/g): Piece[] {
    const all = parts ?? [{ type: 'Literal', text, value, pos, end }];
    return this.#state.reading.step(this.#state.place, () =>
      all.flatMap((part, index) => {
        if (part.type !== 'Literal' || isQuoted) return this.#part(part, isQuoted);
        // The marks stand for the neighbouring parts, so that a tilde beside one is not taken for a whole name.
        const marked = `${index > 0 ? '\0' : ''}${part.text}${index < all.length - 1 ? '\0' : ''}`;
        return this.#unquoted(marked, tildes);
      }),
    );
  }

  #unquoted(marked: string, tildes: RegExp): Piece[] {
    const homes = new Map(Array.from(marked.matchAll(tildes), ({ index, 0: prefix }) => [index, prefix]));
    const pieces: Piece[] = [];
    for (let at = 0; at < marked.length;) {
      const home = homes.get(at);
      const character = marked[at] ?? '';
      const isEscape = character === '\\' && at + 1 < marked.length;
      if (home) pieces.push({ kind: 'quoted', text: this.#home(home) });
      else if (isEscape && marked[at + 1] !== '\n') pieces.push({ kind: 'quoted', text: marked[at + 1] ?? '' });
      else if (!isEscape && character !== '\0') pieces.push({ kind: 'plain', text: character });
      at += home?.length ?? (isEscape ? 2 : 1);
    }
    return pieces;
  }

  #home(prefix: string): string {
    return (prefix === '~' ? valueOf(this.#state, 'HOME') : undefined) ?? this.#state.unknown(prefix);
  }

  #parts(parts: readonly WordPart[], isQuoted: boolean): Piece[] {
    return parts.flatMap((part) => this.#part(part, isQuoted));
  }

  #part(part: WordPart, isQuoted: boolean): Piece[] {
    const state = this.#state;
    const expanded = (text: string): Piece[] => [{ kind: isQuoted ? 'quoted' : 'split', text }];
    const written = (text: string): Piece[] => (isQuoted ? expanded(text) : this.#unquoted(text, /(?!)/g));
    switch (part.type) {
      case 'Literal':
        return isQuoted ? expanded(part.value) : written(part.text);
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return [
          {
            kind: 'quoted',
            text:
              /\\(x[89a-f]|[0-7]|c)/i.test(part.text) && part.type === 'AnsiCQuoted' && !/^[\t-~]*$/.test(part.value)
                ? state.unknown(part.text)
                : part.value,
          },
        ];
      case 'DoubleQuoted':
      case 'LocaleString':
        return this.#doubleQuoted(part.parts);
      case 'Glob':
      case 'BraceExpansion':
        return part.parts
          ? [...written(part.text.slice(0, 1)), ...this.#parts(part.parts, isQuoted), ...written(part.text.slice(-1))]
          : written(part.text);
      case 'ExtendedGlob':
        return expanded(state.unknown(part.text));
      case 'SimpleExpansion':
        return this.#pieces(this.#checkedValue({ parameter: part.text.slice(1), text: part.text }), isQuoted);
      case 'ParameterExpansion':
        return this.#parameter(part, isQuoted);
      case 'CommandExpansion':
      case 'ProcessSubstitution':
        return expanded(substitute(part, state));
      case 'ArithmeticExpansion':
        return expanded(
          evaluateArithmetic(expandExpression(part.text.replace(/^\$(\(\(|\[)|(\)\)|\])$/g, ''), state), state),
        );
    }
  }

  /** Empty quotes are a word, but `"$@"` with no arguments is none. */
  #doubleQuoted(parts: readonly WordPart[]): Piece[] {
    const pieces = this.#parts(parts, true);
    const hasList = parts.some(
      ({ type, text }) => type !== 'Literal' && /^\$(@|\{!?(@|\w+\[@\])(?!:?[-=?]))/.test(text),
    );
    if (!hasList) return [{ kind: 'quoted', text: '' }, ...pieces];
    return pieces.some(({ kind, text }) => kind === 'break' || text !== '') || pieces.length >= parts.length
      ? pieces
      : [];
  }

  #checkedValue(part: Parameters<typeof parameterValue>[1]): ParameterValue {
    const value = parameterValue(this.#state, part, this);
    if (!value.list && value.items.length === 0 && this.#state.options.has('nounset'))
      this.#state.refuse(`${part.text} is not set, and "set -u" ends the script there.`);
    return value;
  }

  #pieces({ items, list }: ParameterValue, isQuoted: boolean): Piece[] {
    const kind = isQuoted ? 'quoted' : 'split';
    const separators = list ? separatorsOf(this.#state) : '';
    const [first = ''] = separators;
    if (list && this.#splits && (isQuoted ? list === '@' : first === ''))
      return items.flatMap((text, index): Piece[] => [
        ...(index > 0 ? [{ kind: 'break', text: '' } as const] : []),
        { kind, text },
      ]);
    return [{ kind, text: asOneWord(items.join(list === '@' && !this.#splits ? ' ' : first)) }];
  }

  #parameter(part: ParameterExpansionPart, isQuoted: boolean): Piece[] {
    if (part.operation?.type === 'Default') return this.#withDefault(part, part.operation, isQuoted);
    if (part.operation?.type === 'Names') return [{ kind: 'split', text: this.#state.unknown(part.text) }];
    const value = this.#checkedValue(part);
    const isUnsetScalar = !value.list && value.items.length === 0;
    return this.#pieces(isUnsetScalar ? value : applyOperation(this.#state, part, value, this), isQuoted);
  }

  #withDefault(
    part: ParameterExpansionPart,
    { operator, operand }: ParameterDefaultOperation,
    isQuoted: boolean,
  ): Piece[] {
    const state = this.#state;
    const value = parameterValue(state, part, this);
    if (operator.endsWith('?') && !isKnown(value.items.join(''))) return this.#pieces(value, isQuoted);
    const isSet = hasValue(state, value, operator.startsWith(':'));
    const otherwise = (): Piece[] =>
      this.word(operand, isQuoted).map((piece) => (piece.kind === 'plain' ? { ...piece, kind: 'split' } : piece));
    if (isSet === undefined) {
      const marker = state.unknown(part.text, [...value.items, textOf(otherwise())]);
      return [{ kind: isQuoted ? 'quoted' : 'split', text: value.list ? asAnyWords(marker) : marker }];
    }
    if (operator.endsWith('+')) return isSet ? otherwise() : [];
    if (isSet) return this.#pieces(value, isQuoted);
    if (operator.endsWith('-')) return otherwise();
    if (operator.endsWith('?') || part.index || !isName(part.parameter))
      state.refuse(`$${part.parameter} has no value, and the script ends there.`);
    const assigned = textOf(new Expander(state, false).word(operand, isQuoted));
    setValue(state, part.parameter, assigned);
    return this.#pieces({ items: [assigned] }, isQuoted);
  }
}

/** Expands a word that is not split, such as the subject of `case`. */
export function expandText(word: Word, state: ShellState): string {
  return asOneWord(textOf(new Expander(state, false).word(word, false)));
}

/** Expands the value of an assignment, in which a home folder may also follow a colon. */
export function expandAssigned(word: Word, state: ShellState): string {
  return asOneWord(textOf(new Expander(state, false).word(word, false, /(?<=^|(?<!\\):)~[\w.+-]*(?=[/:]|$)/g)));
}

export function expandPieces(word: Word, state: ShellState): Piece[] {
  return new Expander(state, false).word(word, false);
}

export const expandPattern = (word: Word, state: ShellState): string => asOneWord(patternOf(expandPieces(word, state)));

/** Expands the `$` forms in an arithmetic expression, which bash does as if it stood in double quotes. */
export function expandExpression(text: string, state: ShellState): string {
  if (!/[$`"]/.test(text)) return text;
  const command = checked(parse(`: "${text}"`), () => state.place).commands[0]?.command;
  const words = command?.type === 'Command' ? command.suffix.filter((node) => node.type === 'Word') : [];
  return words.map((word) => expandText(word, state)).join(' ');
}

/** Expands words as the arguments of a command. */
export function expandWords(words: readonly Word[], state: ShellState): string[] {
  let length = 0;
  return words
    .flatMap((word) => expandBraces(word, state))
    .flatMap((word) => {
      // Bash expands a tilde in any word that looks like an assignment.
      const tildes = /^[A-Za-z_]\w*=/.test(word.text) ? /(?<=^\w+=|(?<!\\):)~[\w.+-]*(?=[/:]|$)/g : undefined;
      const pieces = new Expander(state, true).word(word, false, tildes);
      length += pieces.reduce((sum, { text }) => sum + text.length, 1);
      if (length > maxCommandLength) state.refuse('A command grows beyond 1 MiB.');
      return fieldsOf(pieces, state);
    });
}
