import { expect } from 'chai';
import { newestSpark } from '../../hack/downloads/pip.ts';
import { findSparkR } from '../../hack/stack/docker.ts';
import { serve } from '../support/faults/file-server.ts';
import { filesJob, jobFiles, seenEverywhere } from '../support/fixtures/files-job.ts';
import { javaJob, pythonScript, reportOf } from '../support/fixtures/jobs.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { skipBecause } from '../support/mocha/skip.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { deriveImage, docker, startRegistry, useDocker } from '../support/processes/docker.ts';
import { rJob, rReport } from '../support/processes/r.ts';
import { stack } from '../support/processes/stack.ts';

const whereAmI = pythonScript('import json, os\nprint("REPORT", json.dumps([os.getuid(), os.environ["SPARK_HOME"]]))');

describe("Nomad's docker driver, with an image like Apache's", () => {
  let fixture: NomadFixture;
  before(function () {
    return useDocker(this);
  });
  const operator = withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );
  beforeEach(() => {
    fixture.baseSpec = { image: stack.environment['SPARK_IMAGE'], executor: { instances: 1 } };
  });

  const useSpark = async (spark: object) => {
    await fixture.targets.patch(fixture.name, { spec: { spark: [{ version: newestSpark, ...spark }] } });
    await fixture.targetReaches('Connected');
  };
  const failure = async (name: string, reason: string) =>
    (await fixture.reaches(name, reason)).applicationState.errorMessage;

  it('runs Python with packages, files and dynamic allocation, and Java, though the nodes have their own Spark and Java', async () => {
    await useSpark({ home: '/usr/local/spark', javaHome: '/usr/local/java' });
    const files = jobFiles();
    const web = await serve((name) => files[name.slice(1)]);
    const { spec, close } = await filesJob(web.url);
    await fixture.apply('python', {
      ...spec,
      deps: { ...spec.deps, jars: [`${web.url}/echo.jar`] },
      executor: { memory: 512 },
      dynamicAllocation: { enabled: true, maxExecutors: 1 },
    });
    await fixture.apply('java', { ...(await javaJob(fixture)), arguments: ['hello'] });
    const { driver, executor } = await reportOf(fixture, 'python').finally(() => {
      close();
      return web.close();
    });
    for (const seen of [driver, executor]) expect(seen).to.deep.include(seenEverywhere);
    expect((await reportOf(fixture, 'java')).arguments).to.deep.equal(['hello']);
    await fixture.expectNothingLeft();
  });

  it('runs R', async function () {
    if (!findSparkR()) skipBecause(this, 'needs R with the package SparkR');
    await fixture.apply('job', rJob);
    expect(await reportOf(fixture, 'job')).to.deep.equal(rReport);
  });

  it("takes Spark from the target's home where the image has it there, else from the image's own, and says if there is none", async () => {
    await useSpark({ home: '/usr/local/spark' });
    const asRoot = (name: string, command: string) => deriveImage(name, 'USER root', `RUN ${command}`, 'USER spark');
    await fixture.apply('apache', whereAmI);
    await fixture.apply('same', {
      ...whereAmI,
      image: await asRoot('outrigger-stack/same:1', 'ln -s /opt/spark /usr/local/spark'),
    });
    await fixture.apply('none', {
      ...whereAmI,
      image: await asRoot('outrigger-stack/none:1', 'rm /opt/spark/bin/spark-class'),
    });
    expect(await reportOf(fixture, 'apache')).to.deep.equal([185, '/opt/spark']);
    expect(await reportOf(fixture, 'same')).to.deep.equal([185, '/usr/local/spark']);
    expect(await failure('none', 'LaunchFailed'))
      .to.contain('The image has no Spark at')
      .and.not.contain('exec');
  });

  it('pulls from a private registry with a login that no job shows, and explains each pull that fails', async () => {
    const password = 'p4ss "w$rd" ${x}';
    const registry = await startRegistry('team', password);
    try {
      const image = await deriveImage(`${registry.address}/spark:1`, 'LABEL private=true');
      await docker(['login', '--username=team', '--password-stdin', registry.address], password);
      await docker(['push', image]);
      await docker(['rmi', image]);
      const auths = { [registry.address]: { auth: btoa(`team:${password}`) } };
      await fixture.secrets.create('login', { stringData: { '.dockerconfigjson': JSON.stringify({ auths }) } });
      const login = { imagePullSecrets: ['login'] };
      await fixture.apply('anonymous', { ...whereAmI, image });
      await fixture.apply('misspelt', { ...whereAmI, ...login, image: `${image}0` });
      expect(await failure('anonymous', 'LaunchFailed')).to.contain(
        'could not be pulled. The registry refused the login',
      );
      expect(await failure('misspelt', 'LaunchFailed')).to.contain(
        'could not be pulled. The registry does not have it',
      );

      await fixture.apply('job', { ...(await javaJob(fixture)), ...login, image });
      const { run } = await fixture.reaches('job', 'COMPLETED');
      const shown = [await fixture.nomad.get(`job/${run.id}`), await fixture.applications.list(), operator.log];
      expect(JSON.stringify(shown)).not.to.contain('p4ss');
    } finally {
      await registry.stop();
    }
  });

  it('explains a kill for memory, whether it hits the JVM or Python', async () => {
    const driver = { memory: 512, memoryOverhead: 128 };
    await fixture.apply('python', { ...pythonScript('data = b"x" * 2**31'), driver });
    await fixture.apply('jvm', {
      ...pythonScript('import time\ntime.sleep(600)'),
      driver: {
        ...driver,
        javaOptions:
          '-Xms512m -XX:+AlwaysPreTouch -Xss64m -XX:ReservedCodeCacheSize=400m -XX:InitialCodeCacheSize=390m',
      },
    });
    for (const name of ['python', 'jvm'])
      expect(await failure(name, 'DriverOutOfMemory'), name).to.contain('spec.driver.memoryOverhead');
  });
});
