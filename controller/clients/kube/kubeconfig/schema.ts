import { z } from 'zod';

/** A field that is null or empty is taken as absent, as kubectl takes it. */
const text = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => ((value ?? '') === '' ? undefined : String(value)));
const list = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

export const clusterSchema = z.object({
  server: text,
  'certificate-authority': text,
  'certificate-authority-data': text,
  'insecure-skip-tls-verify': z.boolean().nullish(),
  'tls-server-name': text,
  'proxy-url': text,
  extensions: list(z.object({ name: text, extension: z.unknown().optional() })),
});
export type Cluster = z.infer<typeof clusterSchema>;

const execSchema = z.object({
  apiVersion: z.string(),
  command: z.string(),
  args: list(z.coerce.string()),
  env: list(z.object({ name: z.string(), value: text })),
  installHint: text,
  interactiveMode: z.enum(['Never', 'IfAvailable', 'Always']).nullish(),
  provideClusterInfo: z.boolean().nullish(),
});
export type ExecPlugin = z.infer<typeof execSchema>;

export const userSchema = z.object({
  'client-certificate': text,
  'client-certificate-data': text,
  'client-key': text,
  'client-key-data': text,
  token: text,
  tokenFile: text,
  username: text,
  password: text,
  as: text,
  'as-uid': text,
  'as-groups': list(z.string()),
  'as-user-extra': z.record(z.string(), list(z.string())).nullish(),
  exec: execSchema.nullish(),
  'auth-provider': z.looseObject({}).nullish(),
});
export type User = z.infer<typeof userSchema>;

export const kubeconfigSchema = z.object({
  'current-context': text,
  clusters: list(z.object({ name: text, cluster: clusterSchema.nullish() })),
  users: list(z.object({ name: text, user: userSchema.nullish() })),
  contexts: list(z.object({ name: text, context: z.object({ cluster: text, user: text, namespace: text }).nullish() })),
});
export type Kubeconfig = z.infer<typeof kubeconfigSchema>;
