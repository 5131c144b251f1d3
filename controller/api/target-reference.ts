import { z } from 'zod';
import { namespaceName, objectName } from './meta.ts';

export const targetReference = z.strictObject({
  name: objectName.describe('Its name.'),
  namespace: namespaceName.optional().describe("Its namespace. Default: the operator's."),
});
export type TargetReference = z.infer<typeof targetReference>;

export const tlsSchema = z.strictObject({
  secret: targetReference.optional().describe('A Secret with `ca.crt`, and for mutual TLS `tls.crt` and `tls.key`.'),
  serverName: z
    .string()
    .max(253)
    .optional()
    .describe("The name in the servers' certificates, where it is not their address's."),
});
export type Tls = z.infer<typeof tlsSchema>;
