import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, isFinal } from '../api/application-status.ts';
import type { Application } from '../api/application.ts';
import type { ClientRun } from '../api/client.ts';
import type { LogReader } from '../backend/backend.ts';
import { driverOf, kindOfRun } from '../backend/kinds.ts';
import { ClusterError } from '../clients/http/errors.ts';
import { getApplication, type Caller, type CallerFlags } from './credentials/kubernetes.ts';
import { currentState } from './follow.ts';

export interface LogsFlags extends CallerFlags {
  follow?: boolean;
  stderr?: boolean;
  executor?: string;
}

const maxConsecutiveFailures = 10;

/** Prints each byte of a log once, however often `print` is called. */
class LogPrinter {
  hasFoundLog = false;
  #driver: string | undefined;
  #reader: LogReader | undefined;

  async print(driver: string | undefined, open: () => Promise<LogReader | undefined>): Promise<void> {
    const reader = driver === this.#driver ? undefined : await open();
    if (reader) {
      // What the last attempt wrote at its very end comes before the next attempt's log.
      await this.#printNew().catch(() => undefined);
      this.#driver = driver;
      this.#reader = reader;
    }
    await this.#printNew();
  }

  async #printNew(): Promise<void> {
    const piece = await this.#reader?.readNew();
    if (!piece) return;
    this.hasFoundLog = true;
    if (piece.hasGap) console.error('outrigger: An older part of the log is out of reach, and is left out.');
    if (!process.stdout.write(piece.content)) await once(process.stdout, 'drain');
  }
}

function hasEnded(application: Application): boolean {
  const state = currentState(application);
  return isFinal(state) || state === 'SUSPENDED';
}

function whereClientLogsAre({ job, namespace }: ClientRun, executor: string | undefined, id = 'ID'): string {
  if (executor !== undefined)
    return `In client mode on YARN the executors are the driver's own. Use: yarn logs -applicationId ${id}`;
  return job
    ? `The driver runs in a pod. Use: kubectl logs job/${job.name} --namespace ${namespace}`
    : "The driver runs on its caller's machine, and prints there.";
}

/** Opens a log with the caller's own credentials. Undefined while its process has not been placed. */
export async function logReaderOf(
  { status: { run, sparkApplicationId } }: Application,
  { stderr, executor }: LogsFlags,
  lastBytes?: number,
): Promise<LogReader | undefined> {
  if (!run) return undefined;
  const kind = kindOfRun(run);
  if (run.client && (executor === undefined || !kind.suppliesExecutors))
    throw new Error(whereClientLogsAre(run.client, executor, sparkApplicationId));
  return kind.logReader(run, { stream: stderr ? 'stderr' : 'stdout', executor, lastBytes });
}

/** Changes when there is another log to read. In client mode, each run's executors have theirs. */
export const logSourceOf = ({ status: { run } }: Application): string | undefined =>
  driverOf(run) ?? (run?.client && run.id);

function missingLogError(application: Application, { executor }: LogsFlags): Error {
  const { metadata, status } = application;
  const { reason, message } = causeOf(status);
  const why = status.conditions ? `${reason}: ${message}` : 'No operator has seen it yet.';
  if (executor !== undefined)
    return new Error(
      `No log was found of executor ${executor} of "${metadata.name}". ${hasEnded(application) ? 'Its cluster no longer keeps it, or it never started' : 'It may not have started'}. ${why}`,
    );
  if (!hasEnded(application))
    return new Error(`The driver of "${metadata.name}" has not started; -f waits for it. ${why}`);
  return new Error(
    `The log of "${metadata.name}" ${logSourceOf(application) ? 'is no longer kept by its cluster' : 'does not exist, as no driver started'}. ${why}`,
  );
}

function withTokenAdvice(error: unknown, { status }: Application): unknown {
  const advice = status.run && kindOfRun(status.run).advice.logDenied;
  const isDenied = error instanceof ClusterError && error.status === 403;
  return advice && isDenied ? new Error(`${error.message} ${advice}`) : error;
}

export async function printLog(caller: Caller, name: string, flags: LogsFlags): Promise<void> {
  const printer = new LogPrinter();
  for (let failures = 0; ; await sleep(1000)) {
    // The state is read first, so that the last read of the log comes after the end.
    const application = await getApplication(caller, name);
    const isLastRead = !flags.follow || hasEnded(application);
    const isOfEarlierSpec = !isLastRead && !printer.hasFoundLog && application.status.run?.phase === 'Ended';
    try {
      if (!isOfEarlierSpec) await printer.print(logSourceOf(application), () => logReaderOf(application, flags));
      failures = 0;
    } catch (error) {
      failures += 1;
      if (isLastRead || !(error instanceof ClusterError) || failures >= maxConsecutiveFailures)
        throw withTokenAdvice(error, application);
    }
    if (isLastRead && !printer.hasFoundLog) throw missingLogError(application, flags);
    if (isLastRead) return;
  }
}
