import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { applicationSpecSchema } from '../../controller/api/application-spec.ts';
import { targetSpecSchema } from '../../controller/api/target.ts';
import { minimalSpec, yarnTarget } from '../support/fixtures/specs.ts';
import { rejection } from '../support/mocha/eventually.ts';
import { kubectl } from '../support/processes/command.ts';

const dryRun = (kind: string, spec: object) =>
  kubectl(
    ['apply', '--dry-run=server', '-o', 'json', '-f', '-'],
    JSON.stringify({ apiVersion: 'outrigger.dev/v1', kind, metadata: { name: 'x' }, spec }),
  );

describe('the CRDs', () => {
  it('can be upgraded, and upgraded again, by a client-side apply (exclusive)', async () => {
    for (const file of readdirSync('crds')) {
      const current = readFileSync(`crds/${file}`, 'utf8');
      expect(
        await kubectl(['apply', '-f', '-'], current.replace(/description: (?=\w)/, 'description: Older. ')),
      ).to.contain('configured');
      expect(await kubectl(['apply', '-f', '-'], current)).to.contain('configured');
    }
  });

  it('store a spec as it was written, with a status that no tool takes for healthy', async () => {
    const { spec, status } = JSON.parse(await dryRun('SparkApplication', minimalSpec));
    expect({ spec, status }).to.deep.equal({ spec: minimalSpec, status: { observedGeneration: -1 } });
  });

  it('take sizes in the spellings of Spark and of Kubernetes', async () => {
    for (const memory of ['512m', '512Mi', '2G', '2GB', '1.5Gi', 512]) {
      expect(
        JSON.parse(await dryRun('SparkApplication', { ...minimalSpec, driver: { memory } })).spec.driver,
      ).to.deep.equal({ memory });
    }
  });

  const refusals = [
    ['SparkApplication', { mainApplicationFile: undefined }, 'mainApplicationFile: Required'],
    ['SparkApplication', { driver: { driver: {} } }, 'unknown field "spec.driver.driver"'],
    ['SparkApplication', { driver: { memory: 'lots' } }, 'spec.driver.memory'],
    ['SparkApplication', { driver: { memory: -1 } }, 'spec.driver.memory'],
    ['SparkApplication', { executor: { cores: 0 } }, 'spec.executor.cores'],
    ['SparkApplication', { sparkConf: { 'spark.a': 1 } }, 'must be of type string'],
    ['SparkApplication', { workspace: [{}] }, 'set exactly one of files, configMap, secret'],
    ['SparkApplication', { driver: { env: [{ name: 'A B' }] } }, 'spec.driver.env[0].name'],
    [
      'SparkApplication',
      { driver: { env: [{ name: 'A', value: '', valueFrom: { secretKeyRef: { name: 's', key: 'k' } } }] } },
      'not both',
    ],
    ['SparkApplication', { workspace: [{ secret: { name: 's', namespace: 'other' } }] }, 'unknown field'],
    ['SparkTarget', { namespaces: {} }, 'set exactly one of names, selector'],
    ['SparkTarget', { spark: [{ version: '4.1.4' }] }, 'set exactly one of home, distribution, jarsArchive'],
    ['SparkTarget', { spark: [{ version: '2.4.8', home: '/opt/spark' }] }, 'spec.spark[0].version'],
  ] as const;
  for (const [kind, change, message] of refusals) {
    it(`refuse a ${kind} with ${JSON.stringify(change)}, as the offline schema does`, async () => {
      const [spec, schema] =
        kind === 'SparkTarget'
          ? [{ ...yarnTarget, ...change }, targetSpecSchema]
          : [{ ...minimalSpec, ...change }, applicationSpecSchema];
      expect((await rejection(dryRun(kind, spec))).message).to.contain(message);
      expect(schema.safeParse(spec).success).to.equal(false);
    });
  }
});
