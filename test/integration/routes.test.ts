import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { createServer as createProxy, request } from 'node:http';
import { createSecureServer } from 'node:http2';
import { connect, type AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { download } from '../../controller/backend/yarn/submit/download.ts';
import { HttpClient } from '../../controller/clients/http/client.ts';
import { KubeClient } from '../../controller/clients/kube/client.ts';
import { loadCredentials } from '../../controller/clients/kube/credentials.ts';
import { configMaps } from '../../controller/clients/kube/object.ts';
import { writeKubeconfig } from '../support/kubernetes/api-proxy.ts';
import { rejection } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { outrigger, succeed } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';

/** A root, an intermediate that it has signed, and a server's certificate from the intermediate. */
async function createChain() {
  const cwd = mkdtempSync(path.join(stack.directory, 'chain-'));
  const issue = (name: string, more = '') =>
    succeed(
      'openssl',
      `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt${more}`.split(' '),
      { cwd },
    );
  await issue('root');
  await issue('intermediate', ' -CA root.crt -CAkey root.key');
  await issue(
    'server',
    ' -CA intermediate.crt -CAkey intermediate.key -addext subjectAltName=IP:127.0.0.1,DNS:far.invalid',
  );
  return (name: string) => path.join(cwd, name);
}

const listen = async (server) => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
};

/** An HTTP proxy that takes every name for loopback. */
function startProxy(seen: string[]) {
  return createProxy((incoming, outgoing) => {
    const { port, pathname, search } = new URL(incoming.url!);
    seen.push(incoming.url!);
    const options = {
      host: '127.0.0.1',
      port,
      path: pathname + search,
      method: incoming.method,
      headers: incoming.headers,
    };
    incoming.pipe(request(options, (answer) => answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers))));
  }).on('connect', ({ url }, client) => {
    seen.push(url!);
    const server = connect(Number(url!.split(':')[1]), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client
      .on('error', () => {})
      .pipe(server.on('error', () => {}))
      .pipe(client);
  });
}

async function withEnvironment<Result>(variables: object, work: () => Promise<Result>) {
  const before = process.env;
  process.env = { ...before, ...variables };
  return work().finally(() => (process.env = before));
}

describe('the way to a server', () => {
  const seen: string[] = [];
  const proxy = startProxy(seen);
  /** What the server answers gRPC calls with, in turn: an HTTP status, or gRPC's headers. */
  let answers: (number | object)[];
  let file: (name: string) => string, server, port: number, proxyUrl: string;

  before(async () => {
    file = await createChain();
    const cert = Buffer.concat(['server.crt', 'intermediate.crt'].map((name) => readFileSync(file(name))));
    server = createSecureServer(
      { cert, key: readFileSync(file('server.key')), allowHTTP1: true },
      (incoming, outgoing) => {
        const answer = incoming.method === 'POST' ? answers.shift() : undefined;
        if (answer)
          incoming.stream.respond(typeof answer === 'number' ? { ':status': answer } : answer, { endStream: true });
        else outgoing.writeHead(incoming.url === '/file' ? 200 : 404).end('content');
      },
    );
    port = await listen(server);
    proxyUrl = `http://127.0.0.1:${await listen(proxy)}`;
  });
  beforeEach(() => (seen.length = 0));
  after(() => [server.close(), proxy.close().closeAllConnections()]);

  const awake = { 'grpc-status': '12', 'grpc-message': 'Method not found: spark.connect.SparkConnectService/WakeUp' };
  const viaGateway = (flags: string[], env = {}) => outrigger(['connect', 'sql', ...flags, '--', 'true'], { env });
  const gatewayFlags = () => ['--gateway', `127.0.0.1:${port}`, '--gateway-ca', file('intermediate.crt')];

  async function expectTrust(ca: string | undefined) {
    const origin = `https://127.0.0.1:${port}`;
    const http = new HttpClient({ tls: { ca: ca === undefined ? undefined : readFileSync(ca) } });
    expect(await http.send({ url: new URL(origin) })).to.include({ status: 404 });
    const kubeconfig = writeKubeconfig('chain', { server: origin, 'certificate-authority': ca }, 'token');
    expect(await new KubeClient(loadCredentials({ kubeconfig })).get(configMaps, { name: 'a' })).to.equal(undefined);
    answers = [awake];
    expect(await viaGateway(ca ? gatewayFlags() : gatewayFlags().slice(0, 2))).to.include({ code: 0 });
  }

  it('is trusted by an intermediate alone', () => expectTrust(file('intermediate.crt')));

  it("is trusted by the machine's authorities if none is given, and not otherwise", async () => {
    expect((await rejection(expectTrust(undefined))).message).to.contain('issuer certificate');
    await withEnvironment({ SSL_CERT_FILE: file('root.crt') }, () => expectTrust(undefined));
  });

  it("goes through the environment's proxy for a download and for a gateway", async () => {
    const env = { HTTPS_PROXY: proxyUrl, NO_PROXY: '', no_proxy: '', SSL_CERT_FILE: file('root.crt') };
    const url = `https://far.invalid:${port}/file`;
    const fetch = () => download({ url, field: 'file', prefixes: [url], signal: undefined }, text);
    expect(await withEnvironment(env, fetch)).to.equal('content');
    answers = [awake];
    expect(await viaGateway(['--gateway', `far.invalid:${port}`], env)).to.include({ code: 0 });
    expect(seen).to.deep.equal(Array(2).fill(`far.invalid:${port}`));
  });

  it("outlasts an ingress's timeouts, and takes no word of the ingress for the server's", async () => {
    answers = [504, { 'grpc-status': '14' }, awake];
    expect([(await viaGateway(gatewayFlags())).code, answers]).to.deep.equal([0, []]);
    answers = [{ 'grpc-status': '12' }];
    expect((await viaGateway(gatewayFlags())).stderr).to.contain('An ingress may lack a route');
  });

  describe('on a cluster', () => {
    let fixture: NomadFixture;
    withOperator(
      () => new NomadFixture(),
      (fresh) => (fixture = fresh),
    );

    it("goes through the target's proxy", async () => {
      const address = `http://${fixture.proxy.address.replace('127.0.0.1', 'far.invalid')}`;
      await fixture.targets.patch(fixture.name, { spec: { proxyUrl, nomad: { addresses: [address] } } });
      await fixture.targetReaches('Connected');
      await fixture.park('job');
      expect(seen).to.include(`${address}/v1/jobs?namespace=spark`);
    });
  });
});
