import { expect } from 'chai';
import fc from 'fast-check';
import { invalid } from '../../../../controller/api/refusal.ts';
import { keysFor } from '../../../../controller/clients/hadoop/keytab.ts';
import { parseTokenFile } from '../../../../controller/clients/hadoop/tokens/token-file.ts';
import { keytabFor } from '../../../support/fixtures/keytab.ts';

/** Whatever the bytes, a parser gives a result or its own kind of error. */
function survivesDamage(whole: Buffer, parse: (bytes: Buffer) => unknown, errorName: string) {
  const property = fc.property(fc.nat(whole.length), fc.uint8Array({ maxLength: 8 }), fc.nat(4), (at, noise, lost) => {
    try {
      parse(Buffer.concat([whole.subarray(0, at), noise, whole.subarray(at + lost)]));
    } catch (error) {
      expect(error).to.have.property('name', errorName);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
}

describe('a keytab', () => {
  const own = keytabFor('etl/host', 'A');
  const other = keytabFor('hdfs', 'A');
  const both = Buffer.concat([other, Buffer.from([0xff, 0xff, 0xff, 0xfe, 0, 0]), own.subarray(2)]);

  it("gives only the named principal's keys, past holes", () =>
    void expect(keysFor(both, 'etl/host@A')).to.deep.equal(own.subarray(2)));
  it('says whose keys it has instead', () =>
    void expect(() => keysFor(both, 'etl@A')).to.throw('It has keys for hdfs@A, etl/host@A'));
  it('is refused cleanly however it is damaged', () =>
    survivesDamage(both, (bytes) => keysFor(bytes, 'hdfs@A'), 'ConfigurationError'));
});

describe('a token file', () => {
  const refusal = (why: string) => invalid('f', why);
  const token = Buffer.concat([Buffer.from([0x8f, 200]), Buffer.alloc(200, 7), Buffer.from('\u0001p\u0001k\u0001s')]);
  const file = Buffer.concat([Buffer.from('HDTS\0\u0001\u0004lake'), token, Buffer.from('\u0001\u0001a\u0001b')]);

  it('gives its tokens and secrets', () => {
    expect(parseTokenFile(file, refusal)).to.deep.equal({
      tokens: new Map([['lake', token.toString('base64url')]]),
      secrets: new Map([['a', 'Yg==']]),
    });
  });
  it('is refused cleanly however it is damaged', () =>
    survivesDamage(file, (bytes) => parseTokenFile(bytes, refusal), 'Refusal'));
});
