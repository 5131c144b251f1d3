import { holdersOf, renewTimeOf } from '../../api/connect-lease.ts';
import { endpointSchema, settingsOf, type ConnectStatus, type EndpointSettings } from '../../api/connect.ts';
import type { KubeObject } from '../../clients/kube/object.ts';
import { summarizeMetadata, type MetadataSummary, type Unreadable } from '../../clients/kube/summary.ts';
import { digestOf } from '../../text/digest.ts';
import { describeIssues } from '../../text/schema-issues.ts';

/** What the operator's cache keeps of a SparkConnect. */
export interface ActiveEndpoint {
  kind: 'active';
  metadata: MetadataSummary;
  settings: EndpointSettings;
  status: ConnectStatus;
}

export type EndpointSummary = ActiveEndpoint | (Unreadable & Pick<ActiveEndpoint, 'settings'>);

export function summarizeEndpoint(object: KubeObject): EndpointSummary {
  const known = { metadata: summarizeMetadata(object), settings: settingsOf(object['spec']) };
  const { data: status, error } = endpointSchema.shape.status.safeParse(object['status']);
  return status
    ? { kind: 'active', ...known, status }
    : { kind: 'unreadable', ...known, problem: describeIssues(error, ['status']) };
}

/** What it keeps of an endpoint's Lease. */
export interface LeaseSummary {
  metadata: MetadataSummary;
  renewTime: string | undefined;
  /** By annotation, a digest of its value. */
  holders: Map<string, string>;
}

/** One holder keeps a server awake as well as many. The others show once these have gone. */
const mostHolders = 32;

export function summarizeLease(object: KubeObject): LeaseSummary {
  const holders = [...holdersOf(object)].slice(0, mostHolders);
  return {
    metadata: summarizeMetadata(object),
    renewTime: renewTimeOf(object),
    holders: new Map(holders.map(([name, value]) => [name, digestOf([value])])),
  };
}
