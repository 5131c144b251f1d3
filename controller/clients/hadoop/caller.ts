import { userInfo } from 'node:os';
import { HttpClient } from '../http/client.ts';
import { negotiateAsCaller } from './kerberos.ts';
import { HadoopSession } from './session.ts';

export function callersHadoopUser(): string {
  try {
    return process.env['HADOOP_USER_NAME'] || userInfo().username;
  } catch (error) {
    throw new Error(`Your user id, ${process.getuid?.()}, has no name on this machine. Set HADOOP_USER_NAME.`, {
      cause: error,
    });
  }
}

/** Acts under the caller's own user name, or with the caller's Kerberos tickets where a server asks for them. */
export const callersSession = (): HadoopSession =>
  new HadoopSession(new HttpClient(), { user: callersHadoopUser(), isKerberos: false, negotiate: negotiateAsCaller });
