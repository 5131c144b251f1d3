import type { Run } from '../../api/run.ts';
import type { Clock } from '../../kube/clock.ts';
import { TargetError } from '../errors.ts';
import { HttpClient } from '../http.ts';
import { addressesOf, type Addresses } from './addresses.ts';
import { HadoopConfiguration } from './configuration.ts';
import { ResourceManager } from './resource-manager.ts';
import { WebHdfs } from './webhdfs.ts';

export interface YarnOptions {
  targetUid: string;
  user: string;
  hadoopFiles: ReadonlyMap<string, Buffer>;
  clock: Clock;
  signal?: AbortSignal | undefined;
}

/** The daemons of one YARN target, and who we are there. Making one does no I/O. */
export class YarnCluster {
  readonly targetUid: string;
  readonly user: string;
  readonly clock: Clock;
  readonly hadoop: HadoopConfiguration;
  readonly addresses: Addresses;
  readonly http: HttpClient;
  readonly resourceManager: ResourceManager;
  readonly hdfs: WebHdfs;

  constructor({ targetUid, user, hadoopFiles, clock, signal }: YarnOptions) {
    this.targetUid = targetUid;
    this.user = user;
    this.clock = clock;
    this.hadoop = new HadoopConfiguration(hadoopFiles);
    if (this.hadoop.get('hadoop.security.authentication')?.toLowerCase() === 'kerberos') {
      throw new TargetError('core-site.xml asks for Kerberos, and this target has only simple authentication.');
    }
    this.addresses = addressesOf(this.hadoop);
    this.http = new HttpClient({ signal });
    this.resourceManager = new ResourceManager(this.http, this.addresses.resourceManagers);
    this.hdfs = new WebHdfs(this.http, this.addresses.nameNodes);
  }

  /** A run stays its own user's when the target's changes. */
  userOf(run: Run): string {
    return run.user ?? this.user;
  }

  stagingDirectory(id: string): string {
    const homes = (this.hadoop.get('dfs.user.home.dir.prefix') ?? '/user').replace(/\/$/, '');
    return `${homes}/${this.user}/.sparkStaging/${id}`;
  }

  /** This folder gets removed with all in it, so an edited status must not be able to name any other. */
  stagingDirectoryOf({ id, yarn }: Run): string {
    const directory = yarn?.stagingDirectory ?? '';
    const isOwn = /^application_\d+_\d+$/.test(id) && directory.endsWith(`/.sparkStaging/${id}`);
    if (!isOwn) throw new Error(`status.run.yarn.stagingDirectory is not the staging directory of ${id}`);
    return directory;
  }
}
