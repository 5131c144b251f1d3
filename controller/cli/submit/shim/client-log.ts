import type { Application } from '../../../api/application.ts';
import { yarnIdOf } from '../../application-ids.ts';
import { describeState } from '../../follow.ts';
import { printNote } from '../../output.ts';
import { yarnReportOf, type YarnReport } from './report.ts';

function timestamp(now = new Date()): string {
  const date = [now.getFullYear() % 100, now.getMonth() + 1, now.getDate()];
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()];
  const join = (parts: number[], gap: string): string => parts.map((part) => String(part).padStart(2, '0')).join(gap);
  return `${join(date, '/')} ${join(time, ':')}`;
}

const log = (source: string, text: string): void => console.error(`${timestamp()} INFO ${source}: ${text}`);

function detailsOf({ diagnostics, queue, startTime, finalStatus, trackingUrl, user }: YarnReport): string {
  const fields = {
    diagnostics: diagnostics || 'N/A',
    queue,
    'start time': startTime,
    'final status': finalStatus,
    'tracking URL': trackingUrl,
    user,
  };
  return Object.entries(fields)
    .map(([name, value]) => `\n\t ${name}: ${value}`)
    .join('');
}

/**
 * Prints what spark-submit's YARN client logs, where callers look for it. Airflow takes the last word in the output
 * that begins with "application" for the id, so whatever is printed, the id comes after it.
 */
export class ClientLog {
  #id: string | undefined;
  #state = 'NEW';
  #shown = '';
  readonly #notes = new Set<string>();

  /** Prints what is new, and returns the report. */
  show(application: Application): YarnReport {
    const report = yarnReportOf(application);
    const isTaken = (application.status.executionAttempts ?? 0) > 0 || application.status.run?.phase === 'Sending';
    const id = isTaken ? yarnIdOf(application) : undefined;
    for (const warning of application.status.warnings ?? []) this.note(warning);
    if (id === undefined) {
      if (application.status.conditions && report.finalStatus === 'UNDEFINED') this.note(describeState(application));
      return report;
    }
    if (id !== this.#id) {
      log('Client', `Submitting application ${id} to ResourceManager`);
      log('YarnClientImpl', `Submitted application ${id}`);
    }
    this.#id = id;
    this.#state = report.state === 'NEW' ? 'ACCEPTED' : report.state;
    const details = detailsOf(report);
    if (details + this.#state !== this.#shown) {
      log('Client', details);
      this.#repeatId();
    }
    this.#shown = details + this.#state;
    return report;
  }

  /** Prints a note, once. */
  note(text: string): void {
    if (this.#notes.has(text)) return;
    this.#notes.add(text);
    printNote(text);
    this.#repeatId();
  }

  /** Prints the exception with which spark-submit ends. */
  showEnd({ finalStatus }: YarnReport): void {
    const end = finalStatus === 'KILLED' ? 'is killed' : 'finished with failed status';
    if (this.#id)
      console.error(`Exception in thread "main" org.apache.spark.SparkException: Application ${this.#id} ${end}`);
  }

  #repeatId(): void {
    if (this.#id) log('Client', `Application report for ${this.#id} (state: ${this.#state})`);
  }
}
