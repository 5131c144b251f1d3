import { expect } from 'chai';
import { liveHash, specHash } from '../../../../controller/operator/application/decide/spec-hash.ts';
import { minimalSpec } from '../../../support/fixtures/specs.ts';
import { edited, ended, running, Simulation } from '../../../support/model/simulation.ts';

describe('an edit', () => {
  const policies = [
    ['Replace', [2, 2, 2]],
    ['IfUnfinished', [2, 1, 1]],
    ['Manual', [1, 1, 1]],
  ] as const;
  for (const [updatePolicy, expected] of policies) {
    it(`under ${updatePolicy} leaves ${expected.join(', ')} runs of a running, a failed and a completed application, and a nonce adds one`, async () => {
      const worlds = [
        await running({ updatePolicy }),
        await ended('DriverFailed', { updatePolicy }),
        await ended(undefined, { updatePolicy }),
      ];
      for (const [index, simulation] of worlds.entries()) {
        expect(await edited(simulation, { arguments: ['new'] })).to.equal(expected[index]);
        expect(simulation.status.warnings?.length).to.equal(expected[index] === 1 ? 1 : undefined);
        expect(await edited(simulation, { restartNonce: 1 })).to.equal(expected[index]! + 1);
        expect(simulation.cluster.live.map(({ plan }) => plan.arguments)).to.deep.equal([['new']]);
      }
    });
  }

  it('made several times while no operator ran gives one run, of the last spec', async () => {
    const simulation = await running();
    for (const word of ['a', 'b', 'c']) simulation.object.edit({ arguments: [word] });
    simulation.restartOperator();
    await simulation.run();
    expect(simulation.cluster.runs.map(({ plan, state }) => [plan.arguments, state])).to.deep.equal([
      [[], 'ended'],
      [['c'], 'queued'],
    ]);
    expect(simulation.events.map(({ reason }) => reason).slice(2)).to.deep.equal([
      'SparkApplicationInvalidating',
      'SparkApplicationPendingRerun',
      'SparkApplicationSubmitted',
    ]);
  });

  it('of what only governs a run, or of the other backend, or of labels, restarts nothing', async () => {
    const simulation = await running({ restartNonce: 'a' });
    simulation.object.setMetadata({ labels: { team: 'a' }, annotations: { note: 'b' } });
    const change = {
      timeToLiveSeconds: 5,
      activeDeadlineSeconds: 900,
      pendingDeadlineSeconds: 1,
      restartPolicy: { type: 'Always' },
      updatePolicy: 'Manual',
      nomad: { priority: 9 },
    };
    for (const [field, value] of Object.entries({ ...change, restartNonce: undefined }))
      expect(await edited(simulation, { [field]: value }), field).to.equal(1);
    expect(await edited(simulation, { restartNonce: 'a' })).to.equal(1);
    expect(simulation.state).to.equal('RUNNING');
  });

  it('of the queue moves the live run, or warns if the policy forbids that, and does not rerun a completed one', async () => {
    const simulation = await running(
      {},
      {
        target: {
          spark: [{ version: '4.1.4' }],
          yarn: {},
          namespaces: { names: ['*'] },
          policy: { queues: ['default', 'fast'] },
        },
      },
    );
    expect(await edited(simulation, { yarn: { queue: 'forbidden' } })).to.equal(1);
    expect(simulation.status.warnings[0]).to.contain('The live run was not changed').and.contain('"forbidden"');
    expect(await edited(simulation, { yarn: undefined, sparkConf: { 'spark.yarn.queue': 'fast' } })).to.equal(1);
    expect([simulation.cluster.adjustments, simulation.status.warnings]).to.deep.equal([['fast'], undefined]);
    simulation.cluster.end();
    await simulation.run();
    expect(await edited(simulation, { sparkConf: undefined })).to.equal(1);
  });

  it('of the queue does rerun what the cluster had refused', async () => {
    expect(await edited(await ended('SubmissionRejected'), { yarn: { queue: 'other' } })).to.equal(2);
  });

  it('that spoils the write after staging loses nothing of what staging found', async () => {
    const simulation = new Simulation();
    const { backend } = simulation;
    const prepare = backend.prepare;
    const tokens = { issuedAt: '2026-01-01T00:00:00Z', expireAt: '2026-01-02T00:00:00Z' };
    backend.prepare = async (...args) => {
      const submission = await prepare(...args);
      const stage = async (run) => {
        simulation.object.edit({ timeToLiveSeconds: 60 });
        return { ...(await submission.stage(run))!, tokens, warnings: ['The keytab is old.'] };
      };
      return { ...submission, stage };
    };
    const { state, status } = await simulation.run(2);
    expect([state, status.run.tokens, status.warnings]).to.deep.equal(['SUBMITTED', tokens, ['The keytab is old.']]);
  });

  it('never shows the old result for the new generation', async () => {
    const simulation = await ended(undefined);
    simulation.afterEachCall = () => {
      if (simulation.status.observedGeneration === 2) expect(simulation.condition('Finished').status).to.equal('False');
    };
    expect(await edited(simulation, { arguments: ['new'] })).to.equal(2);
  });

  it('is told by digests that no release may change', () => {
    const spec = {
      ...minimalSpec,
      arguments: ['a', ''],
      sparkConf: { 'spark.b': '1', 'spark.a': '' },
      executor: { instances: 3, memory: 512 },
      yarn: { queue: 'q' },
      nomad: { priority: 5 },
      suspend: false,
    };
    const digests = (of: object) => [
      specHash(of, 'yarn'),
      specHash(of, 'nomad'),
      specHash(of, 'any'),
      liveHash(of, 'yarn'),
      liveHash(of, 'nomad'),
    ];
    expect(digests(spec)).to.deep.equal([
      'yarn:1c8051927c2ae66f8b012e83d4cb6305',
      'nomad:5b96f4874bf76cfb0360694710fe396f',
      'any:2d6fb4583d14aefd1b5ce47eeb401212',
      '699ef27c0079c7f7',
      'f3b0159230471df5',
    ]);
    expect(digests({ ...Object.fromEntries(Object.entries(spec).toReversed()), driver: { env: [] } })).to.deep.equal(
      digests(spec),
    );
  });
});
