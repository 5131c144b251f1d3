import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Got } from 'got';
import { installSpark } from '../../../hack/stack/install.ts';
import { nomadClient, nomadNamespace } from '../../../hack/stack/nomad-admin.ts';
import { canIsolate, isolatedSparkHome } from '../../../hack/stack/nomad.ts';
import { requireExclusive } from '../mocha/worker.ts';
import { stack } from '../processes/stack.ts';
import { NomadDouble } from './double/server.ts';

/** Finds the pid of the stack's `nomad executor` for an allocation's driver, by the log file on its command line. */
function supervisorOf(allocation: string) {
  const isSupervisor = (pid: string) => {
    try {
      const words = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
      return (
        words[1] === 'executor' && words[2]!.includes(stack.directory) && words[2]!.includes(`${allocation}/driver/`)
      );
    } catch {
      return false;
    }
  };
  return Number(readdirSync('/proc').find(isSupervisor));
}

/** A client with a management token, for the real Nomad or for the double. */
export class Nomad {
  readonly address: string;
  readonly token: string;
  readonly admin: Got;
  readonly double: NomadDouble | undefined;
  /** Whether its nodes have a chroot for the exec driver. */
  isIsolating = canIsolate();

  constructor(address: string, token: string, double?: NomadDouble) {
    [this.address, this.token, this.double] = [address, token, double];
    this.admin = nomadClient(address, token).extend({ searchParams: { namespace: nomadNamespace } });
  }

  /** The double runs every task as a plain process, whatever its driver. */
  get taskDriver() {
    return this.double || this.isIsolating ? 'exec' : 'raw_exec';
  }

  sparkHome(version: string) {
    return !this.double && this.isIsolating ? isolatedSparkHome(version) : installSpark(version);
  }

  /** Whether Nomad places a batch allocation again after a drain, as it does before 1.11. */
  async replacesDrained() {
    const [major, minor] = (await this.get('agent/self')).member.Tags.build.split('.').map(Number);
    return major === 1 && minor < 11;
  }

  async get(name: string, searchParams = {}) {
    return JSON.parse((await this.admin.get(name, { searchParams })).body);
  }

  allocationsOf(job: string) {
    return this.get(`job/${encodeURIComponent(job)}/allocations`);
  }

  async log(allocation: string, task: string, type = 'stdout') {
    return (await this.admin.get(`client/fs/logs/${allocation}`, { searchParams: { task, type, plain: true } })).body;
  }

  /** Drains the node at once, with the spare one open for replacements while `meanwhile` runs. */
  async drain(meanwhile: () => Promise<unknown>) {
    requireExclusive('drains a node');
    const [node, spare] = (await this.get('nodes'))
      .toSorted((a, b) => a.Name.localeCompare(b.Name))
      .map(({ ID }) => `node/${ID}`);
    await this.admin.post(`${spare}/eligibility`, { json: { Eligibility: 'eligible' } });
    await this.admin.post(`${node}/drain`, { json: { DrainSpec: { Deadline: -1 } } });
    await meanwhile().finally(async () => {
      await this.admin.post(`${node}/drain`, { json: { DrainSpec: null, MarkEligible: true } });
      await this.admin.post(`${spare}/eligibility`, { json: { Eligibility: 'ineligible' } });
    });
  }

  /** Signals the process that supervises a driver's task. On the double, any signal kills the supervisor. */
  signalSupervisor(allocation: string, signal: NodeJS.Signals) {
    if (this.double) {
      const found = this.double.cluster.allocations.find(({ report }) => report.ID === allocation);
      return found!.tasks.get('driver')!.killSupervisor();
    }
    const pid = supervisorOf(allocation);
    if (!pid) throw new Error(`the allocation ${allocation} has no supervisor`);
    process.kill(pid, signal);
  }

  /** Has the node remove the files of an allocation that has ended, as it does when it is short of disk. */
  async collect(allocation: string) {
    await this.admin.get(`client/allocation/${allocation}/gc`);
  }

  /** The node's tasks keep running while it is unreachable. */
  setNodeReachable(isReachable: boolean) {
    if (this.double) this.double.cluster.setReachable(isReachable);
    else stack.daemons.signal('nomad-client', isReachable ? 'SIGCONT' : 'SIGSTOP');
  }
}

let started: Nomad | undefined;

export async function nomadDouble() {
  if (started) return started;
  const double = await new NomadDouble(
    path.join(stack.directory, `nomad-double-${process.pid}`),
    stack.environment.JAVA_HOME,
  ).listen();
  return (started = new Nomad(double.address, double.managementToken, double));
}

export async function stopNomadDouble() {
  await started?.double?.close();
  started = undefined;
}

export function realNomad() {
  const { NOMAD_ADDR, NOMAD_TOKEN } = stack.environment;
  return NOMAD_ADDR && NOMAD_TOKEN ? new Nomad(NOMAD_ADDR, NOMAD_TOKEN) : undefined;
}

/** The real agent if the stack has one, else the double. */
export async function nomadUnderTest() {
  return realNomad() ?? nomadDouble();
}
