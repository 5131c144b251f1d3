import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { tokenSecretNameOf } from '../../api/connect-token.ts';
import { objectName } from '../../api/meta.ts';
import { KubeClient } from '../../clients/kube/client.ts';
import { systemClock } from '../../clients/kube/clock.ts';
import { loadCredentials, type Credentials } from '../../clients/kube/credentials.ts';
import { dataReader } from '../../clients/kube/references.ts';
import { EndpointRouter } from '../../gateway/endpoint-router.ts';
import { LocalProxy } from '../../gateway/local-proxy.ts';
import type { Router } from '../../gateway/proxy.ts';
import { RemoteGateway } from '../../gateway/remote-gateway.ts';
import { singleQuoted } from '../../spark/shell-quoting.ts';
import { silentLogger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import type { CallerFlags } from '../credentials/kubernetes.ts';
import { printNote } from '../output.ts';
import { parseReference } from '../references.ts';
import { stopRequested } from '../serving.ts';

export interface ConnectFlags extends CallerFlags {
  port: number;
  gateway?: string;
  gatewayCa?: string;
}

/** The way from this machine to one endpoint. */
interface Way {
  route: Router;
  close: () => Promise<void>;
}

type EndpointName = { namespace: string; name: string };

function directly(credentials: Credentials, endpoint: EndpointName): Way {
  const client = new KubeClient(credentials);
  let lastNote = '';
  const router = new EndpointRouter({
    client,
    endpoint,
    clock: systemClock,
    logger: silentLogger,
    routeAdvice: "Without a route to the cluster's nodes, use --gateway.",
    serverTokenOf: async () => {
      const name = tokenSecretNameOf(endpoint.name);
      const token = (await dataReader(client)({ kind: 'Secret', ...endpoint, name }))?.entries.get('token');
      if (!token) throw new Error(`Secret "${name}" has no token. A new restartNonce makes it again.`);
      lastNote = '';
      return token.toString();
    },
    onWait: (message) => {
      if (message !== lastNote) printNote(`Waiting for ${endpoint.name}. ${message}`);
      lastNote = message;
    },
  });
  // No other proxy can take up this one's queries, so its calls belong to nobody else's name.
  return {
    route: (incoming) => router.route(incoming, `connect/${process.pid}/${performance.timeOrigin}`),
    close: () => router.close(),
  };
}

function throughGateway(
  credentials: Credentials,
  endpoint: EndpointName,
  { gateway = '', gatewayCa }: ConnectFlags,
): Way {
  const url = URL.parse(gateway.includes('://') ? gateway.replace(/^sc:/, 'https:') : `https://${gateway}`);
  if (url?.protocol !== 'https:')
    throw new Error(`--gateway: "${gateway}" must be host:port. Your Kubernetes token goes there, so only over TLS.`);
  const ca = gatewayCa ? readFileSync(gatewayCa) : undefined;
  const remote = new RemoteGateway({ origin: url.origin, ca, credentials, endpoint });
  printNote(`Waiting for ${endpoint.name}, through the gateway at ${url.host}.`);
  return { route: () => remote.route(), close: () => remote.close() };
}

/** gRPC sends even a call to localhost through a proxy, unless this lists it. It reads `no_proxy` only in its absence. */
const exemptFromProxy = (): string =>
  [process.env['no_grpc_proxy'] ?? process.env['no_proxy'], 'localhost'].filter(Boolean).join(',');

/** Resolves with the command's exit code, as a shell would give it. */
async function runCommand([program = '', ...words]: string[], connectionString: string): Promise<number> {
  const child = spawn(program, words, {
    stdio: 'inherit',
    env: { ...process.env, SPARK_REMOTE: connectionString, no_grpc_proxy: exemptFromProxy() },
  });
  // A terminal sends Ctrl-C to the command itself, which may well go on, as a shell or a notebook does.
  for (const signal of ['SIGTERM', 'SIGHUP', 'SIGINT'] as const)
    process.on(signal, () => (signal === 'SIGINT' && process.stdin.isTTY) || child.kill(signal));
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    return signal ? 128 + constants.signals[signal] : Number(code);
  } catch (error) {
    printNote(`${program} could not be run: ${messageOf(error)}`);
    return messageOf(error).includes('ENOENT') ? 127 : 126;
  }
}

async function serve(proxy: LocalProxy, command: string[], port: number): Promise<number> {
  await proxy.listen(port).catch((error: unknown) => Promise.reject(new Error(`--port: ${messageOf(error)}`)));
  const stop = stopRequested();
  const noteRetry = (message: string): void => printNote(`Trying again. ${message}`);
  if (await Promise.race([proxy.wake(noteRetry), stop])) return 130;
  if (command.length > 0) return runCommand(command, proxy.connectionString);
  console.log(`export SPARK_REMOTE='${proxy.connectionString}'`);
  if (['grpc_proxy', 'https_proxy', 'http_proxy'].some((name) => process.env[name]))
    console.log(`export no_grpc_proxy=${singleQuoted(exemptFromProxy())}`);
  printNote('Serving until interrupted.');
  await stop;
  return 0;
}

export async function connect(reference: string, command: string[], flags: ConnectFlags): Promise<void> {
  const { name } = parseReference(reference);
  const credentials = loadCredentials(flags);
  if (!objectName.safeParse(name).success) throw new Error(`"${name}" is not the name of a SparkConnect.`);
  const endpoint = { namespace: flags.namespace ?? credentials.namespace, name };
  const way = flags.gateway ? throughGateway(credentials, endpoint, flags) : directly(credentials, endpoint);
  const proxy = new LocalProxy(way.route);
  try {
    process.exitCode = await serve(proxy, command, flags.port);
  } finally {
    // The calls end first, so that none is left on the Lease to keep the endpoint awake.
    proxy.close();
    await way.close();
  }
}
