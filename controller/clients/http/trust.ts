import { existsSync, readFileSync } from 'node:fs';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';

// Certificates are trusted as Go trusts them, so that whatever works with kubectl and nomad works here.

export interface Certificates {
  /** Every certificate in it is trusted, whether or not it is a root. Undefined means this machine's authorities. */
  ca?: Buffer | undefined;
  cert?: Buffer | undefined;
  key?: Buffer | undefined;
}

/** Where Debian, Red Hat, SUSE and Alpine keep the machine's authorities. */
const systemBundles = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

function machineAuthorities(): (string | Buffer)[] {
  const system = process.env['SSL_CERT_FILE'] || systemBundles.find((file) => existsSync(file));
  const files = [system, process.env['NODE_EXTRA_CA_CERTS']].flatMap((file) => (file && existsSync(file) ? file : []));
  return [...rootCertificates, ...files.map((file) => readFileSync(file))];
}

/** Throws for a certificate or key that cannot be used. With no `ca`, it takes some tens of milliseconds. */
export const secureContextOf = ({ ca, cert, key }: Certificates): SecureContext =>
  createSecureContext({ ca: ca ?? machineAuthorities(), cert, key, allowPartialTrustChain: true });
