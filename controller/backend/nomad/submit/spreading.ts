import { z } from 'zod';
import { listOf, type JobDefinition } from '../../../clients/nomad/schemas.ts';

// Nomad spreads only the allocations of one job, and packs different jobs onto the fullest node. Each executor is a job,
// and a dispatch copies its parent. So the parent is given an affinity against the nodes that have the most executors.

/** The nodes that have at least their share of the run's executors. `nodes` has an entry for each executor. */
export function crowdedNodes(nodes: string[]): string[] {
  const counts = new Map<string, number>();
  for (const node of nodes) counts.set(node, (counts.get(node) ?? 0) + 1);
  return [...counts.keys()].filter((node) => (counts.get(node) ?? 0) >= nodes.length / counts.size).toSorted();
}

/** Executors that are dispatched together may land on one node, so a wave is a small part of those that are placed. */
export const waveSize = (placed: number): number => Math.max(1, Math.floor(placed / 8));

/** The first member of our affinity's set, which is no node's id and tells it from a template's. */
const mark = 'outrigger';

const affinities = listOf(z.looseObject({ RTarget: z.string().catch(''), Weight: z.number().catch(0) })).catch([]);
const holder = z.object({ Affinities: affinities });
const jobSchema = holder.extend({ TaskGroups: listOf(holder.extend({ Tasks: listOf(holder) })) });

/** Returns the executors' job with an affinity against these nodes, or undefined if that is what it has. */
export function avoiding(job: JobDefinition, nodes: string[]): JobDefinition | undefined {
  const { Affinities, TaskGroups } = jobSchema.parse(job);
  const current = Affinities.find(({ RTarget }) => RTarget.startsWith(`${mark},`));
  const RTarget = nodes.length > 0 ? [mark, ...nodes].join(',') : undefined;
  if (RTarget === current?.RTarget) return undefined;
  const others = Affinities.filter((affinity) => affinity !== current);
  const below = TaskGroups.flatMap((group) => [group, ...group.Tasks]).flatMap((part) => part.Affinities);
  // A template's own preferences count for more than spreading.
  const Weight = -Math.min(100, ...[...others, ...below].map((one) => Math.ceil(Math.abs(one.Weight) / 2) || 1));
  const ours = { LTarget: '${node.unique.id}', Operand: 'set_contains_any', RTarget, Weight };
  return { ...job, Affinities: RTarget ? [...others, ours] : others };
}
