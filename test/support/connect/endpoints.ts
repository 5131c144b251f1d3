import { expect } from 'chai';
import { condition, objects } from '../kubernetes/api-server.ts';
import { eventually, PermanentFailure } from '../mocha/eventually.ts';
import { kubectl } from '../processes/command.ts';

/** The SparkConnects of one test's namespace, whose target has the same name. */
export class Endpoints {
  readonly namespace: string;
  readonly objects: ReturnType<typeof objects>;

  constructor(namespace: string) {
    this.namespace = namespace;
    this.objects = objects('SparkConnect', namespace);
  }

  apply(name: string, { template = {}, ...spec }: Record<string, unknown> = {}) {
    return this.objects.create(name, {
      spec: { ...spec, template: { target: this.namespace, ...(template as object) } },
    });
  }

  edit(name: string, spec: object) {
    return this.objects.patch(name, { spec });
  }

  async status(name: string) {
    return (await this.objects.get(name)).status;
  }

  /** Resolves with the status once the state, or the Ready condition's reason, is `wanted` for the current spec. */
  reaches(name: string, wanted: string) {
    return eventually(async () => {
      const endpoint = await this.objects.get(name);
      expect(endpoint.status.observedGeneration, 'observed generation').to.equal(endpoint.metadata.generation);
      const { reason, message } = condition(endpoint, 'Ready');
      const found = [endpoint.status.state, reason];
      const description = `${name} is ${found.join('/')}: ${message}\n${endpoint.status.lastFailure?.logTail ?? ''}`;
      if (!found.includes(wanted) && found.includes('FAILED')) throw new PermanentFailure(description);
      expect(found, description).to.include(wanted);
      return endpoint.status;
    });
  }

  /** Makes a ServiceAccount that may call these endpoints through a gateway, and nothing else. Returns its token. */
  async caller(account: string, ...names: string[]) {
    const run = (words: string) => kubectl([...words.split(' '), '-n', this.namespace]);
    await run(`create serviceaccount ${account}`);
    const rule = {
      apiGroups: ['outrigger.dev'],
      resources: ['sparkconnects/connect'],
      verbs: ['create'],
      resourceNames: names,
    };
    const role = {
      apiVersion: 'rbac.authorization.k8s.io/v1',
      kind: 'Role',
      metadata: { name: account },
      rules: [rule],
    };
    await kubectl(['create', '-n', this.namespace, '-f', '-'], JSON.stringify(role));
    await run(`create rolebinding ${account} --role=${account} --serviceaccount=${this.namespace}:${account}`);
    return (await run(`create token ${account}`)).trim();
  }

  /** Deletes them, so that none starts another server while a fixture removes its applications. */
  async close() {
    for (const { metadata } of await this.objects.list()) await this.objects.delete(metadata.name);
  }
}
