import type { PortRange } from '../../api/fields.ts';
import { invalid, quoted } from '../../api/refusal.ts';
import type { Run } from '../../api/run.ts';
import type { TargetSpec } from '../../api/target.ts';
import { logServersOf, resourceManagersOf } from '../../clients/hadoop/addresses.ts';
import { HadoopConfiguration } from '../../clients/hadoop/configuration.ts';
import type { KerberosLogin } from '../../clients/hadoop/kerberos.ts';
import type { Scheduler } from '../../clients/hadoop/queues.ts';
import { ResourceManager } from '../../clients/hadoop/resource-manager.ts';
import { HadoopSession } from '../../clients/hadoop/session.ts';
import type { MetastoreOptions } from '../../clients/hadoop/tokens/metastore.ts';
import { HttpClient } from '../../clients/http/client.ts';
import { ConfigurationError, orIfClusterFails } from '../../clients/http/errors.ts';
import type { TlsSettings } from '../../clients/http/pools.ts';
import type { ProxyChoice } from '../../clients/http/proxy.ts';
import type { Clock } from '../../clients/kube/clock.ts';
import { SharedLimit } from '../../clients/kube/shared-limit.ts';
import { ownUser, possibleUsers, usersOf } from '../../spark/policy/users.ts';
import type { Setting } from '../../spark/properties/settings.ts';
import type { TargetIdentity } from '../ownership.ts';
import { FileSystems } from './file-systems.ts';
import { connectPortsOn } from './render/connect-server.ts';
import { SharedFiles } from './submit/shared-files.ts';

export interface YarnOptions {
  identity: TargetIdentity;
  spec: TargetSpec;
  hadoopFiles: ReadonlyMap<string, Buffer>;
  tls?: TlsSettings | undefined;
  proxy?: ProxyChoice | undefined;
  /** The Kerberos login. Undefined without Kerberos, or if the backend is only used for rendering. */
  login?: KerberosLogin | undefined;
  clock: Clock;
  signal?: AbortSignal | undefined;
}

const schedulerTtl = 60_000;

function defaultStagingDirOf({ defaults }: TargetSpec): Setting | undefined {
  const value = defaults?.sparkConf?.['spark.yarn.stagingDir'];
  return value ? { value: String(value), field: 'spark.yarn.stagingDir' } : undefined;
}

/** The daemons of one YARN target, and the operator's identity there. The constructor does no I/O. */
export class YarnCluster {
  readonly identity: TargetIdentity;
  readonly user: string;
  readonly possibleUsers: ReadonlySet<string>;
  readonly isKerberos: boolean;
  readonly clock: Clock;
  readonly signal: AbortSignal | undefined;
  readonly hadoop: HadoopConfiguration;
  readonly session: HadoopSession;
  readonly resourceManagers: string[];
  readonly resourceManager: ResourceManager;
  readonly logServers: string[];
  readonly fileSystems: FileSystems;
  readonly sharedFiles: SharedFiles;
  /** The files that runs look up or write at once. */
  readonly stagingTurns = new SharedLimit({ capacity: 16 });
  readonly downloads: readonly string[];
  /** How to call a Hive metastore. Undefined without a Kerberos login. */
  readonly metastoreOptions: MetastoreOptions | undefined;
  /** `spark.yarn.stagingDir` in the target's defaults. */
  readonly defaultStagingDir: Setting | undefined;
  readonly connectPorts: PortRange;
  readonly #spec: TargetSpec;
  #scheduler: { readAt: number; value: Promise<Scheduler> } | undefined;

