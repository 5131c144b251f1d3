import { applicationKey, shortDigest, type Mark, type Sender } from '../../../api/mark.ts';
import type { OwnerFolder } from '../../../backend/ownership.ts';
import type { Clock } from '../../../clients/kube/clock.ts';

/** How a declared application finished. */
export interface Result extends Pick<Mark, 'spec' | 'nonce'> {
  /** In seconds since 1970. */
  time: number;
  /** `Completed`, or why it failed. */
  reason: string;
}

/** A result as the cluster keeps it. All of it is in a name, and the texts are digests as in a mark. */
export interface ResultRecord extends Result, Pick<Mark, 'application' | 'kubernetes'> {
  namespace: string;
  uid: string;
}

/** An application that git may create again. */
export interface Declared {
  namespace: string;
  name: string;
  uid: string;
  /** `new` has begun no run, so it may yet take its result from a record. */
  progress: 'new' | 'begun' | Result;
}

/** What the records are kept in step with. */
export interface DeclaredApplications {
  /** Changes whenever `on` may answer otherwise. */
  readonly version: number;
  on: (target: string) => Declared[];
  /** The namespaces that are watched. An undefined entry means all. */
  readonly scopes: (string | undefined)[];
}

export const uidDigest = (uid: string): string => shortDigest(uid).slice(0, 6);
const namespaceDigest = (namespace: string): string => shortDigest(namespace).slice(0, 4);

/** Stored data, like a mark. A Nomad Variable's whole path may have 128 characters. */
function nameOf({ namespace, application, spec, nonce, kubernetes, uid, time, reason }: ResultRecord): string {
  return [namespace, application, spec, nonce, kubernetes, uid, time.toString(36), reason].join('-');
}

function parseRecord(name: string): ResultRecord | undefined {
  if (!/^(\w*-){7}\w+$/.test(name)) return undefined;
  const [namespace = '', application = '', spec = '', nonce = '', ...rest] = name.split('-');
  const [kubernetes = '', uid = '', time = '', reason = ''] = rest;
  return { namespace, application, spec, nonce, kubernetes, uid, time: Number.parseInt(time, 36) || 0, reason };
}

export interface ResultOptions {
  folder: OwnerFolder;
  sender: Sender;
  applications: DeclaredApplications;
  clock: Clock;
  /** Whether the cluster remembers a run that another Kubernetes cluster sent for this application. */
  hasForeignRun: (application: string) => boolean;
  /** Whether git has long had the time to create whatever it holds. */
  isSettled: () => boolean;
}

const sweepInterval = 3_600_000;

/** Keeps a record on the cluster for each declared application of one target that has finished. */
export class ResultRecords {
  readonly #options: ResultOptions;
  /** By the application's key, then by name. */
  #stored = new Map<string, Map<string, ResultRecord>>();
  readonly #keys = new WeakMap<Declared, string>();
  #synced = { version: -1, at: -Infinity };

  constructor(options: ResultOptions) {
    this.#options = options;
  }

  /** The latest first. */
  of(application: string): ResultRecord[] {
    return [...(this.#stored.get(application)?.values() ?? [])].toSorted((a, b) => b.time - a.time);
  }

  async load(): Promise<void> {
    const names = await this.#options.folder.list('done');
    this.#stored = new Map();
    for (const record of [...names.keys()].flatMap((name) => parseRecord(name) ?? [])) this.#remember(record);
    this.#synced.version = -1;
  }

  /** Writes and removes records, if an application has changed. Stops as soon as `mayWrite` is false. */
  async sync(mayWrite: () => boolean): Promise<void> {
    const { applications, sender, clock } = this.#options;
    const current = { version: applications.version, at: clock.now().getTime() };
    if (current.version === this.#synced.version && current.at - this.#synced.at < sweepInterval) return;
    const declared = new Map(applications.on(sender.target).map((one) => [this.#keyOf(one), one]));
    for (const key of new Set([...declared.keys(), ...this.#stored.keys()])) {
      if (!mayWrite()) return;
      await this.#syncOne(key, declared.get(key));
    }
    this.#synced = current;
  }

  #keyOf(declared: Declared): string {
    const key = this.#keys.get(declared) ?? applicationKey(this.#options.sender.target, declared);
    this.#keys.set(declared, key);
    return key;
  }

  #remember(record: ResultRecord): void {
    const records = this.#stored.get(record.application) ?? new Map<string, ResultRecord>();
    this.#stored.set(record.application, records.set(nameOf(record), record));
  }

  /** The new record is written before the old is removed. */
  async #syncOne(application: string, declared: Declared | undefined): Promise<void> {
    const { folder } = this.#options;
    const wanted = declared && this.#recordOf(application, declared);
    const wantedName = wanted && nameOf(wanted);
    if (wanted && !this.#stored.get(application)?.has(nameOf(wanted))) {
      await folder.touch('done', nameOf(wanted));
      this.#remember(wanted);
    }
    const records = this.#stored.get(application);
    for (const [name, record] of records ?? []) {
      if (wanted ? name === wantedName : this.#isKept(record, declared)) continue;
      await folder.remove('done', name);
      records?.delete(name);
    }
    if (records?.size === 0) this.#stored.delete(application);
  }

  #recordOf(application: string, { namespace, uid, progress }: Declared): ResultRecord | undefined {
    if (typeof progress === 'string') return undefined;
    const { kubernetes } = this.#options.sender;
    return { ...progress, application, kubernetes, namespace: namespaceDigest(namespace), uid: uidDigest(uid) };
  }

  /** For an application that has no result now, or does not exist. */
  #isKept(record: ResultRecord, declared: Declared | undefined): boolean {
    const { applications, sender, hasForeignRun, isSettled } = this.#options;
    const isWatched = applications.scopes.some((scope) => !scope || namespaceDigest(scope) === record.namespace);
    if (!isWatched || declared?.progress === 'new') return true;
    // A record of our own keeps the next application of this name from taking the other cluster's run once more.
    if (record.kubernetes === sender.kubernetes) return hasForeignRun(record.application);
    return !declared && !isSettled();
  }
}
