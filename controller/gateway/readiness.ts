import { endpointCauseOf, settingsOf, type Endpoint } from '../api/connect.ts';
import { isDeleting } from '../clients/kube/object.ts';
import { CallError } from './grpc-status.ts';

/** A server that takes calls. */
export interface Serving {
  kind: 'serving';
  endpoint: Endpoint;
  address: string;
  applicationName: string;
}

/** The endpoint may serve soon. The same `topic` is waited for no longer than `seconds`. */
export interface Pending {
  kind: 'pending';
  topic: string;
  seconds: number;
  message: string;
}

/** A client gives a call ten minutes at the least. */
export const longestHoldSeconds = 540;
const operatorPatienceSeconds = 60;

/** What a call for this endpoint is to do now. Throws a CallError if waiting would not help. */
export function readinessOf(key: string, endpoint: Endpoint | undefined): Serving | Pending {
  if (!endpoint || isDeleting(endpoint.metadata))
    throw new CallError('NOT_FOUND', `SparkConnect ${key} does not exist.`);
  const { metadata, status } = endpoint;
  const settings = settingsOf(endpoint.spec);
  const { state, address, server } = status;
  if (settings.suspend) throw new CallError('FAILED_PRECONDITION', `SparkConnect ${key} is suspended.`);
  const awaitsRestart = (settings.restartNonce ?? status.restartNonce) !== status.restartNonce;
  if (address && server && !awaitsRestart)
    return { kind: 'serving', endpoint, address, applicationName: server.applicationName };
  if (status.observedGeneration !== metadata.generation || !server) {
    const message = 'The operator has not begun to start a server.';
    return { kind: 'pending', topic: 'operator', seconds: operatorPatienceSeconds, message };
  }
  const { reason, message } = endpointCauseOf(status);
  if (state === 'FAILED')
    throw new CallError('FAILED_PRECONDITION', `SparkConnect ${key} did not start. ${reason}: ${message}`);
  // The operator enforces the deadline. This only ends the wait if the operator is gone.
  const seconds = server.phase === 'Starting' ? settings.startDeadlineSeconds + 15 : longestHoldSeconds;
  return { kind: 'pending', topic: `${server.applicationName}/${server.phase}`, seconds, message };
}
