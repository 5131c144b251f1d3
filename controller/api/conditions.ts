import { formatTime, type Condition } from './meta.ts';

/** A condition without its time and generation. `holds` becomes the status "True" or "False". */
export interface ConditionValue {
  type: string;
  holds: boolean;
  reason: string;
  message?: string | undefined;
}

/** Builds the whole list of conditions. `lastTransitionTime` changes only when a condition's status does. */
export function stampConditions(
  values: ConditionValue[],
  { previous = [], generation, now }: { previous: Condition[] | undefined; generation: number; now: Date },
): Condition[] {
  return values.map(({ type, holds, reason, message = '' }) => {
    const status = holds ? 'True' : 'False';
    const unchanged = previous.find((condition) => condition.type === type && condition.status === status);
    const lastTransitionTime = unchanged?.lastTransitionTime ?? formatTime(now);
    return { type, status, reason, message, lastTransitionTime, observedGeneration: generation };
  });
}

export function findCondition(conditions: Condition[] | undefined, type: string): Condition | undefined {
  return conditions?.find((condition) => condition.type === type);
}
