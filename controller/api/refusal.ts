import type { Cause, FailureReason } from './reasons.ts';

/** The error for a run that can never work as specified. Its message gives the field, the value and the fix. */
export class Refusal extends Error implements Cause<FailureReason> {
  override readonly name = 'Refusal';
  readonly reason: FailureReason;

  constructor(reason: FailureReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

export function invalid(field: string, problem: string): Refusal {
  return new Refusal('InvalidSpec', `${field}: ${problem}`);
}

/** Quotes a user's value for a message, and shortens it if it is long. */
export function quoted(value: string): string {
  return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
}
