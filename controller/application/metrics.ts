import { z } from 'zod';
import { failureReasons, progressReasons, waitReasons } from '../api/reasons.ts';
import type { KubeObject } from '../kube/object.ts';
import type { Metrics } from '../telemetry/metrics.ts';
import { isFinal } from './decide/decide.ts';

const text = z.string().optional();
const statusSummarySchema = z
  .object({
    observedGeneration: z.number().optional(),
    applicationState: z.object({ state: text }).optional(),
    conditions: z.array(z.object({ type: z.string(), reason: z.string() })).optional(),
    executionAttempts: z.number().optional(),
    executors: z.object({ running: z.number() }).optional(),
    lastSubmissionAttemptTime: text,
    terminationTime: text,
    waiting: z.object({ since: z.string() }).optional(),
    usage: z.object({ memorySeconds: z.number(), vcoreSeconds: z.number() }).optional(),
    history: z.array(z.object({ id: text, startTime: text, endTime: text, reason: z.string() })).optional(),
  })
  .catch({});
type StatusSummary = z.infer<typeof statusSummarySchema>;

const failedSubmissionReasons = new Set([
  'InvalidSpec',
  'PolicyViolation',
  'ExceedsClusterLimit',
  'FileNotFound',
  'SubmissionRejected',
  'Unschedulable',
]);
const knownReasons = new Set(Object.keys({ ...waitReasons, ...progressReasons, ...failureReasons }));

function reasonOf({ conditions }: StatusSummary): string {
  const reason = conditions?.find(({ type }) => type === 'Ready')?.reason ?? '';
  return knownReasons.has(reason) ? reason : 'Unseen';
}

const secondsBetween = (from: string | undefined, to: number): number =>
  Math.max((to - Date.parse(from ?? '')) / 1000, 0);

/** One change of an application's stored status. */
interface Change {
  before: StatusSummary;
  after: StatusSummary;
  labels: { target: string };
  /** Seconds since the application was created. */
  age: number;
}

function countProgress(metrics: Metrics, { before, after, labels, age }: Change): void {
  if ((before.observedGeneration ?? -1) < 0 && (after.observedGeneration ?? -1) >= 0) metrics.applications.inc(labels);
  const isFirstRun = after.history === undefined;
  if ((after.executionAttempts ?? 0) > (before.executionAttempts ?? 0)) {
    metrics.submissions.inc(labels);
    if (isFirstRun) for (const metric of metrics.submitLatency) metric.observe(labels, age);
  }
  if (isFirstRun && after.applicationState?.state === 'RUNNING' && before.applicationState?.state !== 'RUNNING')
    for (const metric of metrics.startLatency) metric.observe(labels, age);
}

function countEnd(metrics: Metrics, { before, after, labels }: Change): void {
  const [last, earlier] = [after.history?.at(-1), before.history?.at(-1)];
  if (last && failedSubmissionReasons.has(last.reason) && JSON.stringify(last) !== JSON.stringify(earlier))
    metrics.failedSubmissions.inc(labels);
  const state = after.applicationState?.state;
  if (!isFinal(state) || state === before.applicationState?.state) return;
  const isFailed = state === 'FAILED';
  (isFailed ? metrics.failures : metrics.successes).inc(labels);
  if (isFailed) metrics.failuresByReason.inc({ ...labels, reason: reasonOf(after) });
  const seconds = secondsBetween(after.lastSubmissionAttemptTime, Date.parse(after.terminationTime ?? ''));
  if (after.executionAttempts && seconds >= 0)
    (isFailed ? metrics.failureSeconds : metrics.successSeconds).observe(labels, seconds);
}

function countUsage(
  metrics: Metrics,
  { before, after: { usage } }: Change,
  labels: { target: string; namespace: string },
): void {
  if (!usage || before.usage) return metrics.addNamespace(labels);
  metrics.coreSeconds.inc(labels, Math.max(usage.vcoreSeconds, 0));
  metrics.memorySeconds.inc(labels, Math.max(usage.memorySeconds, 0) * 2 ** 20);
}

/** Updates the counters for one change of status. Only stored changes count, so a repeated pass counts once. */
export function recordChangeMetrics(
  metrics: Metrics,
  [previous, current]: [KubeObject, KubeObject],
  { target, now }: { target: string; now: Date },
): void {
  const change = {
    before: statusSummarySchema.parse(previous['status']),
    after: statusSummarySchema.parse(current['status']),
    labels: { target },
    age: secondsBetween(current.metadata.creationTimestamp, now.getTime()),
  };
  countProgress(metrics, change);
  countEnd(metrics, change);
  countUsage(metrics, change, { target, namespace: current.metadata.namespace ?? '' });
}

/** An unfinished application. `seconds` is undefined unless it waits for a slot. */
interface Wait {
  labels: { target: string; namespace: string };
  seconds: number | undefined;
}

function setWaitGauges({ waiting, longestWait }: Metrics, waits: Wait[]): void {
  for (const gauge of [waiting, longestWait]) gauge.reset();
  for (const { labels, seconds } of waits.toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0))) {
    waiting.inc(labels, Number(seconds !== undefined));
    longestWait.set(labels, seconds ?? 0);
  }
}

/** Sets the gauges from the applications' current status. Each application is paired with its target's name. */
export function setApplicationGauges(
  metrics: Metrics,
  targets: string[],
  applications: [KubeObject, string][],
  now: Date,
): void {
  for (const gauge of [metrics.running, metrics.executors, metrics.unfinished]) gauge.reset();
  for (const target of targets) for (const gauge of [metrics.running, metrics.executors]) gauge.set({ target }, 0);
  const waits: Wait[] = [];
  for (const [{ metadata, status }, target] of applications) {
    const summary = statusSummarySchema.parse(status);
    const state = summary.applicationState?.state;
    if (isFinal(state)) continue;
    const labels = { target, namespace: metadata.namespace ?? '' };
    metrics.addNamespace(labels);
    waits.push({ labels, seconds: summary.waiting && secondsBetween(summary.waiting.since, now.getTime()) });
    metrics.unfinished.inc({ target, reason: reasonOf(summary) });
    if (state === 'RUNNING') metrics.running.inc({ target });
    if (summary.executors) metrics.executors.inc({ target }, summary.executors.running);
  }
  setWaitGauges(metrics, waits);
}
