import type { Run } from '../api/run.ts';

export interface Claim {
  /** The key of the application whose run it is. */
  key: string;
  run: Run;
}

/** What targets need to know of applications: which runs they claim. */
export interface Claims {
  /** A target's open runs by id, from the cache. */
  on: (targetUid: string) => ReadonlyMap<string, Claim>;
  /** Whether anything is known of a namespace. A run of one that is out of sight may well have an owner. */
  sees: (namespace: string) => boolean;
  /** The ids and shared folders of a target's open runs, from the API server itself. Ask this before doing what cannot be undone. */
  confirm: (targetUid: string, namespace?: string) => Promise<Set<string>>;
}
