import { setForEachRun } from '../../../spark/flags/job-spec.ts';

/** Properties that YARN's REST API cannot carry, or that the operator sets. They are refused, not silently dropped. */
const refused: [RegExp, string][] = [
  [
    /^spark\.(yarn\.driver\.resource|driver\.resource)\./,
    "YARN's REST API gives a driver only memory and cores. Give the resource to the executors, or use client mode.",
  ],
  [
    /^spark\.yarn\.am\.tokenConfRegex$/,
    "YARN's REST API cannot carry it. Put the other cluster in the ResourceManager's own configuration.",
  ],
  [setForEachRun, 'It is set for each run. Remove it.'],
];

/** Undefined for a property that can be set. */
export const whyRefused = (name: string): string | undefined => refused.find(([pattern]) => pattern.test(name))?.[1];
