import { expect } from 'chai';
import { applicationSpecSchema } from '../../../controller/api/application-spec.ts';
import { readReferences } from '../../../controller/backend/references.ts';
import { Redactors } from '../../../controller/operator/application/submit/redactors.ts';
import { minimalSpec } from '../../support/fixtures/specs.ts';
import { numbered } from '../../support/kubernetes/application-watcher.ts';
import { rejection } from '../../support/mocha/eventually.ts';

/** Every object exists, and holds a megabyte of its own name. */
function largeObjects() {
  const reads: string[] = [];
  const read = ({ name }: { name: string }) => {
    reads.push(name);
    return Promise.resolve({ entries: new Map([[name, Buffer.alloc(1_000_000, name)]]), version: name });
  };
  return { reads, read };
}

const specWith = (fields: object) => applicationSpecSchema.parse({ ...minimalSpec, ...fields });

describe('large ConfigMaps and Secrets', () => {
  const uses = {
    'as files': { workspace: numbered('c', 32).map((name) => ({ configMap: { name } })) },
    'as variables': { driver: { envFrom: numbered('c', 32).map((name) => ({ configMapRef: { name } })) } },
    'by one key, again and again': {
      driver: {
        env: numbered('c', 32).map((_, at) => ({
          name: `V${at}`,
          valueFrom: { secretKeyRef: { name: 'c', key: 'c' } },
        })),
      },
    },
  };
  for (const [use, fields] of Object.entries(uses))
    it(`are refused as soon as they pass the limit, when used ${use}`, async () => {
      const { reads, read } = largeObjects();
      const { message } = await rejection(readReferences(specWith(fields), 'etl', read));
      expect(message).to.match(/^spec\.[\w.]+\[12]: .* limit of 12 MiB/);
      expect(reads.length).to.be.at.most(13);
    });

  it('are kept once for the runs that share them, and read again once too many others have come', async () => {
    const { reads, read } = largeObjects();
    const redactors = new Redactors(read);
    async function begin(name: string, ...secrets: string[]) {
      const written = specWith({ workspace: secrets.map((secret) => ({ secret: { name: secret } })) });
      const referenced = await readReferences(written, 'etl', read);
      redactors.remember(name, referenced);
      const application = { metadata: { namespace: 'etl' }, status: { run: referenced } };
      return { key: name, application, withSpec: (work) => work({ written }) } as never;
    }
    const first = await begin('first', 'hunter2', 'own');
    // Each has another set of Secrets, and together they would not fit.
    for (const name of numbered('beside', 12)) await begin(name, 'hunter2', 'own', name);
    reads.length = 0;
    expect(await redactors.redact(first, 'It is hunter2hunter2.')).to.equal('It is [redacted].');
    expect(reads).to.deep.equal([]);

    for (const name of numbered('other', 40)) await begin(name, name);
    expect(await redactors.redact(first, 'It is hunter2hunter2.')).to.equal('It is [redacted].');
    expect(reads.slice(-2)).to.deep.equal(['hunter2', 'own']);
  });
});
