import { forEachChild, parse, type ParsedScript, type SyntaxNode } from 'unbash';

export interface Place {
  file: string;
  line: number;
}

export const describePlace = ({ file, line }: Place): string => `${file}:${line}`;

/** A script cannot be followed past a line. The message begins with `file:line:`. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(place: Place, message: string) {
    super(`${describePlace(place)}: ${message}`);
  }
}

export const maxScriptLength = 2 ** 20;

/** Yields a node and all that it holds. It keeps its own stack, so that no nesting is too deep for it. */
export function* nodesIn(root: SyntaxNode): Generator<SyntaxNode> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    forEachChild(node, (child) => void pending.push(child));
  }
}

/** Marks the characters that lie within nodes of the given types. */
function positionsWithin(text: string, types: SyntaxNode['type'][]): Uint8Array {
  const positions = new Uint8Array(text.length);
  for (const { type, pos, end } of nodesIn(parse(text))) if (types.includes(type)) positions.fill(1, pos, end);
  return positions;
}

/** Removes what editors and web pages add and nobody means. Every line keeps its number. */
function withoutStraySpace(text: string): string {
  const delimiters = new Set(Array.from(text.matchAll(/<<-? *['"\\]?([-\w.]+)/g), ([, word]) => word));
  const closed = text.replaceAll(/^(\t*)([-\w.]+)[ \t]+$/gm, (line, tabs: string, word: string) =>
    delimiters.has(word) ? tabs + word : line,
  );
  const quoted = positionsWithin(closed, ['SingleQuoted', 'AnsiCQuoted', 'DoubleQuoted']);
  const spaced = closed.replaceAll('\u00A0', (space, at: number) => (quoted[at] ? space : ' '));
  const literal = positionsWithin(spaced, ['SingleQuoted', 'AnsiCQuoted']);
  const continued = spaced.replaceAll(/\\(?:[ \t]+(?=\n)|[^])/g, (escape, at: number) =>
    literal[at] || !/^\\[ \t]+$/.test(escape) || spaced[at + escape.length] !== '\n' ? escape : '\\',
  );
  // An empty line ends a command even after a backslash, but no command begins with a flag.
  const isDoubleSpaced = !/ \\\n[ \t]*\S/.test(continued) && / \\\n\s*\n[ \t]*--/.test(continued);
  return continued.replaceAll(/ \\\n(?:[ \t]*\n)+(?=[ \t]*(--)?)/g, (gap, flag: string | undefined) =>
    flag || isDoubleSpaced ? gap.replaceAll(/(?<=\n)[ \t]*\n/g, '\\\n') : gap,
  );
}

/** Throws for the first syntax error. Substitutions are checked when they are reached, as bash checks backquotes. */
export function checked(script: ParsedScript | undefined, placeOf: (offset: number) => Place): ParsedScript {
  const [fault] = script?.errors ?? [];
  if (script && !fault) return script;
  throw new ScriptError(
    placeOf(fault?.pos ?? 0),
    `bash could not read this: ${fault?.message ?? 'it is nested too deep'}.`,
  );
}

/** A script's file, parsed. */
export class Source {
  readonly file: string;
  readonly script: ParsedScript;
  /** True if space after a backslash, or a no-break space, was read as its writer meant it and not as bash would. */
  readonly wasRepaired: boolean;
  readonly #lineAt: Uint32Array;

  constructor(file: string, given: string) {
    if (given.length > maxScriptLength) throw new ScriptError({ file, line: 1 }, 'A script may have 1 MiB at most.');
    // Bash drops a backslash that is a file's very last character.
    const ended = given.replace(/(?<!\\)\\$/, '');
    const text = withoutStraySpace(ended);
    this.file = file;
    this.wasRepaired = text !== ended;
    this.#lineAt = new Uint32Array(text.length + 1);
    let line = 1;
    for (let at = 0; at <= text.length; at++) {
      this.#lineAt[at] = line;
      if (text[at] === '\n') line += 1;
    }
    // Planes 15 and 16 stand for unknown values.
    const reserved = text.search(/[\u{F0000}-\u{10FFFF}]/u);
    if (reserved !== -1) throw new ScriptError(this.placeOf(reserved), 'A private-use character cannot be read.');
    this.script = checked(parse(text), (offset) => this.placeOf(offset));
  }

  placeOf(offset: number): Place {
    return { file: this.file, line: this.#lineAt[offset] ?? 1 };
  }
}
