import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Got } from 'got';
import { z } from 'zod';
import { javaHome, nomadProgram, runtimePath } from '../downloads/programs.ts';
import type { Daemons, Launch } from './daemons.ts';
import { nomadClient, nomadNamespace, tokenSchema } from './nomad-admin.ts';
import { freePort } from './ports.ts';

type Ports = Record<'http' | 'rpc' | 'serf', number>;

/** Left to itself an agent calls an update service and Consul. */
async function agentSettings(name: string, directory: string, host: string): Promise<{ ports: Ports }> {
  const settings = {
    name,
    data_dir: path.join(directory, name),
    bind_addr: host,
    advertise: { http: host, rpc: host, serf: host },
    ports: { http: await freePort(), rpc: await freePort(), serf: await freePort() },
    disable_update_check: true,
    acl: { enabled: true },
    consul: { auto_advertise: false, server_auto_join: false, client_auto_join: false },
  };
  return settings;
}

const clientDefaults = {
  enabled: true,
  network_interface: 'lo',
  cpu_total_compute: 32_000,
  memory_total_mb: 16_384,
  // By default a full disk makes the client drop finished allocations, and their logs, at once.
  gc_disk_usage_threshold: 100,
  gc_inode_usage_threshold: 100,
  options: {
    // Left to itself a client calls the clouds' metadata addresses.
    'fingerprint.denylist': 'env_aws,env_gce,env_azure,env_digitalocean,consul,vault',
    'driver.allowlist': 'exec,raw_exec,java',
  },
};

const clientSchema = z.looseObject({ client: z.looseObject({}), plugin: z.looseObject({}) });

/** Returns a client's settings with the docker driver, which is to remove no image and no container of others. */
export function withDocker(settings: unknown, endpoint: string, more = {}): object {
  const { client, plugin, ...rest } = clientSchema.parse(settings);
  const options = { ...clientDefaults.options, 'driver.allowlist': 'exec,raw_exec,java,docker' };
  const config = { endpoint, gc: [{ image: false, dangling_containers: [{ enabled: false }] }], ...more };
  return { ...rest, client: { ...client, options }, plugin: { ...plugin, docker: { config } } };
}

export interface ClientOptions {
  /** More settings of the `client` block. */
  client?: object;
  env?: Record<string, string>;
  /** The client's own address. Default: loopback. */
  host?: string;
  /** Changes all of the agent's settings before they are written. */
  adapt?: (settings: object) => object;
  /** Runs the agent elsewhere, such as in a network namespace. `file` is its configuration. */
  place?: (launch: Launch, file: string) => Launch;
}

const nodesSchema = z.array(z.object({ ID: z.string(), Name: z.string(), Status: z.string() }));

function launchOf(file: string, settings: object, env = {}): Launch {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(settings));
  return {
    command: nomadProgram(),
    args: ['agent', '-config', file],
    env: { JAVA_HOME: javaHome(), PATH: runtimePath(), ...env },
  };
}

/** One Nomad server with ACLs on, and the clients that join it. */
export class NomadAgents {
  readonly address: string;
  readonly token: string;
  readonly admin: Got;
  readonly #daemons: Daemons;
  readonly #directory: string;
  readonly #rpc: string;

  static async start(daemons: Daemons, directory: string, name: string, host = '127.0.0.1'): Promise<NomadAgents> {
    const settings = await agentSettings(name, directory, host);
    const server = { enabled: true, bootstrap_expect: 1 };
    // By default the leader walks all jobs every second, for metrics that nothing here reads.
    const telemetry = { collection_interval: '1h' };
    daemons.start(name, launchOf(path.join(directory, `${name}.json`), { ...settings, server, telemetry }));
    const address = `http://${host}:${settings.ports.http}`;
    await daemons.waitFor(name, async () => (await nomadClient(address).get('status/leader').json()) !== '');
    const token = tokenSchema.parse(await nomadClient(address).post('acl/bootstrap').json()).SecretID;
    const agents = new NomadAgents(daemons, directory, { address, token, rpc: `${host}:${settings.ports.rpc}` });
    await agents.admin.post(`namespace/${nomadNamespace}`, { json: { Name: nomadNamespace } });
    return agents;
  }

  constructor(daemons: Daemons, directory: string, server: Record<'address' | 'token' | 'rpc', string>) {
    this.#daemons = daemons;
    this.#directory = directory;
    this.#rpc = server.rpc;
    this.address = server.address;
    this.token = server.token;
    this.admin = nomadClient(server.address, server.token);
  }

  /** Returns the node's id once it is ready. */
  async startClient(name: string, { client, env, host = '127.0.0.1', adapt, place }: ClientOptions): Promise<string> {
    const settings = {
      ...(await agentSettings(name, this.#directory, host)),
      client: { ...clientDefaults, servers: [this.#rpc], ...client },
      plugin: { raw_exec: { config: { enabled: true } } },
    };
    const file = path.join(this.#directory, `${name}.json`);
    const launch = launchOf(file, adapt?.(settings) ?? settings, env);
    this.#daemons.start(name, place?.(launch, file) ?? launch);
    let id: string | undefined;
    await this.#daemons.waitFor(name, async () => {
      const nodes = nodesSchema.parse(await this.admin.get('nodes').json());
      id = nodes.find(({ Name, Status }) => Name === name && Status === 'ready')?.ID;
      return id !== undefined;
    });
    return id ?? '';
  }
}
