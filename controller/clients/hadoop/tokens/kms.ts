import { lookup } from 'node:dns/promises';
import { z } from 'zod';
import { parseReply } from '../../http/client.ts';
import { ClusterError } from '../../http/errors.ts';
import { DaemonClient } from '../daemon-client.ts';
import type { HadoopSession } from '../session.ts';
import { isToken, withService } from './token-file.ts';

const tokenSchema = z.object({ Token: z.object({ urlString: z.string().refine(isToken, 'must be a token') }) });

/** The web addresses in a key provider's URI: `kms://https@a;b:9600/kms` is two hosts. Empty if it is not a KMS. */
export function kmsAddressesOf(provider: string): string[] {
  const [, scheme, hosts = '', port = '', path = ''] =
    /^kms:\/\/(https?)@([-\w.;]+)(:\d{1,5})?(\/[-\w./]*)?$/.exec(provider) ?? [];
  return hosts
    .split(';')
    .map((host) => `${scheme}://${host}${port}${path}`)
    .filter((address) => scheme && URL.canParse(address));
}

/**
 * A job looks for its token under the provider's URI, or under the first host if its own files name the provider. That
 * host is its IP address or its name, by another setting. Under any other alias the job asks for a new token, and fails.
 */
async function aliasesOf(provider: string, first: string): Promise<string[]> {
  const { hostname, port, protocol } = new URL(first);
  const address = await lookup(hostname, { family: 4 }).catch(() => undefined);
  const hosts = [hostname, address?.address ?? hostname];
  return [provider, ...hosts.map((host) => `${host}:${port || (protocol === 'https:' ? 443 : 80)}`)];
}

/** Fetches one delegation token, which all of a KMS's hosts take, and returns it under each of its aliases. */
export async function fetchKmsToken(
  session: HadoopSession,
  provider: string,
  { user, renewer }: { user: string; renewer: string },
): Promise<Map<string, string>> {
  const addresses = kmsAddressesOf(provider);
  const [first] = addresses;
  if (first === undefined) throw new ClusterError(`${provider.slice(0, 200)} is not the URI of a KMS.`);
  const query = { op: 'GETDELEGATIONTOKEN', renewer };
  const call = { path: '/v1/', user, query, timeoutSeconds: 10, maxBytes: 64 * 1024 };
  const { Token } = parseReply(await new DaemonClient(session, 'KMS', addresses).call(call), tokenSchema);
  const token = withService(Token.urlString, provider);
  return new Map((await aliasesOf(provider, first)).map((alias) => [alias, token]));
}
