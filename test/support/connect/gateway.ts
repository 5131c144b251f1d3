import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '../../../hack/stack/ports.ts';
import { createCertificates } from '../fixtures/certificates.ts';
import { OperatorProcess } from '../processes/operator.ts';
import { stack } from '../processes/stack.ts';

/** `outrigger gateway` on loopback. It keeps its port and its certificate over restarts. */
export class GatewayProcess extends OperatorProcess {
  protected override readonly subcommand = 'gateway';
  port = 0;
  ca = '';

  file(name: 'ca' | 'cert' | 'key') {
    return path.join(stack.directory, `gateway-${this.port}.${name}`);
  }

  async issueCertificate() {
    const certificates = await createCertificates('localhost');
    for (const name of ['ca', 'cert', 'key'] as const) writeFileSync(this.file(name), certificates[name]);
    this.ca = certificates.ca;
  }

  override async start({ args = [] as string[], env = {} } = {}) {
    this.port ||= await freePort();
    if (!this.ca) await this.issueCertificate();
    const own = [
      `--bind-address=:${this.port}`,
      `--tls-cert-file=${this.file('cert')}`,
      `--tls-key-file=${this.file('key')}`,
    ];
    await super.start({ args: [...args, ...own], env, ready: 'The gateway is ready' });
  }

  /** What a stock client needs to reach an endpoint. */
  clientEnvironment(namespace: string, name: string, token: string) {
    return {
      SPARK_REMOTE: `sc://127.0.0.1:${this.port}/;token=${token};x-outrigger-namespace=${namespace};x-outrigger-name=${name}`,
      GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: this.file('ca'),
    };
  }
}
