import { expect } from 'chai';
import { avoiding, crowdedNodes, waveSize } from '../../../../../controller/backend/nomad/submit/spreading.ts';

/** Places executors as Nomad does: each wave on the fullest node that is not avoided, or on the fullest of all. */
function placed(executors: number, nodeCount: number) {
  const nodes: string[] = [];
  const count = (node: string) => nodes.filter((other) => other === node).length;
  const all = Array.from({ length: nodeCount }, (_, index) => `node-${index}`);
  while (nodes.length < executors) {
    const avoided = crowdedNodes(nodes);
    const fullestFirst = all.toSorted((a, b) => count(b) - count(a));
    const chosen = fullestFirst.find((node) => !avoided.includes(node)) ?? fullestFirst[0]!;
    nodes.push(...Array.from({ length: Math.min(waveSize(nodes.length), executors - nodes.length) }, () => chosen));
  }
  return all.map(count);
}

describe('spreading executors', () => {
  it('gives every node as many as the others, within one, while waves are single', () => {
    for (const nodeCount of [1, 2, 3, 5, 40])
      for (let executors = 1; executors <= 16; executors++) {
        const counts = placed(executors, nodeCount);
        expect(Math.max(...counts) - Math.min(...counts), `${executors} on ${nodeCount}`).to.be.at.most(1);
      }
  });

  it('puts no more than a quarter of a large run on one node', () => {
    for (const executors of [50, 200, 500]) expect(Math.max(...placed(executors, 40))).to.be.at.most(executors / 4);
  });

  const job = (fields = {}) => ({ ID: 'parent', Stop: false, JobModifyIndex: 1, Affinities: null, ...fields });

  it('replaces its own affinity, changes nothing twice, and takes it away when no node is crowded', () => {
    const second = avoiding(avoiding(job(), ['a'])!, ['a', 'b'])!;
    expect(second['Affinities']).to.deep.equal([
      { LTarget: '${node.unique.id}', Operand: 'set_contains_any', RTarget: 'outrigger,a,b', Weight: -100 },
    ]);
    expect([avoiding(second, ['a', 'b']), avoiding(job(), [])]).to.deep.equal([undefined, undefined]);
    expect(avoiding(second, [])!['Affinities']).to.deep.equal([]);
  });

  it("keeps a template's affinities, and weighs less than the least of them", () => {
    const ssd = { LTarget: '${meta.disk}', Operand: '=', RTarget: 'ssd', Weight: 80 };
    const TaskGroups = [{ Tasks: [{ Affinities: [{ ...ssd, Weight: -30 }] }] }];
    const [kept, ours] = avoiding(job({ Affinities: [ssd], TaskGroups }), ['a'])!['Affinities'] as (typeof ssd)[];
    expect([kept, ours!.Weight]).to.deep.equal([ssd, -15]);
  });
});
