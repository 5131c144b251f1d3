import { readFileSync } from 'node:fs';
import { environmentProxy } from '../http/proxy.ts';
import type { NomadIdentity } from './transport.ts';

function fileNamedBy(variable: string): Buffer | undefined {
  const path = process.env[variable];
  return path ? readFileSync(path) : undefined;
}

/** The caller's own identity on Nomad, from the variables that the `nomad` command reads. */
export function callersNomadIdentity(): NomadIdentity {
  return {
    token: process.env['NOMAD_TOKEN'] || undefined,
    proxy: environmentProxy,
    tls: {
      ca: fileNamedBy('NOMAD_CACERT') ?? fileNamedBy('NOMAD_CA_CERT'),
      cert: fileNamedBy('NOMAD_CLIENT_CERT'),
      key: fileNamedBy('NOMAD_CLIENT_KEY'),
      servername: process.env['NOMAD_TLS_SERVER_NAME'] || undefined,
    },
  };
}
