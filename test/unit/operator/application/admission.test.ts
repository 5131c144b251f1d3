import { expect } from 'chai';
import { StaleError } from '../../../../controller/clients/kube/errors.ts';
import { Admission } from '../../../../controller/operator/application/admission/admission.ts';
import { newApplicationStore } from '../../../../controller/operator/application/cache/store.ts';
import { rejection } from '../../../support/mocha/eventually.ts';
import { VirtualClock } from '../../../support/model/virtual-clock.ts';

function setUp(maxRunning: object) {
  const clock = new VirtualClock();
  const applications = newApplicationStore(clock);
  const open = { kind: 'ready', uid: 'uid', target: { name: 'main', spec: { policy: { maxRunning } } } } as never;
  const status = { admitter: '' };
  const client = {
    get: async () => ({ status }),
    patch: async (_type, _name, changes) => (status.admitter = changes.at(-1).value),
    pages: () => [],
  };
  const woken: string[] = [];
  const wake = (key: string) => woken.push(key);
  const admission = new Admission({
    client,
    applications,
    scopes: [undefined],
    targets: { forNewRun: () => open },
    wake,
    clock,
  } as never);
  let version = 0;
  const store = (key: string, stored = {}) => {
    const [namespace, name] = key.split('/');
    const metadata = { namespace, name, uid: key, resourceVersion: String(++version), creationTimestamp: '2030' };
    applications.observe({ metadata, spec: { target: 'main' }, status: stored } as never);
  };
  const setPhase = (key: string, phase: string) =>
    store(key, { run: { id: key, phase, target: { name: 'main', uid: 'uid' }, addresses: [] } });
  const during = (key: string, pass: () => Promise<unknown>) =>
    admission.during(key, pass, (result) => result === 'failed');
  /** A pass that asks for a slot, and stores the answer. */
  const ask = (key: string) =>
    during(key, async () => {
      const refusal = await admission.admit(applications.get(key) as never, open);
      if (refusal) store(key, { waiting: refusal.waiting });
      else setPhase(key, 'Sent');
      return !refusal;
    });
  const confirm = (key: string) => admission.confirm(applications.get(key) as never, open);
  return { admission, clock, status, woken, store, setPhase, during, ask, confirm };
}

/** `a/0` has the one slot, and the others have asked for it in vain. */
async function withLine(...keys: string[]) {
  const world = setUp({ total: 1 });
  for (const key of ['a/0', ...keys]) world.store(key);
  for (const key of ['a/0', ...keys]) expect(await world.ask(key)).to.equal(key === 'a/0');
  return world;
}

describe('admission', () => {
  it('wakes nobody while the target is full, and then only the oldest', async () => {
    const { admission, clock, woken, setPhase, ask } = await withLine('b/1', 'a/2');
    await clock.advance(3_600_000);
    expect([woken, admission.countWaiting('main')]).to.deep.equal([[], 2]);
    setPhase('a/0', 'Ended');
    expect(woken).to.deep.equal(['b/1']);
    expect([await ask('a/2'), await ask('b/1')]).to.deep.equal([false, true]);
  });

  it('keeps a slot for an older application that no pass has seen yet', async () => {
    const { store, woken, ask } = setUp({ total: 1 });
    for (const key of ['a/older', 'a/younger']) store(key);
    expect([await ask('a/younger'), woken]).to.deep.equal([false, ['a/older']]);
  });

  it('passes over a namespace that is at its own cap', async () => {
    const { store, ask } = setUp({ total: 2, perNamespace: 1 });
    for (const key of ['a/1', 'a/2', 'b/1']) store(key);
    expect([await ask('a/1'), await ask('a/2'), await ask('b/1')]).to.deep.equal([true, false, true]);
  });

  it('gives an unused offer to the next, and keeps the rank of the one that left it', async () => {
    const { admission, woken, setPhase, during, ask } = await withLine('a/1', 'a/2', 'a/3');
    setPhase('a/0', 'Ended');
    await during('a/1', async () => 'waits for a Secret');
    expect([await ask('a/2'), woken]).to.deep.equal([true, ['a/1', 'a/2']]);
    admission.reconsider();
    setPhase('a/2', 'Ended');
    expect(woken.at(-1)).to.equal('a/1');
  });

  it('keeps an offer through two failed passes, and not through three', async () => {
    const { woken, setPhase, during } = await withLine('a/1', 'a/2');
    setPhase('a/0', 'Ended');
    for (const expected of [['a/1'], ['a/1'], ['a/1', 'a/2']]) {
      await during('a/1', async () => 'failed');
      expect(woken).to.deep.equal(expected);
    }
  });

  it('lets no run be sent after another operator has admitted one, until it has counted again', async () => {
    const { status, setPhase, confirm } = await withLine();
    expect(await confirm('a/0')).to.equal(true);
    status.admitter = 'another';
    expect(await rejection(confirm('a/0'))).to.be.instanceOf(StaleError);
    setPhase('b/theirs', 'Sent');
    expect(await confirm('a/0')).to.equal(false);
  });
});
