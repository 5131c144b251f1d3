import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { z } from 'zod';
import {
  describePlacementFailure,
  diagnose,
  diagnoseInterruption,
} from '../../controller/backend/nomad/observe/diagnosis.ts';
import { executorOf } from '../../controller/backend/nomad/observe/executors.ts';
import { notStopped } from '../../controller/backend/nomad/observe/snapshot.ts';
import {
  hasEnded,
  hasStarted,
  isStoppedBeforeStart,
  wasKilled,
} from '../../controller/backend/nomad/observe/task-events.ts';
import { renderedFile, variableItem } from '../../controller/backend/nomad/render/task-files.ts';
import { avoiding } from '../../controller/backend/nomad/submit/spreading.ts';
import { NomadApi } from '../../controller/clients/nomad/api.ts';
import { allFrames } from '../../controller/clients/nomad/log-frames.ts';
import { NomadTransport } from '../../controller/clients/nomad/transport.ts';
import { createToken, smallestPolicy } from '../../hack/stack/nomad-admin.ts';
import { serve } from '../support/faults/file-server.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { stackNomad, type Nomad } from '../support/nomad/cluster.ts';

describe('what the product relies on in Nomad (exclusive)', () => {
  let nomad: Nomad, api: NomadApi, id: string;

  const connect = async (rules: string, namespace = 'spark') => {
    const token = await createToken(nomad.admin, `contract-${randomBytes(4).toString('hex')}`, rules);
    return new NomadApi(new NomadTransport({ addresses: [nomad.address], token, tls: {} }), { namespace });
  };
  const task = (script: string, fields = {}) => ({
    Name: 'main',
    Driver: 'raw_exec',
    Config: { command: '/bin/bash', args: ['-c', script] },
    Resources: { CPU: 20, MemoryMB: 32 },
    RestartPolicy: { Attempts: 0, Mode: 'fail' },
    ...fields,
  });
  const job = (Tasks: object[], fields = {}) => ({
    ID: id,
    Type: 'batch',
    Namespace: 'spark',
    Datacenters: ['*'],
    TaskGroups: [{ Name: 'group', Tasks, ReschedulePolicy: { Attempts: 0, Unlimited: false } }],
    ...fields,
  });
  const allocationWhen = (holds, of = id) =>
    eventually(async () => {
      const found = (await api.allocationsOf(of)).find(holds);
      expect(found).not.to.equal(undefined);
      return found!;
    });
  const running = (of = id) => allocationWhen(({ TaskStates }) => TaskStates['main']?.State === 'running', of);
  const verdict = async () =>
    diagnose(await allocationWhen((found) => hasEnded(found, 'main')), 'main', { stdout: '', stderr: '' });

  /** Nomad does not always hear the exit code of a task that it kills, and these tasks have no launcher to record it. */
  async function causeOfKill() {
    const allocation = await allocationWhen((found) => hasEnded(found, 'main'));
    expect(wasKilled(allocation, 'main'), JSON.stringify(allocation)).to.equal(true);
    return diagnoseInterruption(allocation, 'main', 'the driver');
  }
  const printed = (allocation: string, text: string) =>
    eventually(async () => expect(await nomad.log(allocation, 'main')).to.equal(text));

  beforeEach(async () => {
    nomad = stackNomad();
    id = `outrigger-contract-${randomBytes(4).toString('hex')}`;
    api = await connect(smallestPolicy());
  });

  afterEach(async () => {
    for (const { ID } of api ? await api.jobs(id) : []) await api.stop(ID);
  });

  it("registers a job once, and tells success by the task's exit", async () => {
    await api.register(job([task('true')]));
    expect(await verdict()).to.equal(undefined);
    await api.register(job([task('false')]));
    expect(await api.allocationsOf(id)).to.have.length(1);
  });

  it('reports a stopped task as complete, with exit code 0 if it traps the signal', async () => {
    await api.register(job([task('trap "exit 0" INT; echo up; while true; do sleep 0.1; done')]));
    await printed((await running()).ID, 'up\n');
    await api.stop(id);
    expect(await causeOfKill()).to.include({ reason: 'KilledExternally' });
    expect(
      (await allocationWhen(({ ClientStatus }) => ClientStatus === 'complete')).TaskStates['main']?.Failed,
    ).to.equal(false);
  });

  it("ends a leader's peers with it, runs poststop after a failure, and ends a leader whose peer fails", async () => {
    await api.register(
      job([
        task('exit 3', { Leader: true }),
        task('sleep 60', { Name: 'peer' }),
        task('true', { Name: 'after', Lifecycle: { Hook: 'poststop' } }),
      ]),
    );
    await allocationWhen(
      ({ TaskStates }) =>
        TaskStates['peer']?.State === 'dead' && TaskStates['after']?.Events.some(({ Type }) => Type === 'Started'),
    );
    expect(await verdict()).to.include({ reason: 'DriverFailed', exitCode: 3 });
    id += '-peer';
    await api.register(job([task('exec sleep 60', { Leader: true }), task('sleep 1; exit 1', { Name: 'peer' })]));
    expect((await causeOfKill()).message).to.contain('the task "peer" beside it failed');
  });

  it('holds a task until its Variable exists, and never overwrites one', async () => {
    const path = `nomad/jobs/${id}/group`;
    await api.register(job([task('cat local/a', { Templates: [renderedFile('local/a', variableItem(path, '.a'))] })]));
    const { ID } = await allocationWhen(({ TaskStates }) => TaskStates['main']?.State === 'pending');
    expect([
      await api.createVariable(path, { a: 'first' }),
      await api.createVariable(path, { a: 'second' }),
    ]).to.deep.equal([true, false]);
    await printed(ID, 'first');
    await api.deleteVariable(path);
    await api.deleteVariable(path);
  });

  it('never starts a held task once its node is stopping it, though its Variable comes', async () => {
    const path = `nomad/jobs/${id}/group`;
    await api.register(job([task('cat local/a', { Templates: [renderedFile('local/a', variableItem(path, '.a'))] })]));
    await allocationWhen(({ TaskStates }) => TaskStates['main']?.State === 'pending');
    await api.stop(id);
    await allocationWhen(isStoppedBeforeStart);
    await api.createVariable(path, { a: 'late' });
    const ended = await allocationWhen((found) => hasEnded(found, 'main')).finally(() => api.deleteVariable(path));
    expect(hasStarted(ended, 'main')).to.equal(false);
  });

  it('dispatches once for a token, leaves children running when their parent stops, and then dispatches no more', async () => {
    await api.register(job([task('exec sleep 60')], { ParameterizedJob: { MetaRequired: ['outrigger_executor'] } }));
    for (const token of ['7', '7']) await api.dispatch(id, token, { outrigger_executor: token });
    const [child, ...others] = await api.jobs(`${id}/`);
    expect(others).to.deep.equal([]);
    await running(child!.ID);
    await api.stop(id);
    await eventually(async () =>
      expect((await api.jobs(id, notStopped)).map(executorOf)).to.deep.equal([
        { job: child!.ID, number: 7, application: '', state: 'running' },
      ]),
    );
    await rejection(api.dispatch(id, '8', { outrigger_executor: '8' }));
  });

  it("serves a task's files and logs, passes a signal, and is not believed when it answers an error with 200", async () => {
    await api.register(
      job([
        task(`trap 'echo woken' USR1; echo '{"a":1}' > $NOMAD_ALLOC_DIR/a; echo up; while true; do sleep 0.1; done`),
      ]),
    );
    const { ID } = await running();
    await printed(ID, 'up\n');
    expect(await api.readFile(ID, 'alloc/a', z.object({ a: z.number() }))).to.deep.equal({ a: 1 });
    expect(await api.readFile(ID, 'alloc/none', z.object({}))).to.equal(undefined);
    const blind = await connect(smallestPolicy().replace(', "read-fs"', ''));
    expect(await rejection(blind.readFile(ID, 'alloc/a', z.object({})))).to.include({ reason: 'ClusterRefused' });
    await api.signal(ID, 'main', 'SIGUSR1');
    await printed(ID, 'up\nwoken\n');
    const frames = await api.log({ allocation: ID, task: 'main', type: 'stdout', lastBytes: 6, timeoutSeconds: 30 });
    expect(await allFrames(frames)).to.deep.equal([{ file: 0, start: 3, data: Buffer.from('woken\n') }]);
  });

  it('says what is short when it cannot place a group', async () => {
    await api.register(job([task('true', { Resources: { CPU: 20, MemoryMB: 1_000_000 } })]));
    await eventually(async () =>
      expect(describePlacementFailure((await api.placementFailure(id))!)).to.equal('not enough memory on 1 node'),
    );
  });

  it('fails a task whose download does not match its checksum', async () => {
    const files = await serve(() => 'content');
    const artifact = {
      GetterSource: `${files.url}/a?checksum=sha256:${'0'.repeat(64)}`,
      GetterMode: 'file',
      RelativeDest: 'local/a',
    };
    await api.register(job([task('true', { Artifacts: [artifact] })]));
    const diagnosis = await verdict().finally(files.close);
    expect(diagnosis).to.include({ reason: 'LaunchFailed' });
    expect(diagnosis?.evidence).to.contain('Checksums did not match');
  });

  it('replaces a drained allocation though rescheduling is off: at once, at the next evaluation, or from 2.0.4 never', async () => {
    await api.register(job([task('exec sleep 60')]));
    await running();
    const when = await nomad.replacesDrained();
    await nomad.drain(async () => {
      await allocationWhen(({ ClientStatus }) => ClientStatus === 'complete');
      await eventually(async () => expect(await api.hasOpenEvaluation(id)).to.equal(false));
      expect(await verdict()).to.include({ reason: 'NodeDrained' });
      expect(await api.allocationsOf(id), 'after the drain').to.have.length(when === 'at once' ? 2 : 1);
      await nomad.evaluate(id);
      expect(await api.allocationsOf(id), 'after an evaluation').to.have.length(when === 'never' ? 1 : 2);
    });
  });

  it("gives a parent's new affinities to later dispatches, and takes no change to one that was stopped since", async () => {
    await api.register(job([task('true')], { ParameterizedJob: {} }));
    const changed = avoiding(await api.job(id), ['a'])!;
    const JobModifyIndex = await api.updateParent(changed);
    const child = await api.job(await api.dispatch(id, '1', {}));
    expect(child['Affinities']).to.deep.equal(changed['Affinities']);
    const again = await api.updateParent({ ...avoiding(changed, ['b'])!, JobModifyIndex });
    await api.stop(id);
    await rejection(api.updateParent({ ...changed, JobModifyIndex: again }));
    expect((await api.job(id)).Stop).to.equal(true);
  });

  it('answers 500 to a job in an unknown namespace, and 403 to a token without the right', async () => {
    const elsewhere = await connect(smallestPolicy().replace('"spark"', '"nonesuch"'), 'nonesuch');
    const unknown = await rejection(elsewhere.plan(id, job([task('true')], { Namespace: 'nonesuch' })));
    expect(unknown).to.include({ status: 500 });
    expect(unknown.message).to.contain('nonexistent namespace');
    expect(
      await rejection((await connect(smallestPolicy().replace('"submit-job", ', ''))).plan(id, job([task('true')]))),
    ).to.include({ status: 403 });
  });
});
