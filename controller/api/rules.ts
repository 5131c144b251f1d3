import type { z } from 'zod';

/** One rule in two languages: CEL for the API server, and a predicate for manifests that never meet one. */
interface Rule<Value> {
  cel: string;
  /** Left out for a rule that compares with the stored object, which only the API server can do. */
  holds?: (value: Value) => boolean;
  message: string;
}

/** Adds every rule of a schema, in one call: a second would replace the first's CEL. */
export function withRules<Schema extends z.ZodType>(schema: Schema, ...rules: Rule<z.output<Schema>>[]): Schema {
  const refined = rules.reduce(
    (result, { holds, message }) => (holds ? result.refine(holds, message) : result),
    schema,
  );
  return refined.meta({ 'x-kubernetes-validations': rules.map(({ cel, message }) => ({ rule: cel, message })) });
}

export function exactlyOneOf<Field extends string>(...fields: Field[]): Rule<Partial<Record<Field, unknown>>> {
  return {
    cel: `${fields.map((field) => `(has(self.${field}) ? 1 : 0)`).join(' + ')} == 1`,
    holds: (value) => fields.filter((field) => value[field] !== undefined).length === 1,
    message: `set exactly one of ${fields.join(', ')}`,
  };
}

export function atMostOneOf<Field extends string>(first: Field, second: Field): Rule<Partial<Record<Field, unknown>>> {
  return {
    cel: `!(has(self.${first}) && has(self.${second}))`,
    holds: (value) => value[first] === undefined || value[second] === undefined,
    message: `set ${first} or ${second}, not both`,
  };
}
