import { z } from 'zod';
import { controlFields } from '../../api/application-spec.ts';
import type { Application } from '../../api/application.ts';
import { annotations, labels } from '../../api/meta.ts';
import { liveHash, scopeOf, specHash, type HashScope, type SpecHashes } from './spec-hash.ts';

const controlSchema = z.object(controlFields).catch({});

/** The parts of an application's spec and metadata that `decide` reads. */
export interface DesiredState extends Omit<z.infer<typeof controlSchema>, 'restartNonce'> {
  deletedAt: Date | undefined;
  /** True if an annotation allows the application to be deleted without stopping its run. */
  abandoned: boolean;
  /** The shim and the Airflow provider kill an application by suspending it, so its time to live counts from then too. */
  expiresWhenSuspended?: boolean;
  /** The id of a run whose driver has stopped, according to the user's annotation. */
  assumedStopped: string | undefined;
  /** The spec's hash in the same `HashScope` as `status.specHash`, so that the two can be compared. */
  specHash: string;
  /** The spec's hash in the scope `any`, which covers the settings of both YARN and Nomad. Few passes need it. */
  fullHash: () => string;
  /** The hash of the settings that the run's cluster can change in place. Undefined if there is no run. */
  liveHash: string | undefined;
  restartNonce: string | undefined;
}

/** `hashes` are those of the whole spec, and must be given if the application's has been trimmed. */
export function desiredStateOf({ metadata, spec, status }: Application, hashes?: SpecHashes): DesiredState {
  const hashIn = (scope: HashScope): string => hashes?.[scope] ?? specHash(spec, scope);
  const { restartNonce, ...control } = controlSchema.parse(spec);
  return {
    ...control,
    deletedAt: metadata.deletionTimestamp === undefined ? undefined : new Date(metadata.deletionTimestamp),
    abandoned: metadata.annotations?.[annotations.abandonRun] === 'true',
    expiresWhenSuspended:
      metadata.labels?.[labels.shim] === 'true' || metadata.labels?.[labels.airflowTask] !== undefined,
    assumedStopped: metadata.annotations?.[annotations.assumeStopped],
    specHash: hashIn(scopeOf(status.specHash)),
    fullHash: () => hashIn('any'),
    liveHash: status.run && liveHash(spec, status.run.nomad ? 'nomad' : 'yarn'),
    restartNonce: restartNonce === undefined || restartNonce === '' ? undefined : String(restartNonce),
  };
}
