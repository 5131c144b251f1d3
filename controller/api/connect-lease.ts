import { z } from 'zod';
import type { Metadata } from './meta.ts';

// An endpoint's Lease tells the operator of calls. Each proxy that has calls keeps an annotation of its own on it, so
// that one proxy's release does not speak for another. Every write by a proxy also sets `renewTime`.

export const leaseNameOf = (endpoint: string): string => `${endpoint}-connect`;

export const holderPrefix = 'calls.outrigger.dev/';

/** How often a proxy with calls changes the value of its annotation. */
export const renewInterval = 3000;

/** How long it keeps the annotation after its last call. It is above `renewInterval`, and bridges a query's calls. */
export const linger = renewInterval + 1000;

/**
 * A proxy is also silent while the API server is away. So after its annotation is removed, it has time to write it again.
 * That is above `renewInterval` and the timeout of a request together.
 */
export const graceAfterRemoval = 35_000;

/** How long a silent proxy's calls may still come back. Spark itself drops a query that long after its client has left. */
export const holderTimeout = 300_000;

/** The annotations of the proxies that have calls. */
export function holdersOf({ metadata }: { metadata: Metadata }): Map<string, string> {
  return new Map(Object.entries(metadata.annotations ?? {}).filter(([key]) => key.startsWith(holderPrefix)));
}

const renewalSchema = z.object({ renewTime: z.string().optional() }).catch({});

/** It is by a proxy's clock, so it is only compared with its own earlier value. */
export const renewTimeOf = (lease: Record<string, unknown>): string | undefined =>
  renewalSchema.parse(lease['spec']).renewTime;
