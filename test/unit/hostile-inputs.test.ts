import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { mainClassOf } from '../../controller/spark/plan/main-class.ts';
import { prepared } from '../support/fixtures/rendering.ts';
import { numbered } from '../support/kubernetes/application-watcher.ts';
import { rejection } from '../support/mocha/eventually.ts';

describe("a tenant's input of hostile size and shape", () => {
  it('costs each parser steps in proportion to its size', async () => {
    const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'test/support/work/measure.ts']);
    const measured = Object.entries<[number, number, number]>(JSON.parse(stdout));
    // Work that grows with the square adds four times as much at each doubling, and a sort a little over twice.
    const slow = measured.filter(
      ([, [once, twice, fourTimes]]) => fourTimes - twice > 2.5 * Math.abs(twice - once) + 3000,
    );
    expect(measured.filter(([, [once, , fourTimes]]) => fourTimes > once)).to.have.length.above(150);
    expect(slow).to.deep.equal([]);
  });

  const job = { 'job.py': '' };
  const refused: Record<string, [spec: object, message: RegExp]> = {
    'files in the workspace': [
      { workspace: [{ files: { ...job, ...Object.fromEntries(numbered('f', 8192).map((name) => [name, ''])) } }] },
      /8193 files, and the limit is 8192/,
    ],
    'entries in a list of files': [{ sparkConf: { 'spark.jars': numbered('local:/j', 9000).join() } }, /9000 entries/],
    'names of one large file': [
      { workspace: [{ files: { ...job, big: 'x'.repeat(1e6) } }], deps: { files: numbered('big#name', 1000) } },
      /under all their names, and the limit is 16 MiB/,
    ],
    'lines of defaults': [{ sparkConfigMap: 'own' }, /over 8192 lines/],
  };
  for (const [what, [spec, message]] of Object.entries(refused))
    it(`is refused for too many ${what}`, async () => {
      const data = { own: { 'spark-defaults.conf': 'a\n'.repeat(9000) } };
      expect((await rejection(prepared(spec, { data }))).message).to.match(message);
    });

  it('is no jar if its directory claims billions of entries', () => {
    const jar = Buffer.from(zipSync({ 'META-INF/MANIFEST.MF': Buffer.from('Main-Class: a.B\n') }));
    const end = jar.subarray(-22);
    const directory = jar.subarray(0, -22);
    const end64 = Buffer.alloc(56);
    end64.writeUInt32LE(0x06064b50);
    end64.writeUInt32LE(2 ** 31 - 1, 32);
    end64.writeUInt32LE(end.readUInt32LE(16), 48);
    const locator = Buffer.alloc(20);
    locator.writeUInt32LE(0x07064b50);
    locator.writeUInt32LE(directory.length, 8);
    const forged = Buffer.concat([directory, end64, locator, Buffer.from(end).fill(0xff, 8, 12)]);
    expect([mainClassOf(jar), mainClassOf(forged)]).to.deep.equal(['a.B', undefined]);
  });
});
