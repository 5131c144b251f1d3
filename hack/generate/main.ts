import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sparkApplications } from '../../controller/api/application.ts';
import { scheduledSparkApplications } from '../../controller/api/schedule.ts';
import { sparkTargets } from '../../controller/api/target.ts';
import { crdOf } from './crd.ts';
import { fieldReference } from './field-reference.ts';
import { reasonReference } from './reason-reference.ts';
import { yarnPropertyReference } from './yarn-properties.ts';

const definitions = [sparkApplications, scheduledSparkApplications, sparkTargets];

const files = new Map([
  ...definitions.map((definition): [string, string] => [`crds/${definition.plural}.yaml`, crdOf(definition)]),
  ['docs/fields.md', fieldReference(definitions)],
  ['docs/reasons.md', reasonReference()],
  ['docs/yarn-properties.md', yarnPropertyReference()],
]);

for (const [file, content] of files) {
  if (existsSync(file) && readFileSync(file, 'utf8') === content) continue;
  if (process.argv.includes('--check')) {
    console.error(`${file} is out of date. Run: make generate`);
    process.exitCode = 1;
  } else {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
