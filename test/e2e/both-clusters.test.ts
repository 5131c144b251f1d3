import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { execute } from '../../hack/processes.ts';
import { serve } from '../support/faults/file-server.ts';
import { zipOf } from '../support/fixtures/files-job.ts';
import { buildJar, jobText, reportOf } from '../support/fixtures/jobs.ts';
import { siteXmlOf } from '../support/fixtures/specs.ts';
import type { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { stack } from '../support/processes/stack.ts';
import { defaultFileSystem, hdfs } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const script = (word: string) => `#!/bin/sh\necho ${word}\n`;

const logging = `rootLogger.level = info
rootLogger.appenderRef.own.ref = own
appender.own.type = Console
appender.own.name = own
appender.own.target = SYSTEM_ERR
appender.own.layout.type = PatternLayout
appender.own.layout.pattern = OWN %m%n
`;

function tarOfTool(word: string) {
  const folder = path.join(stack.directory, `tool-${word}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'tool.sh'), script(word), { mode: 0o755 });
  execute('tar', ['czf', `${folder}.tgz`, '-C', folder, 'tool.sh']);
  return readFileSync(`${folder}.tgz`);
}

describe('one manifest on YARN and on Nomad', () => {
  let onYarn: YarnFixture, onNomad: NomadFixture, web: Awaited<ReturnType<typeof serve>>;
  beforeEach(async () => {
    await (onNomad = new NomadFixture()).open();
    web = await serve(() => script('web'));
  });
  afterEach(() => {
    web.close();
    return onNomad.close();
  });
  withOperator(
    () => new YarnFixture(),
    (fresh) => (onYarn = fresh),
  );

  async function run(fixture: NamespaceFixture, onHdfs: string) {
    const binaries = {
      'serializer.jar': readFileSync(buildJar('OwnSerializer', 'Main-Class')),
      'greeting-1-py3-none-any.whl': zipOf({ 'greeting.py': 'NAME = "wheel"' }),
      'tools.tgz': tarOfTool('archive'),
    };
    const binaryData = Object.fromEntries(
      Object.entries(binaries).map(([name, bytes]) => [name, bytes.toString('base64')]),
    );
    await fixture.configMaps.create('built', { binaryData });
    const files = {
      'own.sh': script('own'),
      'log4j2.properties': logging,
      'hive-site.xml': siteXmlOf({ 'hive.colour': 'teal' }),
    };
    await fixture.apply('job', {
      mainApplicationFile: 'job.py',
      workspace: [{ files: { ...files, 'job.py': jobText('surroundings.py') } }, { configMap: { name: 'built' } }],
      deps: {
        files: [...Object.keys(files), `${web.url}/web.sh`, `${onHdfs}/far.sh#renamed.sh`],
        jars: ['serializer.jar'],
        pyFiles: ['greeting-1-py3-none-any.whl'],
        archives: ['tools.tgz#unpacked', `${onHdfs}/far.tgz#far`],
      },
      sparkConf: {
        'spark.serializer': 'OwnSerializer',
        'spark.executor.extraClassPath': '{{PWD}}/serializer.jar',
      },
      driver: { memory: 512 },
      executor: { instances: 1, memory: 512, javaOptions: '-Xlog:gc:<LOG_DIR>/gc-{{EXECUTOR_ID}}.log' },
      yarn: {},
    });
    const report = await reportOf(fixture, 'job');
    const logs = [await fixture.logs('job', '--stderr'), await fixture.logs('job', '--executor', '1', '--stderr')];
    return { ...report, ownLogging: logs.map((log) => /^OWN /m.test(log)) };
  }

  it('gives the driver and an executor the same files, paths, modes and variables, and ends with the program', async () => {
    // Nomad's tasks run as another user, who may not enter spark's home.
    const folder = `/user/${onYarn.name}`;
    await hdfs.write(`${folder}/far.sh`, script('hdfs'));
    await hdfs.write(`${folder}/far.tgz`, tarOfTool('far'));
    const [yarn, nomad] = await Promise.all([onYarn, onNomad].map((one) => run(one, defaultFileSystem() + folder)));

    expect(nomad).to.deep.equal(yarn);
    for (const side of [yarn.driver, yarn.executor])
      expect(side).to.deep.include({ tools: ['own', 'web', 'hdfs', 'archive', 'far'], wheel: 'wheel' });
    expect(yarn).to.deep.include({ hive: 'teal', resource: true, ownLogging: [true, true] });
  });
});