  constructor({ identity, spec, hadoopFiles, tls, proxy, login, clock, signal }: YarnOptions) {
    const { endpoints, kerberos, stagingFileSystem } = spec.yarn ?? {};
    const hadoop = new HadoopConfiguration(hadoopFiles);
    this.identity = identity;
    this.clock = clock;
    this.signal = signal;
    this.hadoop = hadoop;
    this.user = ownUser(spec);
    this.possibleUsers = possibleUsers(spec);
    this.isKerberos = kerberos !== undefined;
    if (hadoop.isKerberos !== this.isKerberos) {
      throw new ConfigurationError(
        `core-site.xml ${kerberos ? 'does not ask for Kerberos. Remove' : 'asks for Kerberos. Set'} spec.yarn.kerberos.`,
      );
    }
    this.session = new HadoopSession(new HttpClient({ signal, tls, proxy }), {
      user: this.user,
      isKerberos: this.isKerberos,
      negotiate: login?.negotiate,
    });
    this.resourceManagers = endpoints?.resourceManagers ?? resourceManagersOf(hadoop);
    this.resourceManager = new ResourceManager(this.session, this.resourceManagers);
    this.logServers = endpoints?.logServer ? [endpoints.logServer] : logServersOf(hadoop);
    this.fileSystems = new FileSystems({
      hadoop,
      session: this.session,
      staging: stagingFileSystem,
      gateways: endpoints?.webHdfs,
      others: spec.policy?.fileSystems ?? [],
    });
    this.sharedFiles = new SharedFiles(this.fileSystems.client());
    this.metastoreOptions = login && { startContext: login.startContext, tls, signal };
    this.downloads = spec.policy?.downloads ?? [];
    this.defaultStagingDir = defaultStagingDirOf(spec);
    this.connectPorts = connectPortsOn(spec);
    this.#spec = spec;
  }

  /** The users that a namespace's applications may run as. */
  usersOf(namespace: string): string[] {
    return usersOf(this.#spec, namespace);
  }

  /** The ResourceManager, which fails a run whose tokens it may not renew. A NameNode keeps the short name. */
  get tokenRenewer(): string {
    const host = this.hadoop.get('yarn.resourcemanager.hostname') ?? new URL(this.resourceManagers[0] ?? '').hostname;
    return (this.hadoop.get('yarn.resourcemanager.principal') ?? 'yarn').replace('_HOST', host);
  }

  /** The fields of a run's status by which a command finds its aggregated logs. */
  get logServerFields(): Pick<NonNullable<Run['yarn']>, 'logServer' | 'otherLogServers'> {
    const [logServer, ...others] = this.logServers;
    return { logServer, otherLogServers: others.length > 0 ? others : undefined };
  }

  /** A run keeps the user that it was submitted as, even if the target's user changes. */
  userOf(run: Run): string {
    return run.user ?? this.user;
  }

  /** A gateway may hide the scheduler. Runs then get priority 0 and no label, as they would from most queues. */
  scheduler(): Promise<Scheduler> {
    const now = this.clock.now().getTime();
    if (!this.#scheduler || now - this.#scheduler.readAt > schedulerTtl) {
      const unknown: Scheduler = { hasPriorities: true, queues: new Map() };
      this.#scheduler = {
        readAt: now,
        value: this.resourceManager.scheduler(this.user).catch(orIfClusterFails(unknown)),
      };
    }
    return this.#scheduler.value;
  }

  /** The folder in which a user's runs each get a staging directory. `base` is `spark.yarn.stagingDir`. */
  stagingRoot(user: string, base?: Setting): string {
    const { fileSystems } = this;
    if (!base) return `${fileSystems.homeOf(user)}/.sparkStaging`;
    const written = base.value.trim().slice(0, 1024).replace(/[^/]$/, '$&/');
    const [, scheme = fileSystems.defaultScheme, authority = '', path] =
      /^(?:(hdfs|viewfs):(?:\/\/([^/]*))?)?(\/(?:[-\w.]+\/)*)$/.exec(written) ?? [];
    const isPlain = path !== undefined && !/\/\.\.?\//.test(path);
    const found =
      isPlain &&
      fileSystems.locate({ scheme: scheme === 'viewfs' ? scheme : 'hdfs', authority, path: path + user }, base.field);
    if (found && found.fileSystem === fileSystems.stagingFs) return `${found.path}/.sparkStaging`;
    throw invalid(
      base.field,
      `${quoted(base.value)} must be a plain absolute path on the target's file system, ${fileSystems.stagingFs}.`,
    );
  }

  /** Whatever `base` is, the directory is named for this run alone. */
  stagingDirectory(id: string, user: string, base?: Setting): string {
    return `${this.stagingRoot(user, base)}/${id}`;
  }

  /** The directory is removed recursively, so an edited status must not be able to name any other. */
  stagingDirectoryOf({ id, yarn }: Run): string {
    const directory = yarn?.stagingDirectory ?? '';
    const isOwn = /^application_\d+_\d+$/.test(id) && directory.endsWith(`/.sparkStaging/${id}`);
    if (!isOwn) throw new Error(`status.run.yarn.stagingDirectory is not the staging directory of ${id}`);
    return directory;
  }
}
