import { expect } from 'chai';
import { decide } from '../../../../../controller/operator/application/decide/decide.ts';

const live = { kind: 'live', stage: 'running', executors: 0, details: {} };
const ended = (reason?: string) => ({ kind: 'ended', diagnosis: reason && { reason, message: '' }, details: {} });
const blocked = (reason: string) => ({ kind: 'blocked', cause: { reason, message: '' } });
const unsent = { kind: 'unsent' };
const forgotten = { kind: 'forgotten', why: '' };

function stepFor({
  state,
  phase,
  stopReason,
  observed = { kind: 'unasked' },
  edited = false,
  deleted = false,
  abandoned = false,
}) {
  const run = phase && {
    id: 'run',
    phase,
    stopReason,
    target: { name: 't', uid: 'u' },
    addresses: [],
    sends: 1,
    lingersUntil: phase === 'Lingering' ? '2030-01-02' : undefined,
  };
  const desired = { deletedAt: deleted ? new Date(0) : undefined, abandoned, specHash: edited ? 'new' : 'old' };
  const step = decide({
    desired,
    status: { applicationState: { state }, specHash: 'old', run },
    observed,
    now: new Date('2030-01-01'),
  } as never);
  return [step.kind, step['reason'] ?? step['ending']?.kind ?? []].flat().join(' ');
}

describe('the decision', () => {
  const table = [
    ['starts a new application', {}, 'submit'],
    ['does not start one that is being deleted', { deleted: true }, 'rest'],
    ['leaves a finished one alone', { state: 'COMPLETED', phase: 'Ended' }, 'rest'],
    ['leaves a refused one alone', { state: 'FAILED' }, 'rest'],
    ['runs a finished one again after an edit', { state: 'FAILED', phase: 'Ended', edited: true }, 'reset'],
    ['sends a run that never arrived', { phase: 'Sending', observed: unsent }, 'submit'],
    ['drops an unsent run after an edit', { phase: 'Staging', observed: unsent, edited: true }, 'conclude stopped'],
    ['adopts a run that did arrive', { phase: 'Sending', observed: live }, 'track'],
    ['never sends a forgotten run', { phase: 'Sending', observed: forgotten }, 'conclude forgotten'],
    ['stops a live run for an edit', { phase: 'Sent', observed: live, edited: true }, 'stop SpecChanged'],
    [
      'sees a stop through though the edit was undone',
      { phase: 'Sent', observed: live, stopReason: 'SpecChanged' },
      'stop SpecChanged',
    ],
    [
      'stops a live run for a deletion, abandoned or not',
      { phase: 'Sent', observed: live, deleted: true, abandoned: true },
      'stop Deleting',
    ],
    [
      'knows its own kill',
      { phase: 'Sent', observed: ended('KilledExternally'), stopReason: 'SpecChanged' },
      'conclude stopped',
    ],
    ["takes another's kill for a failure", { phase: 'Sent', observed: ended('KilledExternally') }, 'conclude ended'],
    [
      'keeps a success that came before its kill',
      { phase: 'Sent', observed: ended(), stopReason: 'SpecChanged' },
      'conclude ended',
    ],
    ['fences a run before anything new starts', { phase: 'Ending', edited: true }, 'cleanUp'],
    [
      'holds while the cluster is away, whatever is wanted',
      { phase: 'Sent', observed: blocked('ClusterUnreachable'), edited: true, deleted: true },
      'hold',
    ],
    [
      'abandons only what is being deleted',
      { phase: 'Sent', observed: blocked('ClusterUnreachable'), abandoned: true },
      'hold',
    ],
    [
      'abandons a run that it cannot stop',
      { phase: 'Sent', observed: blocked('StopRefused'), deleted: true, abandoned: true },
      'abandon',
    ],
    [
      'holds a run that may be on a cluster it has lost',
      { phase: 'Sending', observed: blocked('TargetChanged') },
      'hold',
    ],
    ['discards a run that cannot be on it', { phase: 'Staging', observed: blocked('TargetChanged') }, 'discard'],
    ['leaves a UI up after the end', { state: 'FAILED', phase: 'Lingering' }, 'rest'],
    ['removes that UI before an edit runs', { state: 'FAILED', phase: 'Lingering', edited: true }, 'cleanUp'],
    ['removes that UI for a deletion', { state: 'FAILED', phase: 'Lingering', deleted: true }, 'cleanUp'],
  ] as const;
  for (const [behaviour, situation, step] of table)
    it(behaviour, () => void expect(stepFor(situation as never)).to.equal(step));
});
