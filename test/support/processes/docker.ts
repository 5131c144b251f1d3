import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unpackPackages } from '../../../hack/downloads/debian.ts';
import { execute } from '../../../hack/processes.ts';
import { dockerCommand, whyNoDocker } from '../../../hack/stack/docker.ts';
import { freeAddress } from '../../../hack/stack/ports.ts';
import { skipBecause } from '../mocha/skip.ts';
import { succeed } from './command.ts';
import { stack } from './stack.ts';

/** Adds Docker to the stack, or skips the suite where that cannot be done. */
export function useDocker(context: Mocha.Context) {
  const why = whyNoDocker();
  return why ? skipBecause(context, why) : stack.useDocker();
}

/** The logins that a test makes stay in the stack's folder. */
export const docker = (args: string[], input?: string | Buffer) =>
  succeed(dockerCommand(), args, { input, env: { DOCKER_CONFIG: path.join(stack.directory, 'docker/client') } });

/** Makes an image from the stack's Spark image and more lines of a Dockerfile. */
export async function deriveImage(name: string, ...lines: string[]) {
  const dockerfile = [`FROM ${stack.environment['SPARK_IMAGE']}`, ...lines].join('\n');
  await docker(['build', '--network=none', '--tag', name, '-'], dockerfile);
  return name;
}

/** Starts Debian's registry on loopback, where Docker needs no TLS, for one user. */
export async function startRegistry(user: string, password: string) {
  const folder = path.join(stack.directory, 'registry');
  const address = await freeAddress();
  const { env } = unpackPackages(['docker-registry', 'apache2-utils']);
  mkdirSync(folder, { recursive: true });
  execute('htpasswd', ['-Bci', path.join(folder, 'users'), user], { env, input: password });
  const settings = {
    version: 0.1,
    http: { addr: address },
    storage: { filesystem: { rootdirectory: folder } },
    auth: { htpasswd: { realm: 'test', path: path.join(folder, 'users') } },
  };
  writeFileSync(path.join(folder, 'config.yml'), JSON.stringify(settings));
  stack.daemons.start('registry', {
    command: 'docker-registry',
    args: ['serve', path.join(folder, 'config.yml')],
    env,
  });
  await stack.daemons.waitForLog('registry', 'listening on');
  return { address, stop: () => stack.daemons.remove('registry') };
}
