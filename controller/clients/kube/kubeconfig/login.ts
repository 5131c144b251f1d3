import { existsSync } from 'node:fs';
import type { RequestOptions } from 'node:https';
// The package's index would load a class for every Kubernetes type, and slow every command's start.
import { KubeConfig } from '@kubernetes/client-node/dist/config.js';
import { z } from 'zod';
import type { TlsSettings } from '../../http/pools.ts';
import { runExecPlugin } from './exec-plugin.ts';
import type { ChosenContext } from './loader.ts';
import type { User } from './schema.ts';

export interface Login {
  authorization: string | undefined;
  tls: TlsSettings;
  /** When it must be obtained again, by the wall clock. */
  expires: number;
}

// Reading a kubeconfig's files costs more than a request does; tokens and certificates rotate far more slowly.
const fileCacheMs = 10_000;

const bytes = z.instanceof(Buffer).optional();
const appliedSchema = z.object({
  headers: z.object({ Authorization: z.string().trim().optional() }),
  auth: z.string().optional(),
  ca: bytes,
  cert: bytes,
  key: bytes,
  servername: z.string().optional(),
  rejectUnauthorized: z.boolean().optional(),
});

/** In kubectl's order: a token's file, if it exists, wins over a token, and either over a provider. */
function tokenSourceOf({ token, tokenFile, 'auth-provider': authProvider }: User): object {
  if (tokenFile && (!token || existsSync(tokenFile))) return { authProvider: { config: { tokenFile } } };
  return token ? { token } : { authProvider };
}

/** A new KubeConfig reads every file anew, where one that is kept would use a rotated token for another minute. */
async function applyContext({ cluster, user }: ChosenContext): Promise<z.infer<typeof appliedSchema>> {
  const config = new KubeConfig();
  config.loadFromOptions({
    clusters: [
      {
        name: 'chosen',
        // Only the settings are taken from the library, and it would refuse a server without TLS.
        server: 'https://chosen',
        caData: cluster['certificate-authority-data'],
        caFile: cluster['certificate-authority-data'] ? undefined : cluster['certificate-authority'],
        skipTLSVerify: cluster['insecure-skip-tls-verify'] ?? false,
        tlsServerName: cluster['tls-server-name'],
      },
    ],
    users: [
      {
        name: 'chosen',
        certData: user['client-certificate-data'],
        certFile: user['client-certificate-data'] ? undefined : user['client-certificate'],
        keyData: user['client-key-data'],
        keyFile: user['client-key-data'] ? undefined : user['client-key'],
        username: user.username,
        password: user.password ?? '',
        ...tokenSourceOf(user),
      },
    ],
    contexts: [{ name: 'chosen', cluster: 'chosen', user: 'chosen' }],
    currentContext: 'chosen',
  });
  const options: RequestOptions = {};
  await config.applyToHTTPSOptions(options);
  return appliedSchema.parse(options);
}

const bytesOf = (pem: string | null | undefined): Buffer | undefined => (pem ? Buffer.from(pem) : undefined);

/** The plugin is run by us, because the library gives it neither a terminal nor `KUBERNETES_EXEC_INFO`. */
export async function logIn(context: ChosenContext): Promise<Login> {
  const { headers, auth, ...tls } = await applyContext(context);
  const authorization = headers.Authorization ?? (auth && `Basic ${Buffer.from(auth).toString('base64')}`);
  const { exec } = context.user;
  if (!exec || authorization || tls.cert) return { authorization, tls, expires: Date.now() + fileCacheMs };
  const given = await runExecPlugin(exec, context);
  return {
    authorization: given.token ? `Bearer ${given.token}` : undefined,
    tls: { ...tls, cert: bytesOf(given.clientCertificateData), key: bytesOf(given.clientKeyData) },
    expires: Date.parse(given.expirationTimestamp ?? '') || Infinity,
  };
}
