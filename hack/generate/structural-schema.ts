import { z } from 'zod';

/** The part of OpenAPI that a CustomResourceDefinition allows. */
export interface Structural {
  type?: string;
  description?: string;
  properties?: Record<string, Structural>;
  additionalProperties?: Structural;
  items?: Structural;
  required?: string[];
  enum?: unknown[];
  [keyword: string]: unknown;
}

const node = z.record(z.string(), z.unknown());

const keptKeywords =
  /^(type|description|required|enum|default|format|pattern|(min|max)(imum|Length|Items|Properties)|exclusive(Minimum|Maximum)|x-kubernetes-.*)$/;

function convertKeyword(keyword: string, value: unknown, path: string): Structural {
  if (keyword === 'properties') {
    const children = Object.entries(node.parse(value)).map(([name, child]): [string, Structural] => {
      const converted = convert(child, `${path}.${name}`);
      if (!converted.description) throw new Error(`${path}.${name} has no description`);
      return [name, converted];
    });
    return { properties: Object.fromEntries(children) };
  }
  if (keyword === 'items') return { items: convert(value, `${path}[]`) };
  if (keyword === 'additionalProperties')
    return value === false ? {} : { additionalProperties: convert(value, `${path}.*`) };
  if (keyword === 'pattern' && /\(\?[=!<]/.test(String(value)))
    throw new Error(`${path}: Go cannot compile a lookaround`);
  // zod bounds every integer by what JavaScript holds exactly, which says nothing to a user.
  if (typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER) return {};
  if (keptKeywords.test(keyword)) return { [keyword]: value };
  throw new Error(`${path}: "${keyword}" has no place in a structural schema`);
}

function convert(schema: unknown, path: string): Structural {
  const keywords = node.parse(schema);
  const isIntOrString = keywords['x-kubernetes-int-or-string'] === true;
  const parts = Object.entries(keywords).map(([keyword, value]) =>
    isIntOrString && keyword === 'anyOf'
      ? { anyOf: [{ type: 'integer' }, { type: 'string' }] }
      : convertKeyword(keyword, value, path),
  );
  return parts.reduce((whole, part) => ({ ...whole, ...part }), {});
}

/** Fails on anything that the API server would refuse or silently ignore. */
export function structuralSchema(schema: z.ZodType, path: string): Structural {
  return convert(z.toJSONSchema(schema, { target: 'openapi-3.0', io: 'input' }), path);
}
