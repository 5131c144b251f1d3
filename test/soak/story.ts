import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { sparkApplications } from '../../controller/api/application.ts';
import { hasStatus } from '../../controller/kube/errors.ts';
import type { Board } from '../support/board.ts';
import { eventually, Hopeless } from '../support/eventually.ts';
import { yarn } from '../support/hadoop.ts';
import type { Scene } from '../support/scene.ts';
import { YarnScene } from '../support/yarn-scene.ts';
import type { Dice } from './dice.ts';

export interface Stage {
  scene: Scene;
  board: Board;
  /** Where each driver writes down that it was started. */
  ledger: string;
}

/** On YARN only a real ApplicationMaster can succeed or be seen to run. */
const fates = {
  yarn: { fails: 'FAILED', waits: 'SUBMITTED' },
  nomad: { succeeds: 'COMPLETED', fails: 'FAILED', lasts: 'RUNNING' },
};

export const startsIn = (ledger: string) => readFileSync(ledger, 'utf8').split('\n').filter(Boolean);

function specOf({ scene }: Stage, word: string) {
  const small = { 'spark.testing.reservedMemory': '0', 'spark.ui.enabled': 'false', 'spark.nomad.driver.cpu': '50' };
  const driver = { memory: '64m', memoryOverhead: '64m' };
  return {
    ...scene.baseSpec,
    target: scene.name,
    arguments: [word],
    driver,
    sparkConf: small,
    yarn: { queue: word.endsWith(':waits') ? 'parked' : 'default' },
  };
}

/** The status must come to say what the cluster and the ledger say. */
async function expectTruth({ scene, board, ledger }: Stage, name: string, word: string, state: string) {
  const { metadata, status } = await eventually(() => {
    const application = board.get(name);
    const { observedGeneration, applicationState, conditions } = application.status;
    expect(observedGeneration, word).to.equal(application.metadata.generation);
    const story = `${word} is ${JSON.stringify([applicationState, application.status.history, application.status.run])}`;
    if (
      applicationState?.state !== state &&
      conditions.some((found) => found.type === 'Finished' && found.status === 'True')
    )
      throw new Hopeless(story);
    expect(applicationState?.state, story).to.equal(state);
    return application;
  });
  if (state === 'FAILED')
    expect(status.failure, `${word}: ${status.applicationState.errorMessage}`).to.include({
      reason: 'DriverFailed',
      exitCode: 3,
    });
  if (state !== 'SUBMITTED') return eventually(() => expect(startsIn(ledger), 'the ledger').to.include(word));
  expect(scene).to.be.instanceOf(YarnScene);
  return eventually(async () => {
    const live = await yarn.applications(
      `applicationTags=outrigger-owner:${metadata.uid}&states=NEW,NEW_SAVING,SUBMITTED,ACCEPTED,RUNNING`,
    );
    expect(
      live.map(({ id }) => id),
      `the live runs of ${word}`,
    ).to.deep.equal([status.run.id]);
  });
}

/** One application's life: created, edited up to twice, in most cases checked, and deleted. Resolves with whether it was checked. */
export async function live(stage: Stage, name: string, dice: Dice) {
  const { client } = stage.board;
  const metadata = { name, namespace: stage.scene.name };
  const ownFates = Object.entries(fates[stage.scene instanceof YarnScene ? 'yarn' : 'nomad']);
  const versions = Array.from({ length: dice.among([1, 1, 2, 3]) }, (_, version) => {
    const [fate, state] = dice.among(ownFates);
    return { word: `soak:${name}:${version}:${fate}`, state };
  });
  for (const [version, { word }] of versions.entries()) {
    const object = { metadata, spec: specOf(stage, word) };
    const write = () =>
      version === 0 ? client.create(sparkApplications, object) : client.merge(sparkApplications, metadata, object);
    const stored = await eventually(() =>
      write().catch((error) =>
        hasStatus(error, 409) ? client.get(sparkApplications, metadata) : Promise.reject(error),
      ),
    );
    await eventually(() => expect(stage.board.get(name)?.metadata.generation).to.equal(stored!.metadata.generation));
    await sleep(dice.upTo(dice.among([100, 1000, 3000])));
  }
  const isChecked = dice.next() < 0.7;
  if (isChecked) await expectTruth(stage, name, versions.at(-1)!.word, versions.at(-1)!.state);
  await eventually(() => client.delete(sparkApplications, metadata));
  await eventually(() => expect(stage.board.get(name)?.status, `${name}, which was deleted`).to.equal(undefined));
  return isChecked;
}
