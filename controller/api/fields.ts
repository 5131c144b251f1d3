import { z } from 'zod';
import { limits } from './limits.ts';
import { objectName } from './meta.ts';
import { atMostOneOf, exactlyOneOf, withRules } from './rules.ts';

const sizePattern = /^[0-9]+(\.[0-9]+)? ?([kKmMgGtT][iI]?)?[bB]?$/;

export const size = z
  .union([z.int().nonnegative(), z.string().regex(sizePattern, 'must be a size such as 512m, 2g or 1.5Gi')], {
    error: 'must be a size such as 512m, 2g or 1.5Gi',
  })
  .meta({ 'x-kubernetes-int-or-string': true, pattern: sizePattern.source, minimum: 0 });

export const location = z.string().min(1).max(4096);

export const properties = z.record(z.string(), z.string()).meta({ maxProperties: limits.properties });

const optional = z.boolean().optional().describe('Start without it if it does not exist. By default the run waits.');

export const objectReference = z.strictObject({
  name: objectName.describe("Its name, in the application's namespace."),
  optional,
});
export type ObjectReference = z.infer<typeof objectReference>;

const keyReference = z.strictObject({
  ...objectReference.shape,
  key: z.string().min(1).max(253).describe('The key whose value is used.'),
});

export const valueSource = withRules(
  z.strictObject({
    configMapKeyRef: keyReference.optional().describe('A key of a ConfigMap.'),
    secretKeyRef: keyReference
      .optional()
      .describe('A key of a Secret. Its value is masked in status, events and logs.'),
  }),
  exactlyOneOf('configMapKeyRef', 'secretKeyRef'),
);
export type ValueSource = z.infer<typeof valueSource>;

export const environmentName = z
  .string()
  .max(253)
  .regex(/^[A-Za-z_][A-Za-z0-9_]*$/, 'must be letters, digits and "_", and not begin with a digit');

export const environmentVariable = withRules(
  z.strictObject({
    name: environmentName.describe('The name of the variable.'),
    value: z.string().optional().describe('Its value, taken literally: nothing in it is expanded.'),
    valueFrom: valueSource.optional().describe('Where to read its value.'),
  }),
  atMostOneOf('value', 'valueFrom'),
);

export const environmentSource = withRules(
  z.strictObject({
    prefix: environmentName.optional().describe('Put before each key.'),
    configMapRef: objectReference.optional().describe('A ConfigMap whose keys become variables.'),
    secretRef: objectReference.optional().describe('A Secret whose keys become variables.'),
  }),
  exactlyOneOf('configMapRef', 'secretRef'),
);

export const sparkVersion = z
  .string()
  .max(63)
  .regex(/^[0-9]+(\.[0-9]+){0,2}([-.+_][-.+_A-Za-z0-9]+)?$/, 'must be a version such as 4.1.4');

export const queueName = z
  .string()
  .max(255)
  .regex(/^[A-Za-z0-9_][-A-Za-z0-9_.@]*$/, 'must be a queue name such as nightly or root.etl.nightly');

export const duration = z.string().regex(/^[0-9]{1,9}(ms|s|m|min|h|d)?$/, 'must be a duration such as 30s, 5m or 1d');

export const seconds = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);

const port = z.int().min(1024).max(65_535);

export const portRange = z.strictObject({
  first: port.describe('The lowest.'),
  last: port.describe('The highest.'),
});
export type PortRange = z.infer<typeof portRange>;

export const imageName = z
  .string()
  .max(512)
  .regex(/^[A-Za-z0-9][-A-Za-z0-9_.:/@]*$/, 'must be the name of an image');

export const intOrString = z
  .union([z.int(), z.string().max(253)])
  .meta({ 'x-kubernetes-int-or-string': true, maxLength: 253 });

export const userName = z
  .string()
  .max(255)
  .regex(/^[A-Za-z_][-A-Za-z0-9._]*$/, 'must be a Hadoop user name');

export const principal = z
  .string()
  .max(255)
  .regex(/^[^ @]+@[^ @]+$/, 'must be a principal with its realm, such as etl@EXAMPLE.COM');

export const baseUrl = z
  .string()
  .max(255)
  .regex(/^https?:\/\/[^/?#@ ]+(\/[^?# ]*)?$/, 'must be a URL such as https://host:port');

/** Reads a stored value that may be absent or unreadable. */
export const lenient = <Schema extends z.ZodType>(schema: Schema): z.ZodCatch<z.ZodOptional<Schema>> =>
  schema.optional().catch(undefined);
