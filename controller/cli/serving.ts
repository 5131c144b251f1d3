import type { KubeconfigChoice } from '../clients/kube/kubeconfig/loader.ts';
import { probeResponse, serveEndpoints, type BindAddress, type Endpoints } from '../telemetry/endpoint.ts';
import type { LogLevel } from '../telemetry/logger.ts';
import { messageOf } from '../text/error-message.ts';

// What the commands that run as servers share.

export interface ServerFlags extends KubeconfigChoice {
  operatorNamespace: string;
  logLevel: LogLevel;
  metricsBindAddress: string;
  healthProbeBindAddress: string;
}

/** An address with no host binds every interface in a pod, for the kubelet and Prometheus, and loopback elsewhere. */
export function bindAddressOf(flag: string, address: string): BindAddress {
  const [, written, port] = /^\[?(.*?)\]?:(\d{1,5})$/.exec(address) ?? [];
  if (port === undefined) throw new Error(`${flag}: "${address}" must be host:port or :port.`);
  return { host: written || (process.env['KUBERNETES_SERVICE_HOST'] ? undefined : '127.0.0.1'), port: Number(port) };
}

/** Serves at a flag's address, unless that is 0. Returns a function that stops the server. */
async function serveAt(flag: string, address: string, endpoints: Endpoints): Promise<() => void> {
  if (address === '0') return () => {};
  return serveEndpoints(bindAddressOf(flag, address), endpoints).catch((error: unknown) => {
    throw new Error(`${flag}: ${messageOf(error)}. Choose another address, or 0 for none.`);
  });
}

/** Serves the metrics and the probes for as long as `work` lasts. */
export async function whileMonitored(
  flags: ServerFlags,
  { scrape, liveness, readiness }: { scrape: Endpoints[string]; liveness: () => string[]; readiness: () => string[] },
  work: () => Promise<void>,
): Promise<void> {
  const probes = { '/healthz': () => probeResponse(liveness()), '/readyz': () => probeResponse(readiness()) };
  const closers = [await serveAt('--metrics-bind-address', flags.metricsBindAddress, { '/metrics': scrape })];
  try {
    closers.push(await serveAt('--health-probe-bind-address', flags.healthProbeBindAddress, probes));
    await work();
  } finally {
    for (const close of closers) close();
  }
}

/** Resolves at the first SIGTERM or SIGINT. The handlers run only once, so a second signal ends the process at once. */
export function stopRequested(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => resolve(signal));
  });
}
