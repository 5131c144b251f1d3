import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { stringify } from 'yaml';
import { addonBuildEnvironment } from '../../hack/downloads/node-gyp.ts';
import { minimalSpec, nomadTarget, yarnTarget } from '../support/fixtures/specs.ts';
import { succeed } from '../support/processes/command.ts';

/** Follows the Dockerfile with a folder for each stage. This machine stands in for the base images and their packages. */
async function build(scratch: string) {
  const context = readFileSync('.dockerignore', 'utf8').split('\n');
  const image = { root: '', workdir: '', USER: '', ENTRYPOINT: '' };
  const copy = (words: string[]) => {
    const stage = /^--from=(.*)/.exec(words[0]!)?.[1];
    const destination = words.at(-1)!;
    const sources = words.slice(stage ? 1 : 0, -1);
    for (const source of sources) {
      if (!stage) expect(context, 'what .dockerignore lets through').to.include(`!${source}`);
      const from =
        source === '/usr/local/bin/node' ? process.execPath : stage ? path.join(scratch, stage, source) : source;
      const to = path.join(
        image.root,
        path.resolve(image.workdir, destination),
        destination.endsWith('/') ? path.basename(source) : '',
      );
      cpSync(from, to, { recursive: true, verbatimSymlinks: true });
    }
  };
  for (const [, verb, rest] of readFileSync('Dockerfile', 'utf8')
    .replaceAll('\\\n', '')
    .matchAll(/^([A-Z]+) (.*)$/gm)) {
    if (verb === 'FROM') image.root = path.join(scratch, rest!.split(' AS ')[1] ?? 'image');
    else if (verb === 'WORKDIR') mkdirSync(path.join(image.root, (image.workdir = rest!)), { recursive: true });
    else if (verb === 'COPY') copy(rest!.split(' '));
    else if (verb !== 'RUN') image[verb!] = rest;
    else if (!rest!.startsWith('apt-get'))
      await succeed('sh', ['-ec', rest!], { cwd: path.join(image.root, image.workdir), env: addonBuildEnvironment() });
  }
  return image;
}

describe("the image's build steps", () => {
  const scratch = path.join(tmpdir(), 'outrigger-image-');
  let folder: string;
  before(() => chmodSync((folder = mkdtempSync(scratch)), 0o755));
  after(() => rmSync(folder, { recursive: true }));

  it('give a command that runs as its user, with Kerberos and without the tools that built it (slow)', async () => {
    const { root, workdir, USER, ENTRYPOINT } = await build(folder);
    const uid = Number(USER.split(':')[0]);
    const run = (args: string[], input = '') => {
      const options = {
        input,
        cwd: path.join(root, workdir),
        env: {},
        uid: process.getuid?.() === 0 ? uid : undefined,
        timeout: 300_000,
      };
      const { stdout, stderr } = spawnSync(path.join(root, 'usr/local/bin/node'), args, options);
      return stdout.toString() + stderr.toString();
    };
    const main = path.join(root, JSON.parse(ENTRYPOINT)[1]);
    const manifests = [
      { kind: 'SparkTarget', metadata: { name: 'a' }, spec: { ...yarnTarget, ...nomadTarget } },
      { kind: 'SparkApplication', metadata: { name: 'job' }, spec: { ...minimalSpec, target: 'a' } },
    ].map((object) => stringify({ apiVersion: 'outrigger.dev/v1', ...object }));

    expect(uid).to.be.above(0);
    expect(run([main, 'render', '-f', '-'], manifests.join('---\n'))).to.contain('driverJob');
    expect(run([main, 'run'])).to.contain('No kubeconfig was found');
    expect(run(['-p', 'typeof require("kerberos").initializeClient'])).to.equal('function\n');
    expect(existsSync(path.join(root, workdir, 'node_modules/typescript'))).to.equal(false);
  });
});
