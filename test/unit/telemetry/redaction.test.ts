import { expect } from 'chai';
import { redactInSteps, redactorFor, redactPatterns } from '../../../controller/telemetry/redaction.ts';

describe('redaction', () => {
  it('masks a known secret however a log has quoted, encoded, wrapped or cut it', () => {
    const secret = 'k9/Qz"x7 Lm+4w\nRt2vB8nXs1';
    const redact = redactorFor([secret]);
    for (const form of [
      secret,
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret),
      btoa(secret),
      secret.slice(5),
      secret.split('\n')[1],
    ]) {
      expect(redact(`before «${form}» after`)).to.equal('before «[redacted]» after');
    }
  });

  it('masks a very short secret only where it stands alone', () => {
    expect(redactorFor(['1', ''])('pin 1, code 15')).to.equal('pin [redacted], code 15');
  });

  it('finds a piece anywhere in megabytes of secrets, and lets other work go on meanwhile', async () => {
    const secrets = [2 ** 17 - 4, 900_000].map((at) => `${'-'.repeat(at)}word${at}${'-'.repeat(9000)}`);
    let turns = 0;
    let next: NodeJS.Immediate;
    const count = () => (next = setImmediate(() => ++turns && count()));
    count();
    const masked = await redactInSteps('a word131068 b word900000 c', secrets);
    clearImmediate(next!);
    expect(masked).to.equal('a [redacted] b [redacted] c');
    expect(turns).to.be.above(10);
  });

  const written = [
    'password=x1y2',
    'fs.s3a.secret.key = x1y2',
    "--db-password='x1y2 x1y2'",
    '{"api_key": "x1y2"}',
    String.raw`{\"token\":\"x1y2\"}`,
    "{'access-key': 'x1y2'}",
    'jdbc:mysql://app:x1y2@db/a',
  ];
  for (const text of written) {
    it(`masks the value in ${text}`, () =>
      void expect(redactPatterns(text)).to.contain('[redacted]').and.not.contain('x1y2'));
  }

  it('leaves prose about credentials readable', () => {
    const text = 'Failed to renew token: expired. Secret "db" has no key "password".';
    expect(redactPatterns(text)).to.equal(text);
  });
});
