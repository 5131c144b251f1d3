import { mkdtempSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { succeed } from './command.ts';
import { stack } from './stack.ts';

/** A new authority, and one certificate of its for `name` and loopback that serves as a server's and as a client's. */
export async function createCertificates(name: string) {
  const cwd = mkdtempSync(path.join(stack.directory, 'certificates-'));
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2';
  const names = `-addext subjectAltName=DNS:${name},IP:127.0.0.1 -addext basicConstraints=CA:FALSE`;
  await succeed('openssl', `${request} -subj /CN=authority -keyout ca.key -out ca.crt`.split(' '), { cwd });
  await succeed(
    'openssl',
    `${request} -subj /CN=${name} ${names} -CA ca.crt -CAkey ca.key -keyout tls.key -out tls.crt`.split(' '),
    { cwd },
  );
  const read = (file: string) => readFileSync(path.join(cwd, file), 'utf8');
  return { ca: read('ca.crt'), cert: read('tls.crt'), key: read('tls.key') };
}
