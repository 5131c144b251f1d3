import { sparkApplications } from '../../api/application.ts';
import { callerReportSchema, type CallerReport, type ClientRun } from '../../api/client.ts';
import { annotations } from '../../api/meta.ts';
import type { Run } from '../../api/run.ts';
import { jsonOf } from '../../clients/http/client.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import type { Clock } from '../../clients/kube/clock.ts';
import { keyOf, type KubeObject } from '../../clients/kube/object.ts';
import type { Kept, Store } from '../../clients/kube/store.ts';
import type { Diagnosis, EndedRun } from '../backend.ts';
import { stoppedByUs, type DriverObservation } from './driver-observation.ts';

const ended = (diagnosis: Diagnosis | undefined): EndedRun => ({
  kind: 'ended',
  diagnosis,
  time: undefined,
  details: {},
});

/** Observes drivers that callers run on their own machines, through the reports that they write to an annotation. */
export class ExternalDrivers {
  readonly #store: Pick<Store<Kept>, 'get'>;
  readonly #client: Pick<KubeClient, 'get'>;
  readonly #clock: Clock;
  /**
   * The last heartbeat of each run. `at` is by the operator's clock, so a caller's clock does not matter, and a restart
   * of the operator renews every lease.
   */
  readonly #heartbeats = new Map<string, { beat: number | undefined; at: number }>();

  constructor(applications: Pick<Store<Kept>, 'get'>, client: Pick<KubeClient, 'get'>, clock: Clock) {
    this.#store = applications;
    this.#client = client;
    this.#clock = clock;
  }

  async observe({ id, stopReason }: Run, client: ClientRun): Promise<DriverObservation> {
    const { leaseSeconds = 60 } = client;
    let report = this.#readReport(id, this.#store.get(keyOf(client)));
    // The operator's own watch may be what has gone silent, so the API server is asked directly.
    if (this.#sinceHeartbeat(id) >= leaseSeconds * 1000)
      report = this.#readReport(id, await this.#readAfresh(id, client));
    if (stopReason !== undefined && report?.exitCode !== 0) return stoppedByUs;
    if (report?.exitCode !== undefined) {
      const { exitCode } = report;
      return ended(
        exitCode
          ? {
              reason: 'DriverFailed',
              exitCode,
              message: `Exit code ${exitCode}: the driver on the caller's machine ended with an error.`,
            }
          : undefined,
      );
    }
    const revisitIn = leaseSeconds * 1000 - this.#sinceHeartbeat(id);
    if (revisitIn <= 0)
      return ended({
        reason: 'CallerLost',
        message: `Nothing was heard from the driver's caller for ${leaseSeconds} seconds.`,
      });
    if (!report)
      return {
        kind: 'live',
        stage: 'queued',
        executors: 0,
        details: {},
        waitingFor: 'The caller has not started the driver yet.',
        revisitIn,
      };
    const { address, state, ui } = report;
    return { kind: 'running', driver: address && state ? { address, ...state } : undefined, ui, revisitIn };
  }

  forget(id: string): void {
    this.#heartbeats.delete(id);
  }

  /** A caller cannot renew its lease while the API server is down, so a failed read starts the lease anew. */
  async #readAfresh(id: string, client: ClientRun): Promise<KubeObject | undefined> {
    try {
      return await this.#client.get(sparkApplications, client);
    } catch (error) {
      this.forget(id);
      throw error;
    }
  }

  #sinceHeartbeat(id: string): number {
    return this.#clock.now().getTime() - (this.#heartbeats.get(id)?.at ?? 0);
  }

  #readReport(id: string, application: Kept | undefined): CallerReport | undefined {
    const body = Buffer.from(application?.metadata.annotations?.[annotations.callerReport] ?? '');
    const parsed = callerReportSchema.safeParse(jsonOf({ body })).data;
    const report = parsed?.run === id ? parsed : undefined;
    const last = this.#heartbeats.get(id);
    if (!last || (report?.beat ?? -1) > (last.beat ?? -1))
      this.#heartbeats.set(id, { beat: report?.beat, at: this.#clock.now().getTime() });
    return report;
  }
}
