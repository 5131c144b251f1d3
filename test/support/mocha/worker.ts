import { usePortShare } from '../../../hack/stack/ports.ts';

// Most tests wait more than they work, so several files run at once, each in a worker process, on one stack. A worker
// labels its namespaces and targets, and its operators serve only those. A test that restarts a daemon, changes what
// all tests share, or needs an operator that serves everything has "(exclusive)" in its title, and runs alone.

export const workerCount = 3;

/** Undefined in a test that has the stack to itself. */
export const worker = process.env['MOCHA_WORKER_ID'];

if (worker) usePortShare(Number(worker), workerCount);

export const workerLabels = worker ? { worker } : {};

export const workerFlags = worker
  ? [`--namespace-selector=worker=${worker}`, `--target-selector=worker=${worker}`]
  : [];

export function requireExclusive(action: string) {
  if (worker) throw new Error(`A test that ${action} needs "(exclusive)" in its title.`);
}
