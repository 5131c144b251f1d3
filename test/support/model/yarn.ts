import { formatTime } from '../../../controller/api/meta.ts';
import { YarnObserver } from '../../../controller/backend/yarn/observe/observer.ts';
import { hasEnded } from '../../../controller/backend/yarn/observe/report.ts';
import { ResourceManager } from '../../../controller/clients/hadoop/resource-manager.ts';
import { ClusterError } from '../../../controller/clients/http/errors.ts';
import { ModelCluster, type ModelRun } from './cluster.ts';

const exited = (code: number) => ({ state: 'FAILED', diagnostics: `AM Container exited with  exitCode: ${code}` });
const notFound = [404, { RemoteException: { exception: 'NotFoundException' } }] as const;

/**
 * A ResourceManager and one NodeManager that can fall out of step, read by the real observer through the real client.
 * It answers as the real daemons do in the suites of cluster faults, and proves nothing about them.
 */
export class ModelYarn extends ModelCluster {
  /** A node that is cut off from the ResourceManager still answers us. */
  #node: 'up' | 'frozen' | 'cut off' = 'up';
  #isNodeLost = false;
  /** How many more requests it answers as one that has not yet loaded its applications. */
  #recovering = 0;
  #hasEvicted = false;
  #logsFinalStatus = true;
  readonly #ends = new Map<ModelRun, object>();
  readonly #logs = new Map<ModelRun, string>();
  #resourceManager!: ResourceManager;
  #observer!: YarnObserver;

