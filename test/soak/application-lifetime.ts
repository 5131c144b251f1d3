import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { sparkApplications } from '../../controller/api/application.ts';
import { hasStatus } from '../../controller/clients/kube/errors.ts';
import { specHash } from '../../controller/operator/application/decide/spec-hash.ts';
import { entriesIn, standInJob } from '../support/fixtures/stand-in-spark.ts';
import type { ApplicationWatcher } from '../support/kubernetes/application-watcher.ts';
import type { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';
import type { SeededRandom } from './seeded-random.ts';

export interface SoakTarget {
  fixture: NamespaceFixture;
  watcher: ApplicationWatcher;
  /** Where each driver writes down its start and its end. */
  ledger: string;
  /** Whether the clusters' own daemons are struck. */
  isStruck: boolean;
}

/** The state that each fate leads to. On YARN only a real ApplicationMaster is seen to run. */
const fates = {
  yarn: { succeeds: 'COMPLETED', fails: 'FAILED', lasts: 'SUBMITTED', waits: 'SUBMITTED' },
  nomad: { succeeds: 'COMPLETED', fails: 'FAILED', lasts: 'RUNNING' },
};

function specOf({ fixture }: SoakTarget, word: string) {
  return {
    ...fixture.baseSpec,
    ...standInJob(word),
    target: fixture.name,
    // So that a success which is taken for a failure shows as a second start.
    restartPolicy: word.endsWith(':succeeds')
      ? { type: 'OnFailure', onFailureRetries: 1, onFailureRetryInterval: 1 }
      : null,
  };
}

/** The status must come to say what the cluster and the ledger say. */
async function expectTruth(
  { fixture, watcher, ledger, isStruck }: SoakTarget,
  name: string,
  word: string,
  state: string,
) {
  const has = (event: 'start' | 'end') => entriesIn(ledger, event).includes(word);
  const { metadata, status } = await eventually(() => {
    const application = watcher.get(name);
    const { observedGeneration, applicationState, history, run } = application.status;
    expect(observedGeneration, word).to.equal(application.metadata.generation);
    if (['COMPLETED', 'FAILED'].includes(applicationState?.state)) return application;
    const context = `${word} is ${JSON.stringify([applicationState, history, run])}`;
    expect([applicationState?.state, has('start')], context).to.deep.equal([state, !word.endsWith(':waits')]);
    // While YARN is away, an edited application still shows its old run, and no ledger tells two waiting runs apart.
    if (word.endsWith(':waits'))
      expect(application.status.specHash, context).to.equal(specHash(application.spec, 'yarn'));
    return application;
  });
  const context = `${word} is ${JSON.stringify([status.applicationState, status.history])}`;
  // Each of these is held against the cluster as it appears.
  if (status.failure?.reason === 'OutcomeUnknown') return undefined;
  // A node cannot fetch a run's files while the NameNode is away.
  if (status.failure?.reason === 'LaunchFailed' && fixture instanceof YarnFixture && isStruck)
    return expect(has('start'), context).to.equal(false);
  expect(status.applicationState.state, context).to.equal(state);
  if (state === 'FAILED') expect(status.failure, context).to.include({ reason: 'DriverFailed', exitCode: 3 });
  if (state === 'FAILED' || state === 'COMPLETED') return expect(has('end'), context).to.equal(true);
  if (!word.endsWith(':waits')) return undefined;
  expect(fixture).to.be.instanceOf(YarnFixture);
  return eventually(async () => {
    const runLifetime = await yarn.applications(
      `applicationTags=outrigger-owner:${metadata.uid}&states=NEW,NEW_SAVING,SUBMITTED,ACCEPTED,RUNNING`,
    );
    expect(
      runLifetime.map(({ id }) => id),
      `the live runs of ${word}, which is now ${JSON.stringify(watcher.get(name).status)}`,
    ).to.deep.equal([status.run.id]);
  });
}

/** One application's life: created, edited up to twice, in most cases checked, and deleted. Resolves with whether it was checked. */
export async function live(target: SoakTarget, name: string, random: SeededRandom) {
  const { client } = target.watcher;
  const metadata = { name, namespace: target.fixture.name };
  const ownFates = Object.entries(fates[target.fixture instanceof YarnFixture ? 'yarn' : 'nomad']);
  const versions = Array.from({ length: random.among([1, 1, 2, 3]) }, (_, version) => {
    const [fate, state] = random.among(ownFates);
    return { word: `soak:${name}:${version}:${random.among([0, 0, 1, 3])}:${fate}`, state };
  });
  for (const [version, { word }] of versions.entries()) {
    const object = { metadata, spec: specOf(target, word) };
    const write = () =>
      version === 0 ? client.create(sparkApplications, object) : client.merge(sparkApplications, metadata, object);
    const stored = await eventually(() =>
      write().catch((error) =>
        hasStatus(error, 409) ? client.get(sparkApplications, metadata) : Promise.reject(error),
      ),
    );
    await eventually(() => expect(target.watcher.get(name)?.metadata.generation).to.equal(stored!.metadata.generation));
    await sleep(random.upTo(random.among([100, 1000, 3000])));
  }
  const isChecked = random.next() < 0.7;
  if (isChecked) await expectTruth(target, name, versions.at(-1)!.word, versions.at(-1)!.state);
  await eventually(() => client.delete(sparkApplications, metadata));
  await eventually(() => expect(target.watcher.get(name)?.status, `${name}, which was deleted`).to.equal(undefined));
  return isChecked;
}
