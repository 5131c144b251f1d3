import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { siteXml } from '../../controller/clients/hadoop/site-xml.ts';
import { freeAddress } from './ports.ts';

/** The properties of one Hadoop configuration file, such as core-site.xml. */
export type Site = Record<string, string | number | boolean>;
export type Sites = Record<'core-site.xml' | 'hdfs-site.xml' | 'yarn-site.xml' | 'capacity-scheduler.xml', Site> &
  Record<string, Site>;

/** Gives each of the named properties a free loopback address. */
export async function addresses(names: string[]): Promise<Site> {
  const site: Site = {};
  for (const name of names) site[name] = await freeAddress();
  return site;
}

async function hdfsSite(directory: string): Promise<Site> {
  return {
    ...(await addresses([
      'dfs.namenode.http-address',
      'dfs.datanode.address',
      'dfs.datanode.http.address',
      'dfs.datanode.ipc.address',
    ])),
    'dfs.datanode.hostname': '127.0.0.1',
    'dfs.namenode.name.dir': path.join(directory, 'name'),
    'dfs.datanode.data.dir': path.join(directory, 'data'),
    'dfs.replication': 1,
    'dfs.namenode.safemode.extension': 0,
  };
}

async function yarnSite(directory: string): Promise<Site> {
  const masters = ['address', 'scheduler.address', 'resource-tracker.address', 'admin.address', 'webapp.address'];
  const workers = ['address', 'localizer.address', 'webapp.address'];
  return {
    ...(await addresses(masters.map((name) => `yarn.resourcemanager.${name}`))),
    ...(await addresses(workers.map((name) => `yarn.nodemanager.${name}`))),
    'yarn.resourcemanager.hostname': '127.0.0.1',
    'yarn.resourcemanager.nodemanagers.heartbeat-interval-ms': 200,
    'yarn.resourcemanager.connect.retry-interval.ms': 1000,
    'yarn.resourcemanager.recovery.enabled': true,
    'yarn.resourcemanager.fs.state-store.uri': `file://${directory}/state`,
    // The default is in /tmp, where it may belong to another user's stack.
    'yarn.node-attribute.fs-store.root-dir': `file://${directory}/node-attributes`,
    'yarn.resourcemanager.work-preserving-recovery.scheduling-wait-ms': 2000,
    'yarn.nodemanager.recovery.enabled': true,
    'yarn.nodemanager.recovery.dir': path.join(directory, 'node-state'),
    'yarn.nm.liveness-monitor.expiry-interval-ms': 15_000,
    'yarn.cluster.max-application-priority': 10,
    'yarn.scheduler.minimum-allocation-mb': 128,
    'yarn.scheduler.maximum-allocation-mb': 4096,
    'yarn.nodemanager.hostname': '127.0.0.1',
    'yarn.nodemanager.local-dirs': path.join(directory, 'local'),
    'yarn.nodemanager.log-dirs': path.join(directory, 'container-logs'),
    'yarn.nodemanager.log.retain-seconds': 7 * 24 * 3600,
    'yarn.nodemanager.resource.memory-mb': 12_288,
    'yarn.nodemanager.resource.cpu-vcores': 16,
    // Left on, this hands memory limits to cgroups, which this NodeManager does not use, and nothing is ever killed.
    'yarn.nodemanager.resource.memory.enforced': false,
    'yarn.nodemanager.vmem-check-enabled': false,
    'yarn.nodemanager.disk-health-checker.enable': false,
    // The health checker's switch does not cover this limit, and laptops' disks are often over 90% full.
    'yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage': 100,
    'yarn.nodemanager.env-whitelist': 'JAVA_HOME,PATH,SPARK_LOCAL_IP',
  };
}

const capacityScheduler: Site = {
  'yarn.scheduler.capacity.maximum-am-resource-percent': 0.5,
  'yarn.scheduler.capacity.root.queues': 'default,parked',
  'yarn.scheduler.capacity.root.default.capacity': 100,
  'yarn.scheduler.capacity.root.default.default-application-priority': 1,
  'yarn.scheduler.capacity.root.parked.capacity': 0,
  'yarn.scheduler.capacity.root.parked.maximum-capacity': 0,
  // The default is a share of the capacity, which here would refuse every application instead of holding it.
  'yarn.scheduler.capacity.root.parked.maximum-applications': 10_000,
};

/** The settings of one node whose every server is on a free loopback port. */
export async function plainSites(directory: string): Promise<Sites> {
  return {
    'core-site.xml': { 'fs.defaultFS': `hdfs://${await freeAddress()}`, 'hadoop.tmp.dir': path.join(directory, 'tmp') },
    'hdfs-site.xml': await hdfsSite(directory),
    'yarn-site.xml': await yarnSite(directory),
    'capacity-scheduler.xml': { ...capacityScheduler },
  };
}

export function writeSites(sites: Sites, directory: string): void {
  mkdirSync(directory, { recursive: true });
  for (const [name, site] of Object.entries(sites)) {
    writeFileSync(
      path.join(directory, name),
      siteXml(new Map(Object.entries(site).map(([key, value]) => [key, String(value)]))),
    );
  }
}
