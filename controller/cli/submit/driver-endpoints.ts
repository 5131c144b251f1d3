import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { hostAndPort } from '../../backend/client/driver-ui.ts';
import type { RunPlan } from '../../spark/plan/plan.ts';

/** The addresses at which executors on Nomad, and this command, reach a driver on this machine. */
export interface DriverEndpoints {
  properties: [string, string][];
  address: string;
  ui: string;
}

/** Returns the local address that routes to the URL's host. Connecting a datagram socket sends nothing. */
async function addressTowards(url: string): Promise<string> {
  const { address, family } = await lookup(new URL(url).hostname.replaceAll(/[[\]]/g, ''));
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  try {
    socket.connect(9, address);
    await once(socket, 'connect');
    return socket.address().address;
  } finally {
    socket.close();
  }
}

/** The ports are all bound at the same time, so that they differ. */
async function freePorts(host: string, count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, host));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function chooseEndpoints({ settings, target }: RunPlan): Promise<DriverEndpoints> {
  const { SPARK_LOCAL_IP: localIp, SPARK_LOCAL_HOSTNAME: localName } = process.env;
  const host =
    settings.text('spark.driver.host') ??
    (localName || localIp || (await addressTowards(target.spec.nomad?.addresses[0] ?? '')));
  const bound = settings.text('spark.driver.bindAddress') ?? (localIp || host);
  const [first = 0, second = 0] = await freePorts(bound, 2);
  const port = settings.integer('spark.driver.port') || first;
  const uiPort = settings.integer('spark.ui.port') || second;
  const properties = { 'spark.driver.host': host, 'spark.driver.port': String(port), 'spark.ui.port': String(uiPort) };
  return {
    properties: Object.entries(properties),
    address: hostAndPort(host, port),
    ui: `http://${hostAndPort(localIp || bound, uiPort)}`,
  };
}
