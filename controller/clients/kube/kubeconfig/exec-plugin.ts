import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { messageOf } from '../../../text/error-message.ts';
import { contentOf, type ChosenContext } from './loader.ts';
import type { ExecPlugin } from './schema.ts';

const replySchema = z.object({
  status: z
    .object({
      token: z.string().nullish(),
      clientCertificateData: z.string().nullish(),
      clientKeyData: z.string().nullish(),
      expirationTimestamp: z.string().nullish(),
    })
    .refine((status) => status.token || (status.clientCertificateData && status.clientKeyData)),
});
export type PluginCredential = z.infer<typeof replySchema>['status'];

function clusterInfo({ server, cluster }: ChosenContext): object {
  return {
    server,
    'tls-server-name': cluster['tls-server-name'],
    'insecure-skip-tls-verify': cluster['insecure-skip-tls-verify'] || undefined,
    'certificate-authority-data': contentOf(
      cluster['certificate-authority-data'],
      cluster['certificate-authority'],
    )?.toString('base64'),
    'proxy-url': cluster['proxy-url'],
    config: cluster.extensions.find(({ name }) => name === 'client.authentication.k8s.io/exec')?.extension ?? null,
  };
}

function credentialIn(output: Buffer): PluginCredential | undefined {
  try {
    return replySchema.parse(JSON.parse(output.toString())).status;
  } catch {
    return undefined;
  }
}

/** Runs a kubeconfig's credential plugin. It may ask its user questions, so it has no time limit. */
export async function runExecPlugin(plugin: ExecPlugin, context: ChosenContext): Promise<PluginCredential> {
  const { apiVersion, command, args, env, interactiveMode, provideClusterInfo, installHint } = plugin;
  const interactive = interactiveMode !== 'Never' && process.stdin.isTTY === true;
  const refusal = (why: string): Error => new Error(`The kubeconfig's plugin ${command} ${why}`);
  if (interactiveMode === 'Always' && !interactive) throw refusal('needs a terminal, and standard input is none.');
  const info = {
    kind: 'ExecCredential',
    apiVersion,
    spec: { cluster: provideClusterInfo ? clusterInfo(context) : undefined, interactive },
  };
  const child = spawn(command, args, {
    env: {
      ...process.env,
      ...Object.fromEntries(env.map(({ name, value = '' }) => [name, value])),
      KUBERNETES_EXEC_INFO: JSON.stringify(info),
    },
    stdio: [interactive ? 'inherit' : 'ignore', 'pipe', 'inherit'],
  });
  const [output] = await Promise.all([buffer(child.stdout), once(child, 'close')]).catch((error: unknown) => {
    throw refusal(`cannot be run: ${messageOf(error)}. ${installHint ?? ''}`.trim());
  });
  if (child.exitCode !== 0) throw refusal(`ended with ${child.exitCode ?? child.signalCode}.`);
  const credential = credentialIn(output);
  if (!credential) throw refusal('printed no ExecCredential with a token or a certificate.');
  return credential;
}
