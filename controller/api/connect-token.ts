import { createHmac } from 'node:crypto';
import { digestOf } from '../text/digest.ts';

/** The Secret in the operator's namespace from which every server's token is derived. */
export const keySecret = { name: 'outrigger-connect-key', key: 'key' } as const;

/** The Secret beside an endpoint that holds its current server's token, under the key `token`. */
export const tokenSecretNameOf = (endpoint: string): string => `${endpoint}-connect-token`;

/** Names a key without giving it away. */
export const keyIdOf = (key: Buffer): string => digestOf([key]).slice(0, 12);

/** Each start has an application with a new name, and so a new token. */
export function serverToken(key: Buffer, endpointUid: string, applicationName: string): string {
  return createHmac('sha256', key).update(`${endpointUid}/${applicationName}`).digest('hex');
}
