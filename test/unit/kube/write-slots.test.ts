import { expect } from 'chai';
import { sparkApplications } from '../../../controller/api/application.ts';
import { Store } from '../../../controller/kube/store.ts';
import { WriteSlots } from '../../../controller/kube/write-slots.ts';
import { Writer } from '../../../controller/kube/writer.ts';
import { rejection } from '../../support/mocha/eventually.ts';
import { VirtualClock } from '../../support/model/virtual-clock.ts';

/** Each write takes that long. `began` has the time at which each was sent, by its object's name. */
function setUp(milliseconds: number, failure?: Error) {
  const [clock, began] = [new VirtualClock('1970-01-01T00:00:00Z'), {}];
  const patch = async (_type, metadata) => {
    began[metadata.name] = clock.now().getTime();
    await new Promise<void>((resolve) => clock.after(milliseconds, resolve));
    if (failure) throw failure;
    return { metadata };
  };
  const writer = new Writer({ patch } as never, sparkApplications, Store.ofWholeObjects(), new WriteSlots(clock));
  const write = (name: string, isUrgent = false) =>
    writer.setStatus({ metadata: { name, uid: name, resourceVersion: '1' } } as never, {}, { isUrgent });
  return { clock, began, write, writeMany: (names: string) => names.split('').map((name) => write(name)) };
}

describe('the slots for writes', () => {
  it('let six go at once, and an urgent one beside them', async () => {
    const { clock, began, write, writeMany } = setUp(100);
    const all = Promise.all([...writeMany('abcdefgh'), write('urgent', true)]);
    await clock.advance(200);
    expect(await all).to.have.length(9);
    expect(began).to.deep.equal({ a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 100, h: 100, urgent: 0 });
  });

  it('are taken by urgent writes, except for two', async () => {
    for (const [urgent, atOnce] of [
      ['12', 'abcd'],
      ['123456789', 'ab'],
    ] as const) {
      const { clock, began, write, writeMany } = setUp(100);
      const all = Promise.all([...urgent.split('').map((name) => write(name, true)), ...writeMany('abcdef')]);
      expect(Object.keys(began).join('')).to.equal(urgent + atOnce);
      await clock.advance(200);
      expect(await all).to.have.length(urgent.length + 6);
    }
  });

  it('are given up by a write that hangs, which still gets its answer', async () => {
    const { clock, began, writeMany } = setUp(30_000);
    const [first] = writeMany('abcdefg');
    await clock.advance(31_000);
    expect(began).to.include({ f: 0, g: 1000 });
    expect((await first!).metadata.name).to.equal('a');
  });

  it('are given up by a write that fails, whose caller gets the error', async () => {
    const { clock, began, writeMany } = setUp(100, new Error('refused'));
    const errors = Promise.all(writeMany('abcdefg').map((written) => rejection(written)));
    await clock.advance(200);
    expect(began).to.include({ g: 100 });
    expect(new Set((await errors).map(({ message }) => message))).to.deep.equal(new Set(['refused']));
  });
});
