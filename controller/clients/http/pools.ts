import { Agent as HttpAgent, type AgentOptions } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import type { SecureContext } from 'node:tls';
import type { Exchange } from './exchange.ts';
import type { ProxyChoice } from './proxy.ts';
import { secureContextOf, type Certificates } from './trust.ts';

export interface TlsSettings extends Certificates {
  servername?: string | undefined;
  rejectUnauthorized?: boolean | undefined;
}

export interface PoolOptions {
  tls?: TlsSettings | undefined;
  proxy?: ProxyChoice | undefined;
  limits?: Pick<AgentOptions, 'timeout' | 'maxSockets'>;
}

/** The libraries are loaded only by a process that needs them. */
async function agentFor(server: URL, proxy: URL | undefined, options: AgentOptions): Promise<HttpAgent> {
  const isSecure = server.protocol === 'https:';
  if (!proxy) return isSecure ? new HttpsAgent(options) : new HttpAgent(options);
  // As in Go, the proxy resolves the server's name.
  if (proxy.protocol.startsWith('socks'))
    return new (await import('socks-proxy-agent')).SocksProxyAgent(proxy.href.replace(/^socks5:/, 'socks5h:'), options);
  const toProxy = { ...options, ...(proxy.protocol === 'https:' ? { secureContext: secureContextOf({}) } : {}) };
  if (isSecure) return new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, toProxy);
  return new (await import('http-proxy-agent')).HttpProxyAgent(proxy, toProxy);
}

/** The kept connections of one client, to its servers or through their proxies. */
export class Pools {
  readonly #options: PoolOptions;
  readonly #agents = new Map<string, Promise<HttpAgent>>();
  #secureContext: SecureContext | undefined;

  /** Throws for a certificate or key that cannot be used. */
  constructor(options: PoolOptions = {}) {
    this.#options = options;
    if (options.tls?.ca ?? options.tls?.cert) this.#secureContext = secureContextOf(options.tls);
  }

  async for(server: URL): Promise<Exchange['agent']> {
    const proxy = this.#options.proxy?.(server);
    const key = `${server.protocol}${proxy?.href}`;
    const known = this.#agents.get(key) ?? this.#open(server, proxy);
    this.#agents.set(key, known);
    const agent = await known;
    return { http: agent, https: agent as HttpsAgent };
  }

  async #open(server: URL, proxy: URL | undefined): Promise<HttpAgent> {
    const { tls = {}, limits } = this.#options;
    const agent = await agentFor(server, proxy, { keepAlive: true, ...limits });
    if (server.protocol !== 'https:') return agent;
    const { servername, rejectUnauthorized = true } = tls;
    const secureContext = (this.#secureContext ??= secureContextOf(tls));
    // Set afterwards, these hold for the server and not for a proxy on the way.
    Object.assign((agent as HttpsAgent).options, { secureContext, rejectUnauthorized }, servername && { servername });
    return agent;
  }
}
