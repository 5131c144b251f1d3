import { stack } from '../support/processes/stack.ts';
import type { Cluster } from './cluster.ts';
import { filledIn, type Placeholders } from './recording.ts';
import { complete, createAgain, downtime } from './stored-objects.ts';

/** Brings back what a release left in the API server and on one cluster. No operator may be running. */
export class Restorer {
  /** By kind and name: what the release stored, with this machine's values, and what the API server made of it. */
  readonly restored = new Map<string, { wanted; found }>();
  readonly #cluster: Cluster;
  readonly #recording;
  readonly #age: number;
  #placeholders: Placeholders = {};

  constructor(cluster: Cluster, recording) {
    this.#cluster = cluster;
    this.#recording = recording;
    this.#age = Date.now() - Date.parse(recording.recordedAt);
  }

  async restoreTarget() {
    const { fixture, placeholders } = this.#cluster;
    // The proxy stands for drivers that are long gone, so that no address is one that the test does not own.
    this.#placeholders = {
      ...placeholders,
      NAMESPACE: fixture.name,
      STACK: stack.directory,
      OTHER_ADDRESS: placeholders['PROXY'],
    };
    const { target } = this.#recording;
    const { uid } = await createAgain(fixture.targets, filledIn(target, this.#placeholders));
    Object.assign(this.#placeholders, { TARGET_UID: uid, TARGET_PREFIX: uid.slice(0, 8) });
    await this.#complete(fixture.targets, filledIn(target, this.#placeholders), this.#age - downtime);
  }

  restoreApplications() {
    return Promise.all(this.#recording.applications.map((application) => this.#restoreApplication(application)));
  }

  /**
   * The API server sets the time of creation itself, and no tick before that is ever due. So a schedule's times are moved
   * with its creation, which puts its ticks a few seconds ahead: restore it just before the operator starts.
   */
  async restoreSchedules() {
    const { schedules } = this.#cluster;
    const restore = async (recorded) => {
      const { runs, ...schedule } = recorded;
      const { uid, creationTimestamp } = await createAgain(schedules, schedule);
      const age = Date.parse(creationTimestamp) - Date.parse(schedule.metadata.creationTimestamp);
      await this.#complete(schedules, filledIn(schedule, this.#placeholders), age);
      for (const run of runs) await this.#restoreApplication(run, { OWNER_UID: uid });
    };
    await Promise.all(this.#recording.schedules.map(restore));
  }

  async #restoreApplication(recorded, inherited: Placeholders = {}) {
    const { onCluster, ...application } = recorded;
    const { applications } = this.#cluster.fixture;
    const { uid, name } = await createAgain(applications, filledIn(application, inherited));
    const known = { ...this.#placeholders, ...inherited, UID: uid };
    const own = onCluster && (await this.#cluster.replay(name, onCluster, known));
    await this.#complete(applications, filledIn(application, { ...known, ...own }), this.#age - downtime);
  }

  async #complete(objects, object, milliseconds: number) {
    const pair = await complete(objects, object, milliseconds);
    this.restored.set(`${pair.found.kind}/${object.metadata.name}`, pair);
  }
}
