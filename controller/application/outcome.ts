import { formatTime } from '../api/meta.ts';
import type { Outcome } from '../api/run.ts';
import type { Diagnosis } from '../backend/backend.ts';
import { clipEnd, clipStart } from '../telemetry/clip.ts';
import type { Redact } from '../telemetry/redaction.ts';
import type { Ending } from './decide.ts';

const budget = { evidence: 1400, logTail: 3072 };

/** Whole lines from the end of a log. Frames deep in a stack trace say little, and would crowd out the messages. */
function tailOf(log: string): string {
  const lines = log.trimEnd().split('\n');
  const isFrame = (line = ''): boolean => line.startsWith('\tat ');
  const telling = lines.filter(
    (line, index) => !isFrame(line) || !isFrame(lines[index - 1]) || !isFrame(lines[index - 2]),
  );
  return clipEnd(telling.join('\n'), budget.logTail).replace(/^….*\n/, '');
}

/** Redacts before it clips: a cut could leave too little of a secret to recognise. */
function failed({ reason, message, evidence, exitCode, logTail }: Diagnosis, redact: Redact): Omit<Outcome, 'time'> {
  return {
    result: 'Failed',
    message: evidence ? `${message} ${clipStart(redact(evidence), budget.evidence)}` : message,
    failure: { reason, exitCode, logTail: logTail && tailOf(redact(logTail)) },
  };
}

export function outcomeOf(ending: Ending, redact: Redact, now: Date): Outcome {
  const time = formatTime((ending.kind === 'ended' ? ending.time : undefined) ?? now);
  if (ending.kind === 'stopped') return { result: 'Stopped', time };
  if (ending.kind === 'forgotten') {
    const message = `${ending.why} It may have done none, some or all of its work, so it is not run again.`;
    return { ...failed({ reason: 'OutcomeUnknown', message }, redact), time };
  }
  return ending.diagnosis ? { ...failed(ending.diagnosis, redact), time } : { result: 'Succeeded', time };
}
