import { expect } from 'chai';
import { keyIdOf, serverToken } from '../../controller/api/connect-token.ts';
import { objects } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { CappedTarget, waiters } from '../upgrade/capped-target.ts';
import { readRecording, releasesWith } from '../upgrade/recording.ts';

for (const release of releasesWith('capped')) {
  describe(`today's operator, with the SparkConnects and the waiting line of ${release} (exclusive)`, () => {
    const operator = new OperatorProcess();
    const recording = readRecording(release, 'capped');
    let capped: CappedTarget, fixture: CappedTarget['fixture'];
    const stored = (name: string) => capped.restored.get(name)!.wanted.status;

    before(async () => {
      ({ fixture } = capped = await CappedTarget.open());
      await capped.restore(recording);
      await operator.start();
    });

    after(() => capped.close().finally(() => operator.stop()));

    it('finds every object accepted by its CRDs, with no field pruned', () => {
      expect(capped.restored.size).to.be.above(15);
      for (const [name, { wanted, found }] of capped.restored) expect(found, name).to.containSubset(wanted);
    });

    it('takes a server that was starting on to READY, and keeps one that served', async () => {
      for (const name of ['starting', 'serving']) {
        const { server, address } = await fixture.endpoints.reaches(name, 'READY');
        expect([server.applicationUid, address], name).to.deep.equal([
          stored(`SparkConnect/${name}`).server.applicationUid,
          `127.0.0.1:${fixture.server.port}`,
        ]);
      }
      expect([fixture.yarn.submissions, fixture.liveRuns().length]).to.deep.equal([0, 3]);
    });

    it('derives the token that a live server was given', () => {
      const { key, keyId, endpointUid, applicationName, token } = recording.derivation;
      const bytes = Buffer.from(key);
      expect([keyIdOf(bytes), serverToken(bytes, endpointUid, applicationName)]).to.deep.equal([keyId, token]);
    });

    it('starts no server for an endpoint that sleeps or is suspended, and goes on trying one that failed', async () => {
      const { reason, streak } = stored('SparkConnect/failed').lastFailure;
      await eventually(async () =>
        expect((await fixture.endpoints.status('failed')).lastFailure).to.include({ reason, streak: streak + 1 }),
      );
      await fixture.endpoints.objects.delete('failed');
      expect(await fixture.endpoints.reaches('idle', 'IDLE')).not.to.have.property('server');
      expect(await fixture.endpoints.reaches('suspended', 'SUSPENDED')).not.to.have.property('server');
    });

    it('gives free slots to the waiting applications in the order in which they came', async () => {
      let running = 'first';
      for (const [index, name] of waiters.entries()) {
        for (const waiter of waiters.slice(index))
          expect((await fixture.status(waiter)).waiting, waiter).to.deep.equal(
            stored(`SparkApplication/${waiter}`).waiting,
          );
        fixture.yarn.end((await fixture.status(running)).run.id);
        await fixture.reaches(running, 'COMPLETED');
        await fixture.reaches(name, 'RUNNING');
        running = name;
      }
      expect(fixture.yarn.submissions).to.equal(waiters.length);
    });

    it('wakes the endpoint that slept at a call', async () => {
      await fixture.remove(waiters.at(-1)!);
      const renewTime = new Date().toISOString().replace('Z', '000Z');
      await objects('Lease', fixture.name).patch('idle-connect', { spec: { renewTime } });
      await eventually(async () => expect((await fixture.endpoints.status('idle')).server.reason).to.equal('Woken'));
    });
  });
}
