import type { State } from '../api/application-status.ts';
import type { Cause, WaitReason } from '../api/reasons.ts';
import { isOpen, type Run } from '../api/run.ts';
import type { EndedRun, LiveRun, Observation } from '../backend/backend.ts';

export type StopReason = 'Deleting' | 'SpecChanged';

/** What could be learnt of an open run: an observation, why there is none, or that none was needed. */
export type Sight = Observation | { kind: 'blocked'; cause: Cause<WaitReason> } | { kind: 'unasked' };

export interface Situation {
  wanted: { deleted: boolean; abandoned: boolean; specHash: string };
  /** From status. `specHash` is that of the spec which the state, and the run if there is one, answer. */
  recorded: { state: State | undefined; specHash: string | undefined; run: Run | undefined };
  sight: Sight;
}

export type Ending = EndedRun | { kind: 'forgotten'; why: string } | { kind: 'stopped' };

export type Step =
  /** Nothing is left on the cluster and nothing is wanted: the finalizer can go. */
  | { kind: 'rest' }
  | { kind: 'abandon' }
  /** Forget the last result, for a new spec. */
  | { kind: 'reset' }
  /** Begin a run, or carry on sending one that the cluster provably never had. */
  | { kind: 'submit' }
  | { kind: 'track'; seen: LiveRun }
  | { kind: 'stop'; reason: StopReason }
  /** Record how the run ended. */
  | { kind: 'conclude'; ending: Ending }
  /** Fence the run, and only then count it as ended. */
  | { kind: 'release' }
  /** Count a run as ended that was never sent, and whose cluster is out of reach for good. */
  | { kind: 'discard' }
  | { kind: 'hold'; cause: Cause<WaitReason> };

export function isFinal(state: string | undefined): boolean {
  return state === 'COMPLETED' || state === 'FAILED';
}

function stopReasonOf({ wanted, recorded }: Situation, run: Run): StopReason | undefined {
  if (wanted.deleted) return 'Deleting';
  // A stop that has begun is seen through even if the edit is undone: the kill may have landed.
  return run.stopReason !== undefined || recorded.specHash !== wanted.specHash ? 'SpecChanged' : undefined;
}

function stepWithoutRun({ wanted, recorded }: Situation): Step {
  if (wanted.deleted) return { kind: 'rest' };
  if (!isFinal(recorded.state)) return { kind: 'submit' };
  return recorded.specHash === wanted.specHash ? { kind: 'rest' } : { kind: 'reset' };
}

function stepWhenBlocked({ wanted }: Situation, run: Run, cause: Cause<WaitReason>): Step {
  if (wanted.deleted && wanted.abandoned) return { kind: 'abandon' };
  if (cause.reason === 'TargetChanged' && run.phase === 'Staging') return { kind: 'discard' };
  return { kind: 'hold', cause };
}

function stepForOpenRun(situation: Situation, run: Run): Step {
  const { sight } = situation;
  const reason = stopReasonOf(situation, run);
  switch (sight.kind) {
    case 'blocked':
      return stepWhenBlocked(situation, run, sight.cause);
    case 'unasked':
      return { kind: 'release' };
    case 'unsent':
      return reason ? { kind: 'conclude', ending: { kind: 'stopped' } } : { kind: 'submit' };
    case 'live':
      return reason ? { kind: 'stop', reason } : { kind: 'track', seen: sight };
    case 'ended': {
      const isOurKill = run.stopReason !== undefined && sight.diagnosis?.reason === 'KilledExternally';
      return { kind: 'conclude', ending: isOurKill ? { kind: 'stopped' } : sight };
    }
    case 'forgotten':
      return { kind: 'conclude', ending: sight };
  }
}

/** Chooses an application's next step. A new run begins only when no run is open, and only `release` closes a sent one. */
export function decide(situation: Situation): Step {
  const { run } = situation.recorded;
  return isOpen(run) ? stepForOpenRun(situation, run) : stepWithoutRun(situation);
}
