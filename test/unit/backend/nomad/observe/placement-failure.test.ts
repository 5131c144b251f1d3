import { expect } from 'chai';
import { describePlacementFailure } from '../../../../../controller/backend/nomad/observe/diagnosis.ts';

describe("Nomad's reason for not placing a group", () => {
  it('reads the same in whatever order Nomad lists its causes', () => {
    const worded = (DimensionExhausted, ConstraintFiltered) =>
      describePlacementFailure({ NodesEvaluated: 7, DimensionExhausted, ConstraintFiltered, QuotaExhausted: [] });
    const expected =
      'not enough cpu on 2 nodes; not enough memory on 1 node; 1 node ruled out by ${meta.rack} = a; 3 nodes ruled out by missing drivers';

    expect(worded({ cpu: 2, memory: 1 }, { '${meta.rack} = a': 1, 'missing drivers': 3 })).to.equal(expected);
    expect(worded({ memory: 1, cpu: 2 }, { 'missing drivers': 3, '${meta.rack} = a': 1 })).to.equal(expected);
  });
});
