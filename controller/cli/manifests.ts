import { isNode, LineCounter, parseAllDocuments, type Document } from 'yaml';
import { z } from 'zod';
import { describeIssue } from '../api/issues.ts';
import { withoutNulls } from '../spark/values.ts';
import { messageOf } from '../telemetry/logger.ts';
import { displayName, readUserFile } from './user-file.ts';

const headerSchema = z.looseObject({
  apiVersion: z.string(),
  kind: z.string(),
  metadata: z
    .looseObject({
      name: z.string().optional(),
      generateName: z.string().optional(),
      namespace: z.string().optional(),
      annotations: z.record(z.string(), z.string()).optional(),
    })
    .refine(({ name, generateName }) => Boolean(name) || Boolean(generateName), {
      path: ['name'],
      message: 'required',
    }),
});
const listSchema = z.object({ kind: z.literal('List'), items: z.array(z.unknown()) });

type Locate = (path: readonly PropertyKey[]) => string;

/** One object of a file, which knows where each of its fields was written. */
export class Manifest {
  readonly object: z.infer<typeof headerSchema>;
  /** `file:line` of a field, or of the nearest thing around it that was written. */
  readonly locate: Locate;

  constructor(value: unknown, locate: Locate) {
    this.locate = locate;
    this.object = this.#checked(headerSchema, value, []);
  }

  get name(): string {
    return this.object.metadata.name ?? this.object.metadata.generateName ?? '';
  }

  spec<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    return this.#checked(schema, this.object['spec'], ['spec']);
  }

  whole<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    return this.#checked(schema, this.object, []);
  }

  #checked<Schema extends z.ZodType>(schema: Schema, value: unknown, root: string[]): z.output<Schema> {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const lines = parsed.error.issues.slice(0, 20).map((issue) => {
      const path = [...root, ...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])];
      return `${this.locate(path)}: ${describeIssue(issue, root)}`;
    });
    throw new Error(lines.join('\n'));
  }
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length === 0 ? 0 : offsetOf(document, path.slice(0, -1));
}

function manifestsIn(document: Document, place: (offset: number) => string): Manifest[] {
  const [fault] = document.errors;
  if (fault) throw new Error(`${place(fault.pos[0])}: ${fault.message}`);
  const locate: Locate = (path) => place(offsetOf(document, path));
  let value: unknown;
  try {
    value = withoutNulls(document.toJS(), 'the document');
  } catch (error) {
    throw new Error(`${locate([])}: ${messageOf(error)}`, { cause: error });
  }
  if (value === null) return [];
  const items = listSchema.safeParse(value).data?.items;
  return (
    items?.map((item, index) => new Manifest(item, (path) => locate(['items', index, ...path]))) ?? [
      new Manifest(value, locate),
    ]
  );
}

/** The objects in a file of YAML or JSON. */
export async function readManifests(path: string): Promise<Manifest[]> {
  const lineCounter = new LineCounter();
  // kubectl reads YAML 1.1, in which `on` and `no` are booleans, but it leaves dates and times as strings.
  const documents = parseAllDocuments(await readUserFile(path), {
    lineCounter,
    prettyErrors: false,
    version: '1.1',
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || (tag.format !== 'TIME' && !tag.tag.endsWith('timestamp'))),
  });
  const place = (offset: number): string => `${displayName(path)}:${lineCounter.linePos(offset).line}`;
  return documents.flatMap((document) => manifestsIn(document, place));
}
