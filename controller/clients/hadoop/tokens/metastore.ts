import { connect, isIP, type Socket } from 'node:net';
import { addAbortSignal } from 'node:stream';
import { connect as connectWithTls } from 'node:tls';
import { messageOf } from '../../../text/error-message.ts';
import { ClusterError } from '../../http/errors.ts';
import type { TlsSettings } from '../../http/pools.ts';
import { secureContextOf } from '../../http/trust.ts';
import type { StartContext } from '../kerberos.ts';
import { ProtectionError, SaslTransport } from './sasl.ts';
import { decodeReply, encodeCall } from './thrift.ts';
import { isToken, withService } from './token-file.ts';

/** The name under which Spark keeps a Hive token among a job's credentials. */
export const hiveTokenAlias = 'hive.server2.delegation.token';

/** A Kerberised Hive metastore, as hive-site.xml describes it. */
export interface Metastore {
  servers: { host: string; port: number }[];
  /** As written, so it may hold `_HOST`. */
  principal: string;
  usesTls: boolean;
  /** The service by which a job picks its token. It is usually empty. */
  signature: string;
}

export interface MetastoreOptions {
  startContext: StartContext;
  tls?: TlsSettings | undefined;
  signal?: AbortSignal | undefined;
  /** The time that each server has for the whole exchange. */
  timeoutSeconds?: number;
}

type Server = Metastore['servers'][number];

function open({ host, port }: Server, usesTls: boolean, tls: TlsSettings = {}): Socket {
  if (!usesTls) return connect({ host, port });
  return connectWithTls({
    host,
    port,
    secureContext: secureContextOf(tls),
    ...(isIP(host) ? {} : { servername: host }),
  });
}

async function ask(server: Server, metastore: Metastore, owner: string, options: MetastoreOptions): Promise<string> {
  const { principal, usesTls, signature } = metastore;
  const { startContext, tls, signal, timeoutSeconds = 10 } = options;
  const [service = '', host = '_HOST'] = principal.replace(/@.*/s, '').split('/');
  const context = await startContext(service, host === '_HOST' ? server.host.toLowerCase() : host);
  const deadline = AbortSignal.timeout(timeoutSeconds * 1000);
  const socket = addAbortSignal(AbortSignal.any([deadline, ...(signal ? [signal] : [])]), open(server, usesTls, tls));
  try {
    // An error that comes before the first read is thrown by that read.
    socket.on('error', () => undefined);
    const transport = new SaslTransport(socket, (bytes) => socket.write(bytes));
    await transport.logIn(context);
    const token = decodeReply(await transport.exchange(encodeCall('get_delegation_token', [owner, principal])));
    if (!isToken(token)) throw new ClusterError('answered with something that is not a token');
    return withService(token, signature);
  } catch (error) {
    if (error instanceof ClusterError || error instanceof ProtectionError) throw error;
    throw new ClusterError(
      `did not answer (${deadline.aborted ? `${timeoutSeconds} s have passed` : messageOf(error)})`,
    );
  } finally {
    socket.destroy();
  }
}

/** Fetches a delegation token for `owner` from the first server that gives one. Throws a ClusterError or a ProtectionError. */
export async function fetchHiveToken(metastore: Metastore, owner: string, options: MetastoreOptions): Promise<string> {
  let fault: ClusterError | undefined;
  for (const server of metastore.servers) {
    try {
      return await ask(server, metastore, owner, options);
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      const what = error.message.startsWith('Kerberos') ? `cannot be asked. ${error.message}` : error.message;
      const message = `The metastore at ${server.host}:${server.port} ${what.replace(/\.$/, '')}.`;
      // A refusal says more than another server's silence.
      if (fault?.status === undefined) fault = new ClusterError(message, { status: error.status });
    }
  }
  throw fault ?? new ClusterError('No metastore is named.');
}
