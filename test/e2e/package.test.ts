import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { checkout } from '../../hack/checkout.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { keytabFor } from '../support/fixtures/keytab.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { kubectl, succeed } from '../support/processes/command.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { stack } from '../support/processes/stack.ts';
import { launchBrowser } from '../support/ui/browser.ts';
import { UiProcess } from '../support/ui/process.ts';

/** The text of an application's page, once its log shows the example's result. */
async function pageOf(program: string, application: string) {
  const ui = new UiProcess();
  const browser = await launchBrowser();
  try {
    await ui.start([], program);
    const page = await browser.newPage();
    await page.goto(`${ui.origin}/applications/${application}#token=${ui.token}`);
    await page.getByRole('group', { name: 'stdout' }).waitFor();
    return await page.getByRole('main').innerText();
  } finally {
    await Promise.all([browser.close(), ui.stop()]);
  }
}

describe('the package, installed outside the checkout (exclusive)', () => {
  let scratch: string, copy: string;

  // The working tree as a repository of its own, so that uncommitted changes are tested too.
  before(async () => {
    await stack.useHadoop(plainHadoop);
    scratch = mkdtempSync(path.join(tmpdir(), 'outrigger-package-'));
    copy = path.join(scratch, 'source');
    const files = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: checkout,
    });
    for (const file of files.split('\0').filter((name) => name && existsSync(name)))
      cpSync(file, path.join(copy, file));
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']])
      await succeed('git', args, { cwd: copy });
    symlinkSync(path.join(checkout, 'node_modules'), path.join(copy, 'node_modules'));
  });

  after(() => rmSync(scratch, { recursive: true }));

  const sources = {
    'npm pack': async () => {
      await succeed('npm', ['pack', '--pack-destination', scratch], { cwd: copy });
      return path.join(
        scratch,
        readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
      );
    },
    'a git URL (slow)': () => Promise.resolve(`git+file://${copy}`),
  };

  for (const [origin, locate] of Object.entries(sources)) {
    it(`completes the example when it comes from ${origin}, shows it on the page, and says what Kerberos would need`, async () => {
      const project = path.join(scratch, origin.replaceAll(/\W+/g, '-'));
      mkdirSync(project);
      writeFileSync(path.join(project, 'package.json'), '{}');
      await succeed('npm', ['install', '--prefer-offline', '--omit=optional', await locate()], {
        cwd: project,
        env: { npm_config_build_from_source: 'true' },
      });
      const program = path.join(project, 'node_modules/.bin/outrigger');
      const fixture = new NamespaceFixture();
      const operator = new OperatorProcess();
      await Promise.all([fixture.open(), operator.start({ program })]);
      try {
        await kubectl([
          'apply',
          '-n',
          fixture.name,
          '-f',
          path.join(project, 'node_modules/outrigger-operator/examples/pi.yaml'),
        ]);
        await fixture.reaches('pi', 'COMPLETED');
        expect(await succeed(program, ['logs', 'pi', '-n', fixture.name])).to.match(/^Pi is roughly 3\.1\d*\n$/);
        expect(await pageOf(program, `${fixture.name}/pi`)).to.match(/Completed.*Pi is roughly 3\.1/s);
        await fixture.configMaps.create('hadoop');
        await fixture.secrets.create('keytab', { data: { keytab: keytabFor('etl', 'A').toString('base64') } });
        const own = (name: string) => ({ name, namespace: fixture.name });
        const yarn = { hadoopConfigMap: own('hadoop'), kerberos: { principal: 'etl@A', keytabSecret: own('keytab') } };
        await fixture.targets.create(fixture.name, {
          spec: { namespaces: { names: [] }, yarn, spark: [{ version: '4.1.4', home: '/opt/spark' }] },
        });
        expect(condition(await fixture.targetReaches('InvalidSpec'), 'Ready').message).to.contain(
          'needs the optional npm package "kerberos"',
        );
      } finally {
        await fixture.close().finally(() => operator.stop());
      }
    });
  }
});
