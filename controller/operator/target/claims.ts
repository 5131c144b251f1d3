import type { Run } from '../../api/run.ts';
import type { RunIdentity } from '../../backend/ownership.ts';

/** An open run, and the application whose status records it. */
export interface Claim {
  /** The key of the application whose run it is. */
  key: string;
  run: Run;
}

/** What an application's stored status says of its runs on one target. */
export interface StoredRuns {
  key: string;
  uid: string;
  runsBegun: number;
  /** The id and the shared folder of its open run. */
  inUse: string[];
  /** The ids of the runs that it has seen the end of. */
  closed: string[];
  isDeleting: boolean;
  /** `endless` is a stream or a Connect server that nobody is stopping. */
  needsTarget: 'no' | 'endless' | 'untilItEnds';
}

/** What targets need to know of applications: which runs they claim. Targets are known by name. */
export interface Claims {
  /** A target's open runs, from the cache. */
  onTarget: (target: string) => Claim[];
  countOn: (target: string) => number;
  of: (target: string, id: string) => Claim | undefined;
  /** Whether the cached application that sent the run has counted it, so that it is no news to that application. */
  hasCounted: (run: RunIdentity) => boolean;
  /** The keys of the cached applications that have the names for which these runs were sent. */
  namesakesOf: (target: string, runs: RunIdentity[]) => string[];
  /** Whether the operator watches a namespace. A run from an unwatched one may have an owner that is not cached. */
  watchesNamespace: (namespace: string) => boolean;
  /** Reads the API server and not the cache. Call this before doing anything that cannot be undone. */
  readFromApiServer: (target: string, namespace?: string) => Promise<StoredRuns[]>;
}