  override readonly faults = {
    restartMaster: () => {
      this.epoch += 1;
      this.#recovering = 1000;
      return (this.mayHaveForgotten = true);
    },
    recoverSoon: () => (this.#recovering = Math.min(this.#recovering, 2)),
    freezeNode: () => (this.#node = 'frozen'),
    cutOffNode: () => (this.#node = 'cut off'),
    loseNode: () => this.#loseNode(),
    logLess: () => (this.#logsFinalStatus = false),
    evict: () => this.#evict(),
    heal: () => this.heal(),
  };

  override heal() {
    this.#node = 'up';
    this.#isNodeLost = false;
    this.#recovering = 0;
    this.#sync();
  }

  override reconnect() {
    const session = { identity: { user: 'spark' }, as: () => ({}), send: async (request) => this.#reply(request) };
    this.#resourceManager = new ResourceManager(session as never, ['http://master']);
    const cluster = {
      session,
      clock: this.clock,
      resourceManager: this.#resourceManager,
      userOf: () => 'spark',
      logServers: [],
    };
    this.#observer = new YarnObserver(cluster as never);
  }

  override start() {
    if (!this.#isInTouch) return;
    for (const run of this.live)
      Object.assign(run, { state: 'running', executors: 1, driver: run.driver ?? 'running' });
  }

  override end(reason?, runs = this.live) {
    if (reason === 'LaunchFailed') return this.#record(runs[0]!, exited(-1000));
    if (reason === 'KilledExternally') return runs.forEach(({ id }) => this.kill(id));
    this.start();
    for (const run of this.runs.filter(({ driver }) => driver === 'running')) {
      const finalStatus = reason ? 'FAILED' : 'SUCCEEDED';
      run.driver = reason ? 'failed' : 'succeeded';
      if (this.#logsFinalStatus) this.#logs.set(run, `Final app status: ${finalStatus}, exitCode: ${reason ? 16 : 0}`);
      // Without its sign-off, only the log tells.
      if (this.#isInTouch) this.#record(run, { state: 'FINISHED', finalStatus });
      else if (!this.#logsFinalStatus) run.mayBeUnknown = true;
    }
  }

  /** It has lost its store. */
  override restart() {
    for (const run of this.runs)
      Object.assign(run, { state: 'ended', isForgotten: true, mayBeUnknown: true, isLost: true });
    this.epoch += 1;
    this.mayHaveForgotten = true;
    this.#sync();
  }

  protected override reserve(number: number) {
    const yarn = { stagingDirectory: '/staging', reservedAt: formatTime(this.clock.now()) };
    return { id: `application_${this.epoch}_${number}`, yarn };
  }

  protected override observe(run) {
    return this.#observer.observe(run);
  }

  protected override askNode(run) {
    return this.#observer.askNode(run);
  }

  protected override isDriverLost(run) {
    return this.#observer.isDriverLost(run);
  }

  protected override kill(id: string) {
    const run = this.find(id);
    if (this.#recovering > 0 || !run || run.state === 'ended') return;
    run.wasKilled = true;
    this.#record(run, { state: 'KILLED' });
    this.#sync();
  }

  protected override async cleanUp(run) {
    const report = await this.#resourceManager.report(run.id, 'spark');
    if (!report || hasEnded(report))
      return { isDone: true, details: report && (await this.#observer.detailsOfUnseen(run, report)) };
    this.kill(run.id);
    return { isDone: false };
  }

  get #isInTouch() {
    return this.#node === 'up' && this.#recovering === 0;
  }

  #record(run: ModelRun, end: object) {
    if (run.state === 'ended') return;
    run.state = 'ended';
    this.#ends.set(run, end);
  }

  /** The node reports the containers that have ended, and kills those that the ResourceManager has. */
  #sync() {
    for (const run of this.#isInTouch ? this.runs : []) {
      if (run.driver === 'running' && run.state === 'ended') run.driver = 'killed';
      else if (run.driver && run.driver !== 'running') this.#record(run, exited(0));
    }
  }

  #loseNode() {
    if (this.#node === 'up' || this.#recovering > 0) return;
    this.#isNodeLost = true;
    for (const run of this.runs.filter(({ driver }) => driver)) {
      run.isLost = true;
      if (run.state !== 'ended') run.mayBeUnknown = true;
      this.#record(run, exited(-100));
    }
  }

  #evict() {
    this.#hasEvicted = true;
    this.mayHaveForgotten = true;
    for (const run of this.runs)
      if (run.state === 'ended') Object.assign(run, { isForgotten: true, mayBeUnknown: true });
  }

  #reply({ url }: { url: URL }) {
    const [status, body] = url.hostname === 'node' ? this.#nodeAnswer(url.pathname) : this.#masterAnswer(url);
    return {
      origin: url.origin,
      status,
      headers: {},
      body: Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)),
    };
  }

  #nodeAnswer(path: string): readonly [number, unknown] {
    const run = this.runs.findLast(({ id }) => path.includes(`${id.replace('application', 'container')}_`));
    if (this.#node === 'frozen') {
      if (run && run.driver !== 'running') run.mayBeUnknown = true;
      throw new ClusterError('The node did not answer.');
    }
    if (!run) return notFound;
    if (!path.includes('/logs/')) return [200, { container: { state: run.driver === 'running' ? 'RUNNING' : 'DONE' } }];
    const log = this.#logs.get(run) ?? '';
    return [200, `LogLength:${log.length}\nLogContents:\n${log}`];
  }

  #masterAnswer({ pathname, searchParams }: URL): readonly [number, unknown] {
    const isRecovering = this.#recovering > 0;
    if (isRecovering && --this.#recovering === 0) this.#sync();
    const older = this.#hasEvicted ? undefined : { id: 'older', state: 'FINISHED', finishedTime: 1 };
    const [, subject, id] = pathname.replace('/ws/v1/cluster', '').split('/');
    if (subject === 'info')
      return [200, { clusterInfo: { id: this.epoch, haState: isRecovering ? 'INITIALIZING' : 'ACTIVE' } }];
    if (subject === 'metrics') return [200, { clusterMetrics: {} }];
    if (subject === 'nodes') return [200, { nodes: { node: this.#nodeReport } }];
    if (subject === 'conf') return [403, 'Forbidden'];
    if (isRecovering) return id ? notFound : [200, { apps: {} }];
    if (!id) return [200, { apps: searchParams.has('finishedTimeEnd') ? { app: older } : {} }];
    const run = this.find(id);
    const app = run ? this.#reportOf(run) : id === 'older' && older;
    return app ? [200, { app }] : notFound;
  }

  get #nodeReport() {
    return this.#isNodeLost
      ? { state: 'LOST', nodeHostName: 'node' }
      : { state: 'RUNNING', nodeHostName: 'node', nodeHTTPAddress: 'node:1' };
  }

  #reportOf(run: ModelRun) {
    const container = `${run.id.replace('application', 'container')}_01`;
    return {
      id: run.id,
      state: run.state === 'queued' ? 'ACCEPTED' : 'RUNNING',
      runningContainers: 2,
      amContainerLogs: run.driver ? `http://node:1/node/containerlogs/${container}/spark` : '',
      ...this.#ends.get(run),
    };
  }
}
