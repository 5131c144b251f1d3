import { setTimeout as sleep } from 'node:timers/promises';
import pRetry from 'p-retry';
import { applicationSchema, sparkApplications, type Application } from '../../api/application.ts';
import type { CallerReport } from '../../api/client.ts';
import { annotations } from '../../api/meta.ts';
import { driverStateOn } from '../../backend/client/driver-ui.ts';
import { HttpClient } from '../../clients/http/client.ts';
import { hasStatus } from '../../clients/kube/errors.ts';
import { isDeleting } from '../../clients/kube/object.ts';
import type { Caller } from '../credentials/kubernetes.ts';
import { describeState } from '../follow.ts';
import { printNote } from '../output.ts';
import type { DriverEndpoints } from './driver-endpoints.ts';

type DriverUpdate = Omit<CallerReport, 'run' | 'beat'>;

/** Renews a client-mode run's lease, and reports its driver's state to the operator, through an annotation. */
export class DriverReporter {
  readonly #caller: Caller;
  readonly #application: Application;
  readonly #endpoints: DriverEndpoints | undefined;
  readonly #http = new HttpClient();
  #last = { news: '', beat: 0, at: -Infinity, waitingFor: '' };

  /** `endpoints` are given where the operator supplies the executors. */
  constructor(caller: Caller, application: Application, endpoints: DriverEndpoints | undefined) {
    this.#caller = caller;
    this.#application = application;
    this.#endpoints = endpoints;
  }

  /** Resolves with why the run is over, or with undefined once `signal` aborts. It outlasts API server outages. */
  async keepReporting(signal: AbortSignal): Promise<string | undefined> {
    while (!signal.aborted) {
      const endReason = await this.#report().then(
        (current) => this.#endReason(current),
        (error: unknown) => (hasStatus(error, 404, 422) ? 'The SparkApplication was deleted.' : undefined),
      );
      if (endReason) return endReason;
      await sleep(1000, undefined, { signal }).catch(() => {});
    }
    return undefined;
  }

  reportEnd(exitCode: number): Promise<Application> {
    return pRetry(() => this.#send({ exitCode }), {
      retries: 4,
      shouldRetry: ({ error }) => !hasStatus(error, 403, 404, 422),
    });
  }

  async #report(): Promise<Application | undefined> {
    const { metadata, status } = this.#application;
    const { run } = status;
    const { address, ui } = this.#endpoints ?? {};
    const news = { address, ui, state: ui && run ? await driverStateOn(this.#http, ui, run) : undefined };
    const isDue = performance.now() - this.#last.at > ((run?.client?.leaseSeconds ?? 60) * 1000) / 6;
    if (isDue || JSON.stringify(news) !== this.#last.news) return this.#send(news);
    const object = await this.#caller.client.get(sparkApplications, metadata);
    return object && applicationSchema.parse(object);
  }

  async #send(news: DriverUpdate): Promise<Application> {
    const { metadata, status } = this.#application;
    const report: CallerReport = { run: status.run?.id ?? '', beat: ++this.#last.beat, ...news };
    const change = {
      metadata: { uid: metadata.uid, annotations: { [annotations.callerReport]: JSON.stringify(report) } },
    };
    const stored = await this.#caller.client.merge(sparkApplications, metadata, change);
    Object.assign(this.#last, { news: JSON.stringify(news), at: performance.now() });
    return applicationSchema.parse(stored);
  }

  #endReason(current: Application | undefined): string | undefined {
    if (!current || isDeleting(current.metadata)) return 'The SparkApplication was deleted.';
    const { run, applicationState: { state, errorMessage = '' } = {} } = current.status;
    if (run?.id !== this.#application.status.run?.id || run?.phase !== 'Sent' || run.stopReason)
      return describeState(current);
    // Where Spark asks for its executors by itself, it also logs why they are missing.
    if (this.#endpoints && state === 'RUNNING' && errorMessage && errorMessage !== this.#last.waitingFor) {
      this.#last.waitingFor = errorMessage;
      printNote(errorMessage);
    }
    return undefined;
  }
}
