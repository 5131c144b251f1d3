import type { Cause, FailureReason } from '../api/reasons.ts';
import type { Run } from '../api/run.ts';
import type { RunPlan } from '../spark/plan.ts';

/** The resource that a run belongs to. */
export interface Owner {
  namespace: string;
  name: string;
  uid: string;
}

/** What a cluster tells of a run besides its state. Whatever is undefined stays as it was last seen. */
export interface Details {
  sparkApplicationId?: string | undefined;
  webUIAddress?: string | undefined;
  logAddress?: string | undefined;
  yarn?: { driverContainer: string; driverNode: string } | undefined;
}

/** Its texts are the cluster's own: bounded, but not yet redacted. */
export interface Diagnosis extends Cause<FailureReason> {
  /** The cluster's or the driver's own words, to follow the message. */
  evidence?: string | undefined;
  exitCode?: number | undefined;
  logTail?: string | undefined;
}

export interface LiveRun {
  kind: 'live';
  stage: 'queued' | 'running';
  /** The cluster's reason for a wait, not yet redacted. */
  waitingFor?: string | undefined;
  executors: number;
  details: Details;
}

export interface EndedRun {
  kind: 'ended';
  /** Undefined if it succeeded. */
  diagnosis: Diagnosis | undefined;
  time: Date | undefined;
  details: Details;
}

export type Observation =
  | LiveRun
  | EndedRun
  /** The cluster does not have it, and provably never had. */
  | { kind: 'unsent' }
  /** The cluster does not have it, and may have run it. */
  | { kind: 'forgotten'; why: string };

export interface SurveyedRun {
  observation: LiveRun;
  /** The namespace of the resource that it names as its owner; undefined if we cannot have submitted it. */
  namespace: string | undefined;
}

export type Reservation = Pick<Run, 'id' | 'addresses' | 'user' | 'yarn'>;

/** A plan that this backend has found nothing wrong with. Each method may also throw a Refusal. */
export interface Submission {
  warnings: string[];
  /** What would be sent, with a placeholder for what only the cluster knows. Does no I/O. */
  preview: () => object;
  /** Checks the plan against the cluster and picks the run's id. Leaves nothing behind. */
  reserve: () => Promise<Reservation>;
  /** Stores what the run needs, without touching what an earlier call stored, and returns the call that starts it. */
  stage: (run: Run) => Promise<() => Promise<void>>;
}

/** One target's cluster. Any method that does I/O may throw a ClusterError. */
export interface Backend {
  readonly kind: 'yarn';
  /** Whether this is the cluster that the run was sent to. If not, nothing it says of the run means anything. */
  holds: (run: Run) => boolean;
  /** Tries everything that a new run would need, and returns the cluster's version. */
  check: () => Promise<string>;
  /** Throws a Refusal for a plan that can never run here. Does no I/O. */
  prepare: (plan: RunPlan, owner: Owner) => Submission;
  observe: (run: Run) => Promise<Observation>;
  /** Every live run marked as this target's, by id, in a number of requests that does not grow with theirs. */
  survey: () => Promise<Map<string, SurveyedRun>>;
  /** Asks for the run's end. Only a later observation tells that it came. */
  stop: (run: Run, why: string) => Promise<void>;
  /** Removes what the run needs to start, so that a late sender starts nothing. True once nothing of it is live. */
  release: (run: Run) => Promise<boolean>;
  /** Ends and removes a surveyed run that no resource claims. */
  evict: (id: string) => Promise<void>;
}

/** One log of one process, read with the caller's own identity. */
export interface LogReader {
  /** Changes when the cluster starts the process anew. */
  source: string;
  /** What the log holds from `offset` on, or from later if the start is out of reach. Undefined if there is no log. */
  readFrom: (offset: number) => Promise<{ offset: number; content: Buffer } | undefined>;
}
