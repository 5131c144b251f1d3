import { mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import { addresses, type Site, type Sites } from './hadoop-configuration.ts';
import { realm, type Kdc } from './kdc.ts';
import { freeAddress } from './ports.ts';

/** A secure NodeManager serves only logs that the application's user owns, and here the OS user owns them all. */
export const operatorUser = userInfo().username;

export function makeSecure(sites: Sites, kdc: Kdc, directory: string): void {
  const keytab = kdc.issue('daemons', ['hdfs/localhost', 'yarn/localhost', 'HTTP/localhost', 'HTTP/127.0.0.1']);
  for (const user of [operatorUser, 'hdfs', 'yarn']) kdc.issue(user, [user]);
  writeFileSync(path.join(directory, 'cookie-secret'), 'scratch');
  const forEach = (names: string[], settings: (name: string) => Site): Site =>
    Object.fromEntries(names.flatMap((name) => Object.entries(settings(name))));
  Object.assign(sites['core-site.xml'], {
    'hadoop.security.authentication': 'kerberos',
    'hadoop.http.filter.initializers': 'org.apache.hadoop.security.AuthenticationFilterInitializer',
    'hadoop.http.authentication.type': 'kerberos',
    'hadoop.http.authentication.kerberos.principal': '*',
    'hadoop.http.authentication.kerberos.keytab': keytab,
    'hadoop.http.authentication.signature.secret.file': path.join(directory, 'cookie-secret'),
    // The cookie expires quickly, so that clients have to show their Kerberos tickets again and again.
    'hadoop.http.authentication.token.validity': 5,
    [`hadoop.proxyuser.${operatorUser}.hosts`]: '*',
    [`hadoop.proxyuser.${operatorUser}.users`]: 'alice,bob',
  });
  Object.assign(sites['hdfs-site.xml'], {
    ...forEach(['namenode', 'datanode'], (name) => ({
      [`dfs.${name}.kerberos.principal`]: `hdfs/localhost@${realm}`,
      [`dfs.${name}.keytab.file`]: keytab,
    })),
    'dfs.block.access.token.enable': true,
    'ignore.secure.ports.for.testing': true,
  });
  Object.assign(sites['yarn-site.xml'], {
    ...forEach(['resourcemanager', 'nodemanager'], (name) => ({
      [`yarn.${name}.principal`]: `yarn/localhost@${realm}`,
      [`yarn.${name}.keytab`]: keytab,
    })),
    'yarn.acl.enable': true,
    'yarn.admin.acl': 'yarn',
    'yarn.nodemanager.env-whitelist': `${sites['yarn-site.xml']['yarn.nodemanager.env-whitelist']},JAVA_TOOL_OPTIONS`,
  });
  sites['capacity-scheduler.xml']['yarn.scheduler.capacity.root.acl_administer_queue'] = 'yarn';
}

export function shortenTokens(sites: Sites, seconds: number): void {
  Object.assign(sites['hdfs-site.xml'], {
    'dfs.namenode.delegation.token.max-lifetime': seconds * 1000,
    'dfs.namenode.delegation.token.renew-interval': (seconds - 5) * 1000,
  });
}

export const nameService = 'lake';
export const masterIds = ['a', 'b'];

/** Sets up NameNode and ResourceManager pairs with manual failover. */
export async function makeHighlyAvailable(sites: Sites, directory: string): Promise<void> {
  const hdfs = sites['hdfs-site.xml'];
  const yarn = sites['yarn-site.xml'];
  const singles = Object.keys(yarn).filter((name) => /^yarn\.resourcemanager\..*address$/.test(name));
  for (const name of singles) delete yarn[name];
  delete hdfs['dfs.namenode.http-address'];
  mkdirSync(path.join(directory, 'shared-edits'), { recursive: true });
  sites['core-site.xml']['fs.defaultFS'] = `hdfs://${nameService}`;
  Object.assign(hdfs, {
    ...(await addresses(
      masterIds.flatMap((id) => ['rpc', 'http'].map((kind) => `dfs.namenode.${kind}-address.${nameService}.${id}`)),
    )),
    'dfs.nameservices': nameService,
    [`dfs.ha.namenodes.${nameService}`]: masterIds.join(','),
    [`dfs.client.failover.proxy.provider.${nameService}`]:
      'org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider',
    'dfs.namenode.shared.edits.dir': `file://${directory}/shared-edits`,
  });
  Object.assign(yarn, {
    ...(await addresses(masterIds.flatMap((id) => singles.map((name) => `${name}.${id}`)))),
    'yarn.resourcemanager.ha.enabled': true,
    'yarn.resourcemanager.ha.rm-ids': masterIds.join(','),
    'yarn.resourcemanager.ha.automatic-failover.enabled': false,
    'yarn.resourcemanager.cluster-id': 'stack',
  });
}

/** Sets up log aggregation, a timeline server and HttpFS, and has YARN forget all but three finished applications. */
export async function addGateways(sites: Sites, directory: string): Promise<void> {
  Object.assign(sites['core-site.xml'], {
    [`hadoop.proxyuser.${operatorUser}.hosts`]: '*',
    [`hadoop.proxyuser.${operatorUser}.users`]: '*',
  });
  Object.assign(sites['yarn-site.xml'], {
    ...(await addresses(['yarn.timeline-service.address', 'yarn.timeline-service.webapp.address'])),
    'yarn.resourcemanager.max-completed-applications': 3,
    'yarn.log-aggregation-enable': true,
    'yarn.nodemanager.remote-app-log-dir': '/logs',
    'yarn.timeline-service.store-class': 'org.apache.hadoop.yarn.server.timeline.MemoryTimelineStore',
  });
  const [hostname = '', port = ''] = (await freeAddress()).split(':');
  writeFileSync(path.join(directory, 'cookie-secret'), 'scratch');
  sites['httpfs-site.xml'] = {
    'httpfs.http.hostname': hostname,
    'httpfs.http.port': port,
    'hadoop.http.authentication.signature.secret.file': path.join(directory, 'cookie-secret'),
  };
}

/** Moves every server from loopback to another address of this machine. */
export function moveTo(sites: Sites, host: string): void {
  for (const site of Object.values(sites))
    for (const [name, value] of Object.entries(site)) site[name] = String(value).replace('127.0.0.1', host);
}
