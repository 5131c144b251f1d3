import { expect } from 'chai';
import pLimit from 'p-limit';
import { newestSpark, newestSpark3 } from '../../../hack/downloads/pip.ts';
import { createToken, nomadNamespace, smallestPolicy } from '../../../hack/stack/nomad-admin.ts';
import { FaultProxy } from '../faults/fault-proxy.ts';
import { minimalSpec } from '../fixtures/specs.ts';
import { NamespaceFixture } from '../kubernetes/namespace-fixture.ts';
import { eventually } from '../mocha/eventually.ts';
import { quickJvms } from '../yarn/fixture.ts';
import { stackNomad, type Nomad } from './cluster.ts';

/** A template whose driver can never be placed. */
export const unplaceableTemplate = {
  inline: JSON.stringify({ Constraints: [{ LTarget: '${meta.rack}', Operand: '=', RTarget: 'none' }] }),
};

/** Matches the request that writes a run's Variable, but not a trial of the token's rights, nor a write for an `ownerId`. */
export const runsVariable = /^PUT \/v1\/var\/(?!.*-trial\?|nomad\/jobs\/outrigger-owner-)/;

/** The one kind of allocation that a result does not wait for. */
const isExecutorStoppedWhilePending = ({ ClientStatus, TaskStates }) =>
  ClientStatus === 'pending' && TaskStates?.executor?.Events.some(({ Type }) => Type === 'Killing');

/** A Nomad target that is reached through a fault proxy, with a token that has the smallest documented policy. */
export class NomadFixture extends NamespaceFixture {
  nomad!: Nomad;
  proxy!: FaultProxy;
  override baseSpec: object = { ...minimalSpec, executor: { instances: 1 } };

  /** Without `nomad`, it is the stack's. */
  constructor(nomad?: Nomad) {
    super();
    if (nomad) this.nomad = nomad;
  }

  override async open() {
    this.nomad ??= stackNomad();
    this.proxy = await new FaultProxy(this.nomad.address).listen();
    await super.open();
    this.callerEnvironment = { NOMAD_ADDR: this.nomad.address, NOMAD_TOKEN: this.nomad.token };
    await this.secrets.create('nomad', {
      stringData: { token: `${await createToken(this.nomad.admin, this.name, smallestPolicy())}\n` },
    });
    await this.targets.create(this.name, {
      spec: {
        namespaces: { names: [this.name] },
        nomad: {
          addresses: [`http://${this.proxy.address}`],
          namespace: nomadNamespace,
          tokenSecret: { name: 'nomad', namespace: this.name },
        },
        spark: [newestSpark, newestSpark3].map((version) => ({ version, home: this.nomad.sparkHome(version) })),
        defaults: {
          sparkConf: {
            ...quickJvms,
            ...(this.nomad.taskDriver === 'exec' ? {} : { 'spark.nomad.taskDriver': 'raw_exec' }),
          },
        },
        policy: { jobTemplates: true, drivers: [this.nomad.taskDriver, 'docker'] },
      },
    });
  }

  /** Changes what the target's token may do. */
  async allow(rules: string) {
    await this.nomad.admin.post(`acl/policy/${this.name}`, { json: { Name: this.name, Rules: rules } });
  }

  /** Applies an application that Nomad takes and cannot place, and resolves with its id. */
  async park(name: string, spec: object = {}) {
    await this.apply(name, { nomad: { jobTemplate: unplaceableTemplate }, ...spec });
    return (await this.reaches(name, 'SUBMITTED')).run.id;
  }

  async jobs() {
    const jobs = await this.nomad.get('jobs', { prefix: 'outrigger-', meta: true });
    return jobs.filter(({ Meta }) => Meta?.outrigger_namespace === this.name);
  }

  async driverJobs() {
    return (await this.jobs()).filter(({ ID }) => !ID.includes('-executors'));
  }

  async executorAllocations() {
    const children = (await this.jobs()).filter(({ ParentID }) => ParentID);
    return (await Promise.all(children.map(({ ID }) => this.nomad.allocationsOf(ID)))).flat();
  }

  hasExecutors(name: string, executors: object) {
    return eventually(async () => expect((await this.reaches(name, 'RUNNING')).executors).to.deep.equal(executors));
  }

  async #liveAllocations(jobs: { ID: string }[]) {
    // Nomad refuses more than 100 connections from one address.
    const allocations = (await pLimit(8).map(jobs, ({ ID }) => this.nomad.allocationsOf(ID))).flat();
    return allocations.filter(({ ClientStatus }) => ['pending', 'running'].includes(ClientStatus));
  }

  async expectNothingLeft() {
    const jobs = await this.jobs();
    expect(
      jobs.filter(({ Stop }) => !Stop).map(({ ID }) => ID),
      'jobs that are not stopped',
    ).to.deep.equal([]);
    const live = await this.#liveAllocations(jobs);
    expect(
      live.filter((allocation) => !isExecutorStoppedWhilePending(allocation)),
      'live allocations',
    ).to.have.length(0);
    if (live.length > 0) await eventually(async () => expect(await this.#liveAllocations(jobs)).to.have.length(0));
    const written = this.proxy.seen(runsVariable).map(({ url }) => url.pathname.slice('/v1/var/'.length));
    expect(
      (await this.nomad.get('vars')).map(({ Path }) => Path).filter((name) => written.includes(name)),
      'Variables',
    ).to.deep.equal([]);
  }

  async clearFaults() {
    (await this.proxy.listen()).reset();
    this.nomad.setNodeReachable(true);
  }

  override async close() {
    await super.close();
    await this.proxy.close();
  }
}
