import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import fc from 'fast-check';
import { fetchHiveToken } from '../../../../controller/clients/hadoop/tokens/metastore.ts';
import { largestMessage, ProtectionError, SaslTransport } from '../../../../controller/clients/hadoop/tokens/sasl.ts';
import { counted, decodeReply, int32 } from '../../../../controller/clients/hadoop/tokens/thrift.ts';
import { serviceOf } from '../../../../controller/clients/hadoop/tokens/token-file.ts';
import { ClusterError } from '../../../../controller/clients/http/errors.ts';
import { rejection } from '../../../support/mocha/eventually.ts';

// The Kerberos here is a stand-in that changes no byte. That a real metastore agrees is shown in test/full.

function plainContext() {
  let steps = 0;
  return {
    step: () => Promise.resolve(Buffer.from(steps++ === 0 ? 'ticket' : '')),
    isComplete: () => steps > 1,
    unwrap: (bytes: Buffer) => Promise.resolve(bytes),
    wrap: (bytes: Buffer) => Promise.resolve(bytes),
  };
}

const bytes = (...parts: (Buffer | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const text = (value: string) => counted(Buffer.from(value));
const header = bytes(int32(0x80_01_00_02), text('get_delegation_token'), int32(1));
const reply = (result: string) => bytes(header, [11, 0, 0], text(result), [0]);
const metaException = (why: string) => bytes(header, [12, 0, 1, 11, 0, 1], text(why), [0, 0]);
const login = (layers = 1) => bytes([2], text('challenge'), [2], counted(bytes([layers, 1, 0, 0])), [5], text(''));
const token = bytes([2], Buffer.from('id'), [2], Buffer.from('pw'), [4], Buffer.from('HIVE'), [0]).toString(
  'base64url',
);

async function read(stream: Buffer, cuts: number[]) {
  const places = [0, ...cuts.map((cut) => cut % (stream.length + 1)).toSorted((a, b) => a - b), stream.length];
  const pieces = places.slice(1).map((end, index) => stream.subarray(places[index], end));
  const transport = new SaslTransport(Readable.from(pieces), () => {});
  await transport.logIn(plainContext());
  return decodeReply(await transport.exchange(Buffer.alloc(0)));
}

describe("the reader of a metastore's replies", () => {
  const seeded = { seed: 9083, numRuns: 500 };
  const cuts = fc.array(fc.nat(), { maxLength: 8 });

  it('gives the same result however the stream is cut into pieces', () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme' }), cuts, async (result, places) => {
        expect(await read(bytes(login(), counted(reply(result))), places)).to.equal(result);
      }),
      seeded,
    ));

  it('ends with a text or an error of its own, whatever is changed, added or cut off', async () => {
    const whole = fc.constantFrom(reply(token), metaException('no')).map((body) => [...bytes(login(), counted(body))]);
    const edit = fc.tuple(fc.nat(), fc.nat(6), fc.array(fc.nat(255), { maxLength: 6 }));
    const outcomes = new Set<string>();
    await fc.assert(
      fc.asyncProperty(whole, fc.array(edit, { minLength: 1, maxLength: 3 }), cuts, async (stream, edits, places) => {
        const damaged = edits.reduce(
          (all, [at, count, added]) => all.toSpliced(at % all.length, count, ...added),
          stream,
        );
        const outcome = await read(Buffer.from(damaged), places).catch((error) => error);
        const isOwn = outcome instanceof ClusterError || outcome instanceof ProtectionError;
        expect(isOwn || typeof outcome === 'string', String(outcome)).to.equal(true);
        outcomes.add(isOwn ? outcome.message.replace(/ [(\d].*/s, '') : 'a text');
      }),
      { ...seeded, numRuns: 3000 },
    );
    expect([...outcomes]).to.include.members(['a text', 'closed the connection', 'gave an answer that is not Thrift']);
  });

  it('refuses structs nested without end', () => {
    const nested = Array.from({ length: 10_000 }, () => [12, 0, 1]).flat();
    expect(() => decodeReply(bytes(header, nested))).to.throw(ClusterError, 'not Thrift');
  });
});

describe('a Hive token', () => {
  const servers: Server[] = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close()));

  async function fetchFrom(behaviours: ((socket: Socket) => void)[], signature = '') {
    const addresses = [];
    for (const behave of behaviours) {
      const server = createServer((socket) => behave(socket.on('error', () => {}).resume())).listen(0, '127.0.0.1');
      await once(server, 'listening');
      servers.push(server);
      addresses.push({ host: '127.0.0.1', port: server.address()!['port'] });
    }
    return fetchHiveToken({ servers: addresses, principal: 'hive/_HOST@A', usesTls: false, signature }, 'alice', {
      startContext: () => Promise.resolve(plainContext()),
      timeoutSeconds: 1,
    });
  }
  const says =
    (...parts: Buffer[]) =>
    (socket: Socket) =>
      socket.write(bytes(...parts));

  it('comes from the next server if one is silent, and carries the signature as its service', async () => {
    const signature = 's'.repeat(300);
    expect(serviceOf(await fetchFrom([() => {}, says(login(), counted(reply(token)))], signature))).to.equal(signature);
  });

  const faults = {
    'refused (User: spark is not allowed to impersonate alice)': says(
      login(),
      counted(metaException('User: spark is not allowed to impersonate alice')),
    ),
    'which is too large': says(login(), int32(largestMessage + 1)),
    'something that is not a token': says(login(), counted(reply('AAAA'))),
    'does not speak SASL': says(Buffer.from('HTTP/1.1 400 Bad Request')),
    '1 s have passed': (socket: Socket) => {
      socket.write(bytes(login(), int32(60_000)));
      const drip = setInterval(() => socket.write('.'), 20);
      socket.on('close', () => clearInterval(drip));
    },
  };
  for (const [words, behaviour] of Object.entries(faults))
    it(`is given up with: ${words}`, async () =>
      void expect((await rejection(fetchFrom([behaviour]))).message).to.contain(words));

  it('cannot be had from a server that wants every message signed or encrypted', async () => {
    expect(await rejection(fetchFrom([says(login(6))]))).to.be.instanceOf(ProtectionError);
  });
});
