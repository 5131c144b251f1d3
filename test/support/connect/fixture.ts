import { DirectYarnFixture } from '../yarn/direct-fixture.ts';
import { YarnDouble } from '../yarn/double.ts';
import { Endpoints } from './endpoints.ts';
import { ServerDouble } from './server-double.ts';

/** Endpoints whose runs are in the YARN double, and report the port of a server double. */
export class ConnectFixture extends DirectYarnFixture {
  readonly yarn: YarnDouble;
  readonly server: ServerDouble;
  readonly endpoints = new Endpoints(this.name);
  /** What each run's launcher has written as its port. */
  reportedPort: number | undefined;

  static async create() {
    return new ConnectFixture(await new YarnDouble().listen(), await new ServerDouble().listen());
  }

  constructor(yarn: YarnDouble, server: ServerDouble) {
    super(yarn.hadoopFiles);
    this.yarn = yarn;
    this.server = server;
    this.reportedPort = server.port;
    yarn.logOf = (file) =>
      (file === 'connect-port' ? this.reportedPort && `${this.reportedPort}\n` : 'the log\n') || undefined;
  }

  override async open() {
    await super.open();
    const connectPorts = { first: this.server.port, last: this.server.port + 1 };
    const spark = ['4.1.4', '3.5.7'].map((version) => ({ version, home: '/opt/spark' }));
    await this.targets.patch(this.name, { spec: { yarn: { connectPorts }, spark } });
  }

  liveRuns() {
    return [...this.yarn.applications.values()].filter(({ state }) => state === 'RUNNING');
  }

  async serverToken(name: string) {
    return atob((await this.secrets.get(`${name}-connect-token`)).data.token);
  }

  override async close() {
    await this.endpoints.close();
    await super.close();
    this.yarn.close();
    this.server.close();
  }
}
