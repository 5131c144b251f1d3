import { BlockList, isIP } from 'node:net';

/** The proxy for a server, or undefined to connect directly. */
export type ProxyChoice = (server: URL) => URL | undefined;

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[(.*)\]$/, '$1');
const portOf = ({ port, protocol }: URL): string => port || ({ 'https:': '443', 'socks5:': '1080' }[protocol] ?? '80');

function isInNetwork(host: string, network: string): boolean {
  const [address = '', bits] = network.split('/');
  const family = isIP(address) === 6 ? 'ipv6' : 'ipv4';
  const list = new BlockList();
  if (!isIP(host) || isIP(host) !== isIP(address) || !(Number(bits ?? 0) <= (family === 'ipv6' ? 128 : 32)))
    return false;
  if (bits === undefined) list.addAddress(address, family);
  else list.addSubnet(address, Number(bits), family);
  return list.check(host, family);
}

/** Whether one entry of NO_PROXY covers a server. A name covers those below it, and itself unless a dot comes first. */
function isExempt(server: URL, entry: string): boolean {
  const [, bracketed, plain, port] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(entry) ?? [];
  const host = hostOf(server);
  const name = (bracketed ?? plain ?? entry).replace(/^\*\./, '.');
  if (entry === '*') return true;
  if (name === '' || (port ?? portOf(server)) !== portOf(server)) return false;
  return isIP(host)
    ? isInNetwork(host, name)
    : host === name || host.endsWith(name.startsWith('.') ? name : `.${name}`);
}

function parseProxy(text: string, origin: string): URL {
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (url && /^(https?|socks5h?):$/.test(url.protocol)) return url;
  throw new Error(`${origin} must be an http, https or socks5 URL.`);
}

/** Chooses the proxy for a server as kubectl does: the kubeconfig's, or else the environment's, but not for loopback. */
export function proxyFor(server: URL, proxyUrl: string | undefined, environment: NodeJS.ProcessEnv): URL | undefined {
  if (proxyUrl) return parseProxy(proxyUrl, "The kubeconfig's proxy-url");
  const read = (name: string): string => environment[name] || environment[name.toLowerCase()] || '';
  const variable = server.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const exempt = ['127.0.0.0/8', '::1', ...read('NO_PROXY').toLowerCase().split(',')];
  const isDirect =
    !read(variable) || server.hostname === 'localhost' || exempt.some((entry) => isExempt(server, entry.trim()));
  return isDirect ? undefined : parseProxy(read(variable), variable);
}

/** As Go's clients choose it, such as `nomad`. */
export const environmentProxy: ProxyChoice = (server) => proxyFor(server, undefined, process.env);
