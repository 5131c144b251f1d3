import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { FaultProxy } from '../faults/fault-proxy.ts';
import { stack } from '../processes/stack.ts';
import { adminCredentials } from './api-server.ts';

export function writeKubeconfig(name: string, cluster: object, token: string) {
  const file = path.join(stack.directory, `${name}-${process.pid}.kubeconfig`);
  const config = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name, cluster }],
    users: [{ name, user: { token } }],
    contexts: [{ name, context: { cluster: name, user: name } }],
    'current-context': name,
  };
  writeFileSync(file, JSON.stringify(config));
  return file;
}

/** A proxy in front of the API server, and a kubeconfig that goes through it. */
export async function proxyApiServer() {
  const { server, ca, token } = adminCredentials();
  const proxy = await new FaultProxy(server, ca).listen();
  const kubeconfig = writeKubeconfig(
    'proxied',
    { server: `http://${proxy.address}`, 'insecure-skip-tls-verify': true },
    token,
  );
  return { proxy, kubeconfig };
}
