import { TargetError } from '../errors.ts';
import type { HadoopConfiguration } from './configuration.ts';

/** Where a cluster's masters answer HTTP, as its own configuration says. */
export interface Addresses {
  resourceManagers: string[];
  /** Such as `hdfs://nameservice`. */
  fileSystem: string;
  nameNodes: string[];
}

/** An address that a server binds to may leave the host open; clients then use the one they know it by. */
function webAddress(scheme: string, address: string, knownHost: string | undefined, property: string): string {
  const url = URL.parse(`${scheme}://${address.replace(/^0\.0\.0\.0(?=:)/, knownHost ?? '0.0.0.0')}`);
  if (!url || url.hostname === '0.0.0.0' || /[${}]/.test(address)) {
    throw new TargetError(`${property} gives no host to connect to ("${address}"). Set it to host:port.`);
  }
  return url.origin;
}

const hostOf = (address: string | undefined): string | undefined => address?.replace(/:\d+$/, '');

function resourceManagers(hadoop: HadoopConfiguration): string[] {
  const isSecure = hadoop.get('yarn.http.policy') === 'HTTPS_ONLY';
  const [scheme, name, port] = isSecure ? ['https', 'webapp.https.address', 8090] : ['http', 'webapp.address', 8088];
  const ids =
    hadoop.get('yarn.resourcemanager.ha.enabled') === 'true' ? hadoop.list('yarn.resourcemanager.ha.rm-ids') : [];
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

function nameNodes(hadoop: HadoopConfiguration, authority: string): string[] {
  const isSecure = hadoop.get('dfs.http.policy') === 'HTTPS_ONLY';
  const [scheme, name, port] = isSecure ? ['https', 'https-address', 9871] : ['http', 'http-address', 9870];
  const ids = hadoop.list(`dfs.ha.namenodes.${authority}`);
  const single = hadoop.list('dfs.nameservices').includes(authority) ? `.${authority}` : '';
  return (ids.length > 0 ? ids.map((id) => `.${authority}.${id}`) : [single]).map((suffix) => {
    const host = hostOf(hadoop.get(`dfs.namenode.rpc-address${suffix}`) ?? authority);
    const property = `dfs.namenode.${name}${suffix}`;
    return webAddress(scheme, hadoop.get(property) ?? `0.0.0.0:${port}`, host, `${property} in hdfs-site.xml`);
  });
}

export function addressesOf(hadoop: HadoopConfiguration): Addresses {
  const written = hadoop.get('fs.defaultFS') ?? hadoop.get('fs.default.name') ?? '';
  const authority = /^hdfs:\/\/([^/]+)\/?$/.exec(written)?.[1];
  if (!authority)
    throw new TargetError(
      `fs.defaultFS in core-site.xml must be hdfs://host:port or hdfs://nameservice, not "${written}".`,
    );
  return {
    resourceManagers: resourceManagers(hadoop),
    fileSystem: `hdfs://${authority}`,
    nameNodes: nameNodes(hadoop, authority),
  };
}
