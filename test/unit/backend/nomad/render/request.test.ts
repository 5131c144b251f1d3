import { expect } from 'chai';
import { rejection } from '../../../../support/mocha/eventually.ts';
import { inline, rendered, role } from '../../../../support/nomad/rendering.ts';

describe("Nomad's properties", () => {
  const always = { 'spark.shuffle.service.enabled': 'true' };
  const docker = { 'spark.nomad.dockerImage': 'spark' };
  const forEachRole = ['driver', 'executor', 'shuffle'].flatMap((name) => [
    [`spark.nomad.${name}.cpu`, '2500', (found) => found[name].Resources.CPU, 2500, 1000],
    [`spark.nomad.${name}.logMaxFiles`, '9', (found) => found[name].LogConfig.MaxFiles, 9, 5],
    [`spark.nomad.${name}.logMaxFileSize`, '20m', (found) => found[name].LogConfig.MaxFileSizeMB, 20, 1],
    [
      `spark.nomad.${name}.networkMbits`,
      '10',
      ({ warnings }) => /no longer schedules by bandwidth/.test(warnings),
      true,
      false,
    ],
  ]);
  // The name, a value, where it shows, what shows for that value, and what shows by default.
  const table = [
    ...forEachRole,
    ['spark.driver.memory', '2g', ({ driver }) => driver.Resources.MemoryMB, 2432, 1408],
    ['spark.executor.memory', '1408m', ({ executor }) => executor.Resources.MemoryMB, 1792, 1408],
    ['spark.nomad.executor.memoryOverhead', '1g', ({ executor }) => executor.Resources.MemoryMB, 2048, 1408],
    ['spark.nomad.shuffle.memory', '1g', ({ shuffle }) => shuffle.Resources.MemoryMB, 1408, 640],
    ['spark.executor.cores', '3', ({ executor }) => executor.Env.OUTRIGGER_CORES, '3', '1'],
    ['spark.executor.instances', '5', ({ run }) => run.executors, 5, 2],
    ['spark.dynamicAllocation', 'true', ({ run }) => run.dynamic, true, undefined],
    ['spark.shuffle.service.enabled', 'false', ({ shuffle }) => shuffle?.Name, undefined, 'shuffle-service'],
    ['spark.ui.enabled', 'false', ({ driver }) => driver.Services.map(({ Provider }) => Provider), [], ['nomad']],
    ['spark.ui.stopDelay', '5m', ({ job }) => job.TaskGroups[0].Tasks[1]?.Env.OUTRIGGER_SECONDS, '300', undefined],
    ['spark.nomad.serviceProvider', 'consul', ({ driver }) => driver.Services[0].Provider, 'consul', 'nomad'],
    [
      'spark.nomad.cluster.expectImmediateScheduling',
      'true',
      ({ run }) => run.expectImmediateScheduling,
      true,
      undefined,
    ],
    ['spark.nomad.cluster.monitorUntil', 'complete', ({ warnings }) => warnings, [], []],
    ['spark.nomad.datacenters', 'a, b', ({ executorJob }) => executorJob.Datacenters, ['a', 'b'], ['*']],
    ['spark.nomad.region', 'eu', ({ job }) => job.Region, 'eu', undefined],
    ['spark.nomad.namespace', 'etl', ({ job }) => job.Namespace, 'etl', 'default'],
    ['spark.nomad.priority', '70', ({ executorJob }) => executorJob.Priority, 70, 40],
    [
      'spark.nomad.job',
      'Nightly load',
      ({ job }) => [job.Name, job.ID.includes('owner-uid')],
      ['Nightly load', true],
      ['job', true],
    ],
    ['spark.nomad.job.template', 'template.json', ({ job }) => job.Meta.from, 'template', undefined],
    [
      'spark.nomad.dockerImage',
      'spark',
      ({ executor }) => [executor.Driver, executor.Config.image],
      ['docker', 'spark'],
      ['exec', undefined],
    ],
    [
      'spark.nomad.docker.username',
      'robot',
      ({ driver }) => driver.Config.auth,
      [{ username: '${OUTRIGGER_DOCKER_USERNAME}' }],
      undefined,
      docker,
    ],
    [
      'spark.nomad.docker.password',
      'x',
      ({ executor }) => executor.Config.auth,
      [{ password: '${OUTRIGGER_DOCKER_PASSWORD}' }],
      undefined,
      docker,
    ],
    [
      'spark.nomad.docker.email',
      '${a}@example.com',
      ({ driver }) => driver.Config.auth,
      [{ email: '$${a}@example.com' }],
      undefined,
      docker,
    ],
    [
      'spark.nomad.docker.serverAddress',
      'example.com',
      ({ driver }) => driver.Config.auth,
      [{ server_address: 'example.com' }],
      undefined,
      docker,
    ],
    [
      'spark.nomad.dockerAuth',
      '{"password":"x"}',
      ({ driver }) => driver.Config.auth,
      [{ password: '${OUTRIGGER_DOCKER_PASSWORD}' }],
      undefined,
      docker,
    ],
    [
      'spark.nomad.sparkDistribution',
      'local:///srv/spark',
      ({ driver }) => driver.Env.SPARK_HOME,
      '/srv/spark',
      '/opt/spark',
    ],
    [
      'spark.nomad.sparkDistribution',
      'https://example.com/s.tgz?checksum=md5:0',
      ({ executor }) => executor.Artifacts[0]?.GetterSource,
      'https://example.com/s.tgz?checksum=md5:0',
      undefined,
    ],
    ['spark.nomad.executor.retryAttempts', '5', ({ run }) => run.failureBudget.count, 11, 4],
    ['spark.nomad.executor.retryDelay', '1m', ({ run }) => run.failureBudget.delaySeconds, 60, 15],
    ['spark.nomad.executor.retryInterval', '1h', ({ run }) => run.failureBudget.windowSeconds, 3600, 86_400],
    // These map onto restartPolicy. Nomad's own restarts stay off.
    ...['Attempts', 'Delay', 'Interval'].map((name) => [
      `spark.nomad.driver.retry${name}`,
      '3',
      ({ driver, warnings }) => [driver.RestartPolicy.Attempts, warnings],
      [0, []],
      [0, []],
    ]),
  ] as [string, string, (found) => unknown, unknown, unknown, object?][];
  const workspace = [{ files: { 'job.py': '', 'template.json': '\uFEFF{"Job": {"Meta": {"from": "template"}}}' } }];

  for (const [name, value, find, expected, byDefault, needed] of table) {
    it(`${name}=${value} takes effect, and has its default`, async () => {
      expect(find(await rendered({ workspace, sparkConf: { ...always, ...needed, [name]: value } }))).to.deep.equal(
        expected,
      );
      expect(find(await rendered({ workspace, sparkConf: { ...always, ...needed } }))).to.deep.equal(byDefault);
    });
  }

  for (const name of ['tls.caCert', 'tls.cert', 'tls.trustStorePassword', 'authToken']) {
    it(`spark.nomad.${name} is refused, for the target's own field`, async () => {
      expect((await rejection(rendered({ sparkConf: { [`spark.nomad.${name}`]: 'x' } }))).message).to.match(
        /Set its spec\.nomad\.(tls|tokenSecret)/,
      );
    });
  }
});

