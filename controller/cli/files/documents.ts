import {
  Composer,
  isNode,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  visit,
  type CST,
  type Document as YamlDocument,
} from 'yaml';
import { z } from 'zod';
import { withoutNulls } from '../../spark/without-nulls.ts';
import { messageOf } from '../../text/error-message.ts';
import { describeIssue } from '../../text/schema-issues.ts';

type Path = readonly PropertyKey[];

const listSchema = z.union([
  z.object({ kind: z.literal('List'), items: z.array(z.unknown()) }).transform(({ items }) => items),
  z.array(z.unknown()),
]);

/** One value of a YAML or JSON file, which knows where each of its parts was written. */
export class Document {
  readonly value: unknown;
  readonly #source: { yaml: YamlDocument; root: Path; place: (offset: number) => string };

  constructor(value: unknown, source: { yaml: YamlDocument; root: Path; place: (offset: number) => string }) {
    this.value = value;
    this.#source = source;
  }

  /** Returns the `file:line` of a field, or of its nearest ancestor if the field is not in the file. */
  locate(path: Path): string {
    const node = this.#nodeAt(path);
    if (isNode(node) && node.range) return this.#source.place(node.range[0]);
    return path.length === 0 ? this.#source.place(0) : this.locate(path.slice(0, -1));
  }

  /** Parses `value`, the part of this document at `root`. Throws with one `file:line` message for each error. */
  checked<Schema extends z.ZodType>(schema: Schema, value: unknown, root: string[] = []): z.output<Schema> {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const lines = parsed.error.issues.slice(0, 20).map((issue) => {
      const path = [...root, ...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])];
      return `${this.locate(path)}: ${describeIssue(issue, root)}`;
    });
    throw new Error(lines.join('\n'));
  }

  /** Returns the value with numbers and booleans as the text that was written, so `1.10` and `no` are kept. */
  asTexts(isText: (path: Path) => boolean = () => true): unknown {
    const convert = (value: unknown, path: Path): unknown => {
      if (Array.isArray(value)) return value.map((item, index) => convert(item, [...path, index]));
      if (typeof value === 'object' && value !== null)
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item, [...path, key])]));
      if ((typeof value !== 'number' && typeof value !== 'boolean') || !isText(path)) return value;
      const node = this.#nodeAt(path);
      return (isScalar(node) ? node.source : undefined) ?? String(value);
    };
    return convert(this.value, []);
  }

  #nodeAt(path: Path): unknown {
    return this.#source.yaml.getIn([...this.#source.root, ...path], true);
  }
}

/** A file that is being parsed. */
interface Source {
  text: string;
  place: (offset: number) => string;
  /** Is told of each key that a mapping has again. If it returns, the last value counts. */
  onRepeatedKey: (message: string) => void;
}

/** Far past what fits into any resource. The library needs some hundred bytes for each token. */
const limits = { tokens: 1_500_000, keys: 10_000 };

/** The library's own check takes quadratic time, and does not name the key. */
function dropRepeatedKeys(yaml: YamlDocument, { place, onRepeatedKey }: Source): void {
  visit(yaml, {
    Map(_key, mapping) {
      if (mapping.items.length > limits.keys)
        throw new Error(`${place(mapping.range?.[0] ?? 0)}: a mapping may have ${limits.keys} keys at most.`);
      const pairs = new Map<unknown, (typeof mapping.items)[number]>();
      for (const pair of mapping.items) {
        const key = isScalar(pair.key) && pair.key.source !== '<<' ? pair.key : undefined;
        if (key && pairs.has(key.value))
          onRepeatedKey(`${place(key.range?.[0] ?? 0)}: the key "${key.source}" is repeated.`);
        pairs.set(key ? key.value : pair, pair);
      }
      mapping.items = [...pairs.values()];
    },
  });
}

/** What a manifest picks up on its way through a web page, for which the parser's message would mislead. */
function pastingFault({ text, place }: Source): string | undefined {
  const fence = text.search(/^```/m);
  const space = text.search(/^[ \w"'.-]*:?\u00A0/m);
  if (fence !== -1) return `${place(fence)}: this is a fence of Markdown. Remove it.`;
  return space === -1
    ? undefined
    : `${place(space)}: this line has a no-break space (U+00A0). Replace it by a plain one.`;
}

function documentsIn(yaml: YamlDocument, source: Source): Document[] {
  const { place } = source;
  const [fault] = yaml.errors;
  if (fault) throw new Error(pastingFault(source) ?? `${place(fault.pos[0])}: ${fault.message}`);
  dropRepeatedKeys(yaml, source);
  let value: unknown;
  try {
    value = withoutNulls(yaml.toJS(), 'the document');
  } catch (error) {
    throw new Error(`${place(yaml.range?.[0] ?? 0)}: ${messageOf(error)}`, { cause: error });
  }
  if (value === null) return [];
  const items = listSchema.safeParse(value).data;
  const root = Array.isArray(value) ? [] : ['items'];
  return (
    items?.map((item, index) => new Document(item, { yaml, place, root: [...root, index] })) ?? [
      new Document(value, { yaml, place, root: [] }),
    ]
  );
}

/** The YAML library has no limits of its own, and would take gigabytes before it ran out of stack. */
function* limitedTokens(text: string, lines: LineCounter, place: (offset: number) => string): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (++tokens > limits.tokens)
      throw new Error(
        `${place(parser.offset)}: a file may have ${limits.tokens} tokens of YAML, or about 200,000 lines. Split it.`,
      );
    yield* parser.next(lexeme);
    if (parser.stack.length > 100) throw new Error(`${place(parser.offset)}: it is nested more than 64 levels deep.`);
  }
  yield* parser.end();
}

function refuse(message: string): never {
  throw new Error(message);
}

/** Parses a YAML or JSON file. Each item of a list becomes a document, and empty documents are left out. */
export function parseDocuments(
  text: string,
  fileName: string,
  onRepeatedKey: Source['onRepeatedKey'] = refuse,
): Document[] {
  const lines = new LineCounter();
  const place = (offset: number): string => `${fileName}:${lines.linePos(offset).line}`;
  // kubectl reads YAML 1.1, in which `on` and `no` are booleans, but it leaves dates and times as strings.
  const composer = new Composer({
    version: '1.1',
    uniqueKeys: false,
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || (tag.format !== 'TIME' && !tag.tag.endsWith('timestamp'))),
  });
  return [...composer.compose(limitedTokens(text, lines, place), true, text.length)].flatMap((yaml) =>
    documentsIn(yaml, { text, place, onRepeatedKey }),
  );
}
