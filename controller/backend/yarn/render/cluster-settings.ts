import type { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import type { Location } from '../../../clients/hadoop/mount-table.ts';

export type RemotePath = Record<'scheme' | 'authority' | 'path', string>;

/** Says which HDFS a URI stands for. Each method throws a Refusal for one that the target does not allow. */
export interface FileLocator {
  /** The URI of the HDFS with this authority. */
  uriOf: (authority: string, field: string) => string;
  /** Where an `hdfs:` or `viewfs:` path is. Undefined if it is not on HDFS. */
  locate: (file: RemotePath, field: string) => Location | undefined;
  /** The URI of each HDFS that is mounted in the `viewfs:` with this authority. */
  mountedIn: (authority: string, field: string) => string[];
}

/** What rendering may know of a YARN target: its settings, and nothing that can call it. */
export interface ClusterSettings {
  isKerberos: boolean;
  hadoop: HadoopConfiguration;
  fileSystems: FileLocator;
  /** The URL prefixes that the operator may download from. */
  downloads: readonly string[];
}
