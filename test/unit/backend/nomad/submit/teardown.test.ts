import { expect } from 'chai';
import { cleanUp } from '../../../../../controller/backend/nomad/submit/teardown.ts';
import { allocationSchema } from '../../../../../controller/clients/nomad/schemas.ts';

const task = (types: string[]) => ({
  State: types.includes('Started') ? 'running' : 'pending',
  StartedAt: types.includes('Started') ? '2030-01-01T00:00:00Z' : null,
  Events: types.map((Type) => ({ Type })),
});

/** An allocation that is to be stopped, with the events of each of its tasks. */
const stopping = (...tasks: string[][]) =>
  allocationSchema.parse({
    ID: 'a',
    JobID: 'j',
    TaskGroup: 'g',
    ClientStatus: tasks.flat().includes('Started') ? 'running' : 'pending',
    DesiredStatus: 'stop',
    TaskStates: Object.fromEntries(tasks.map((types, index) => [`task-${index}`, task(types)])),
  });

async function isCleanedUp({ driver, executor }: { driver?: object; executor?: object }) {
  const api = {
    deleteVariable: async () => {},
    stop: async () => {},
    jobs: async () => [{ ID: 'child', JobSummary: { Summary: { g: { Starting: 1 } } } }],
    allocationsOf: async (job: string) => [(job === 'child' ? executor : driver) ?? []].flat(),
  };
  const cluster = { api: () => api, waitTimer: { elapsed: () => 0, clear: () => {} } };
  const run = {
    id: 'outrigger-run',
    nomad: { group: 'g' },
  };
  return (await cleanUp(cluster as never, run as never, { keepUi: false })).isDone;
}

describe('the clean-up on Nomad', () => {
  it('does not wait for an executor that its node has stopped before it started', async () => {
    expect(await isCleanedUp({ executor: stopping(['Received', 'Killing']) })).to.equal(true);
  });

  const awaited = {
    'an executor whose node has not heard of the stop': { executor: stopping(['Received']) },
    'an executor whose node has said nothing': { executor: stopping() },
    'an executor that has started': { executor: stopping(['Started', 'Killing']) },
    'an executor beside a task that has started': { executor: stopping(['Killing'], ['Started', 'Killing']) },
    'a driver that is stopped as it may be starting': { driver: stopping(['Received', 'Killing']) },
  };
  for (const [name, allocations] of Object.entries(awaited))
    it(`waits for ${name}`, async () => expect(await isCleanedUp(allocations)).to.equal(false));
});