describe("a run's jobs on Nomad", () => {
  it('are never restarted or rescheduled, and ask for a Java that fits', async () => {
    for (const [version, RTarget] of [
      ['4.1.4', '^((1[7-9]|2[0-2])([._].*)?|_)$'],
      ['3.5.10', '^((1[.]8|9|1[0-7])([._].*)?|_)$'],
    ]) {
      const { job, executorJob } = await rendered({}, { target: { spark: [{ version, home: '/opt/spark' }] } });
      for (const [{ ReschedulePolicy, Constraints, Tasks }] of [
        job['TaskGroups'],
        executorJob['TaskGroups'],
      ] as never[][]) {
        expect([ReschedulePolicy, Tasks[0]['RestartPolicy'], Constraints[0]['RTarget']]).to.deep.equal([
          { Attempts: 0, Unlimited: false },
          { Attempts: 0, Mode: 'fail' },
          RTarget,
        ]);
      }
    }
  });

  it('give spark-submit no empty word for a minimal Python, R or JVM application', async () => {
    const programs = [
      [{}, ['./job.py']],
      [{ mainApplicationFile: 'local:///jobs/a.R' }, ['local:/jobs/a.R']],
      [{ mainApplicationFile: 'hdfs://lake/a.jar', mainClass: 'A' }, ['--class', 'A', 'hdfs://lake/a.jar']],
    ] as const;
    for (const [spec, words] of programs) {
      expect((await rendered(spec)).files['driver']['local/outrigger/arguments']).to.deep.equal([
        '--master',
        'local-cluster[0,1,1024]',
        ...words,
      ]);
    }
  });

  it("keep the user's text out of everything that Nomad interpolates", async () => {
    const text = '${x} %{x}';
    const env = [{ name: 'A', value: '${x} %{x}' }];
    const { job, executorJob } = await rendered({
      arguments: [text],
      sparkConf: { 'spark.a': text },
      driver: { env },
      executor: { env, javaOptions: text },
      deps: { files: ['https://example.com/a?b=${x}'] },
    });
    expect(JSON.stringify([job, executorJob])).not.to.contain('{x}');
  });

  it("take a property over the template, and that over the default, and fit the heap to a template's memory", async () => {
    const Tasks = [
      role('executor', { Resources: { CPU: 2000, MemoryMB: 2048 }, LogConfig: { MaxFiles: 2 } }),
      { Name: 'shipper', Driver: 'exec' },
    ];
    const { executorJob, executor, properties } = await rendered({
      ...inline({ Priority: 60, TaskGroups: [{ Name: 'g', Count: 9, Tasks }] }),
      sparkConf: { 'spark.nomad.executor.cpu': '500' },
    });
    expect([executorJob['Priority'], executor['Resources'], executor['LogConfig']]).to.deep.equal([
      60,
      { CPU: 500, MemoryMB: 2048 },
      { MaxFiles: 2, MaxFileSizeMB: 1 },
    ]);
    expect(properties['spark.executor.memory']).to.equal('1664m');
    const [{ Count, Tasks: tasks }] = executorJob['TaskGroups'] as { Count; Tasks }[];
    expect([Count, tasks.map(({ Name }) => Name)]).to.deep.equal([1, ['my-executor', 'shipper']]);
  });

  const group = (...Tasks: object[]) => inline({ TaskGroups: [{ Name: 'g', Tasks }] });
  const refusals = [
    [{ nomad: { taskDriver: 'raw_exec' } }, 'does not allow the task driver "raw_exec"'],
    [group(role('driver', { Driver: 'raw_exec' })), 'does not allow the task driver "raw_exec"'],
    [group({ Name: 'sidecar', Driver: 'raw_exec' }), 'does not allow the task driver "raw_exec"'],
    [inline({ Namespace: 'prod' }), 'does not allow the Nomad namespace "prod"'],
    [{ nomad: { region: 'us' } }, 'does not allow the region "us"'],
    [{ nomad: { taskDriver: 'docker' } }, 'docker needs an image'],
    [group(role('driver'), role('executor')), 'holds the driver and the executor'],
    [group(role('worker')), 'has the role "worker"'],
    [inline({ Periodic: {} }), "the template's Periodic cannot be kept"],
    [{ nomad: { jobTemplate: { inline: '{"Job": ' } } }, 'it is not valid JSON'],
    [
      { nomad: { jobTemplate: { inline: `{"a":${'['.repeat(5000)}${']'.repeat(5000)}}` } } },
      'nested more than 64 levels',
    ],
    [{ arguments: ['a\rb'] }, 'carriage return'],
    [{ workspace: [{ files: { 'job.py': 'x'.repeat(2 ** 20) } }] }, 'the limit on Nomad is 1 MiB'],
    [{ workspace: [{ secret: { name: 'big' } }] }, 'from Secrets are over 46 KiB'],
  ] as const;
  for (const [spec, message] of refusals) {
    it(`are refused with: ${message}`, async () =>
      void expect(
        (await rejection(rendered(spec, { data: { big: { 'job.py': 'x'.repeat(50_000) } } }))).message,
      ).to.contain(message));
  }

  it('take no template unless the target allows it', async () => {
    expect(await rejection(rendered(inline({}), { target: { policy: {} } }))).to.include({ reason: 'PolicyViolation' });
  });
});
