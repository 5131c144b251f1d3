import { ConfigurationError } from '../http/errors.ts';
import type { HadoopConfiguration } from './configuration.ts';

/** A server's bind address may have the host 0.0.0.0; clients then use the host that they know the server by. */
function webAddress(scheme: string, address: string, knownHost: string | undefined, property: string): string {
  const url = URL.parse(`${scheme}://${address.replace(/^0\.0\.0\.0(?=:)/, knownHost ?? '0.0.0.0')}`);
  if (!url || url.hostname === '0.0.0.0' || /[${}]/.test(address)) {
    throw new ConfigurationError(`${property} gives no host to connect to ("${address}"). Set it to host:port.`);
  }
  return url.origin;
}

const hostOf = (address: string | undefined): string | undefined => address?.replace(/:\d+$/, '');

/** Where the ResourceManagers answer HTTP, as the cluster's own configuration says. */
export function resourceManagersOf(hadoop: HadoopConfiguration): string[] {
  const isSecure = hadoop.is('yarn.http.policy', 'HTTPS_ONLY');
  const [scheme, name, port] = isSecure ? ['https', 'webapp.https.address', 8090] : ['http', 'webapp.address', 8088];
  const ids = hadoop.is('yarn.resourcemanager.ha.enabled', 'true') ? hadoop.list('yarn.resourcemanager.ha.rm-ids') : [];
  return (ids.length > 0 ? ids.map((id) => `.${id}`) : ['']).map((suffix) => {
    const setting = (key: string): string | undefined => hadoop.get(`yarn.resourcemanager.${key}${suffix}`);
    const host = setting('hostname') ?? hostOf(setting('address'));
    return webAddress(
      scheme,
      setting(name) ?? `0.0.0.0:${port}`,
      host,
      `yarn.resourcemanager.${name}${suffix} in yarn-site.xml`,
    );
  });
}

/** The service of the tokens of a file system with several NameNodes. Hadoop ignores a nameservice's port. */
export function haTokenServiceOf(hadoop: HadoopConfiguration, authority: string): string | undefined {
  const host = hostOf(authority);
  return hadoop.list(`dfs.ha.namenodes.${host}`).length > 1 ? `ha-hdfs:${host}` : undefined;
}

/** The property suffix of each NameNode of a file system. Undefined if the configuration does not describe it. */
function suffixesOf(hadoop: HadoopConfiguration, authority: string): string[] | undefined {
  const host = hostOf(authority);
  const ids = hadoop.list(`dfs.ha.namenodes.${host}`);
  if (ids.length > 0) return ids.map((id) => `.${host}.${id}`);
  const services = hadoop.list('dfs.nameservices');
  const rpcAddresses = [authority, `${authority}:8020`];
  const service =
    services.find((name) => rpcAddresses.includes(hadoop.get(`dfs.namenode.rpc-address.${name}`) ?? '')) ??
    services.find((name) => name === host);
  return service === undefined ? undefined : [`.${service}`];
}

/** The URI of each HDFS that the configuration describes: its nameservices, or else its one NameNode. */
export function describedFileSystems(hadoop: HadoopConfiguration): string[] {
  const services = hadoop.list('dfs.nameservices');
  const authorityOf = (name: string): string | undefined =>
    hadoop.get(`dfs.ha.namenodes.${name}`) ? name : hadoop.get(`dfs.namenode.rpc-address.${name}`);
  const authorities = services.length > 0 ? services.map(authorityOf) : [hadoop.get('dfs.namenode.rpc-address')];
  return authorities.flatMap((authority) => (authority ? `hdfs://${authority}` : []));
}

/** The HTTP addresses of a file system's NameNodes. */
export function nameNodesOf(hadoop: HadoopConfiguration, authority: string, isDefault: boolean): string[] {
  const isSecure = hadoop.is('dfs.http.policy', 'HTTPS_ONLY');
  const [scheme, name, port] = isSecure ? ['https', 'https-address', 9871] : ['http', 'http-address', 9870];
  const suffixes = suffixesOf(hadoop, authority);
  if (!suffixes && !isDefault)
    return [webAddress(scheme, `0.0.0.0:${port}`, hostOf(authority), 'spec.policy.fileSystems')];
  return (suffixes ?? ['']).map((suffix) => {
    const host = hostOf(hadoop.get(`dfs.namenode.rpc-address${suffix}`) ?? authority);
    const property = `dfs.namenode.${name}${suffix}`;
    return webAddress(scheme, hadoop.get(property) ?? `0.0.0.0:${port}`, host, `${property} in hdfs-site.xml`);
  });
}

/** The default file system, such as `hdfs://nameservice` or `viewfs://cluster`, with no path. */
export function defaultFileSystemOf(hadoop: HadoopConfiguration): string {
  const written = hadoop.get('fs.defaultFS') ?? hadoop.get('fs.default.name') ?? '';
  const uri = /^(viewfs:\/\/[^/]*|(?!file:)[a-z][a-z0-9+.-]*:\/\/[^/]+)\/?$/.exec(written)?.[1];
  if (uri) return uri;
  throw new ConfigurationError(
    `fs.defaultFS in core-site.xml must be a URI such as hdfs://host:port or hdfs://nameservice, not "${written}".`,
  );
}

/** The servers that may have aggregated logs. The history server has them only from Hadoop 3.2.2 on, so each is tried. */
export function logServersOf(hadoop: HadoopConfiguration): string[] {
  if (!hadoop.is('yarn.log-aggregation-enable', 'true')) return [];
  const [scheme, name] = hadoop.is('yarn.http.policy', 'HTTPS_ONLY')
    ? ['https', 'webapp.https.address']
    : ['http', 'webapp.address'];
  const at = (prefix: string, path: string): string | undefined => hadoop.get(`${prefix}.${name}`)?.concat(path);
  const candidates = [
    hadoop.get('yarn.log.server.web-service.url'),
    hadoop.get('yarn.log.server.url')?.replace(/\/jobhistory\/logs\/?$/, '/ws/v1/history'),
    at('mapreduce.jobhistory', '/ws/v1/history'),
    at('yarn.timeline-service', '/ws/v1/applicationhistory'),
  ];
  const usable = candidates.flatMap((url) => (url?.includes('/ws/v') && !/0\.0\.0\.0|\$\{/.test(url) ? url : []));
  return [...new Set(usable.map((url) => (url.includes('://') ? url : `${scheme}://${url}`)))];
}
