import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { convertWords } from '../../../../controller/cli/convert/from-commands.ts';
import { convertScript } from '../../../../controller/cli/convert/from-script.ts';
import { parseDocuments } from '../../../../controller/cli/files/documents.ts';
import { manifestsAsYaml } from '../../../../controller/cli/output.ts';
import { destinationOf, parseCommandLine } from '../../../../controller/spark/flags/command-line.ts';
import type { RunPlan } from '../../../../controller/spark/plan/plan.ts';
import { baseProperties, formatProperties } from '../../../../controller/spark/properties/format.ts';
import { singleQuoted } from '../../../../controller/spark/shell-quoting.ts';
import { awkwardTexts } from '../../../support/fixtures/awkward-text.ts';
import { prepared } from '../../../support/fixtures/rendering.ts';
import { nomadTarget } from '../../../support/fixtures/specs.ts';

const files = { 'job.py': 'print(1)\r\n', 'a b.txt': '\uFEFFon', 'lib.py': '\tA = 1 ', 'c.txt': '' };
const trimmed = awkwardTexts.filter((text) => text === text.trim());

/** Each property with the flags that stand for it, its other names, and some values. */
const settings: [property: string, flags: string[], names: string[], values: string[]][] = [
  ['spark.app.name', ['--name'], [], ['Nightly ETL', 'no', '1.10']],
  ['spark.driver.memory', ['--driver-memory', '--master-memory'], [], ['2g', '1024', '1.5Gi']],
  ['spark.driver.cores', ['--driver-cores'], [], ['2', '+3', '04']],
  ['spark.executor.memory', ['--executor-memory', '--worker-memory'], [], ['512M', '2G']],
  ['spark.executor.cores', ['--executor-cores', '--worker-cores'], [], ['1', '2000']],
  ['spark.executor.instances', ['--num-executors', '--num-workers'], [], ['1', '30']],
  ['spark.executor.memoryOverhead', [], ['spark.yarn.executor.memoryOverhead'], ['500', '1g']],
  ['spark.driver.extraJavaOptions', ['--driver-java-options'], [], ['-Da="b c" -Dd=*', '-verbose']],
  ['spark.driver.extraClassPath', ['--driver-class-path'], [], ['/opt/a/*:b']],
  ['spark.driver.extraLibraryPath', ['--driver-library-path'], [], ['/opt/lib']],
  ['spark.yarn.queue', ['--queue'], [], ['root.etl', 'a queue', 'on']],
  ['spark.files', ['--files'], [], ['a b.txt', 'a b.txt#b,c.txt', './c.txt#d,hdfs:///x/e.txt#f']],
  ['spark.submit.pyFiles', ['--py-files'], [], ['lib.py', 'l*.py,local:///opt/x.zip']],
  ['spark.jars', ['--jars'], [], ['hdfs:///a.jar, https://files.invalid/b.jar']],
  ['spark.archives', ['--archives'], [], ['hdfs:///env.tgz#env']],
  ['spark.jars.packages', ['--packages'], [], ['a:b:1,c:d:2']],
  ['spark.jars.excludes', ['--exclude-packages'], [], ['e:f']],
  ['spark.jars.repositories', ['--repositories'], [], ['https://maven.invalid']],
  ['spark.dynamicAllocation.enabled', [], ['spark.dynamicAllocation'], ['true', 'TRUE', 'false']],
  ['spark.dynamicAllocation.maxExecutors', [], [], ['40']],
  ['spark.nomad.dockerImage', ['--docker-image'], [], ['spark:4']],
  ['spark.nomad.sparkDistribution', ['--distribution'], [], ['local:///opt/other']],
  ['spark.any', [], [], [...trimmed, '010', '1:30', '~', '2030-01-01', '<<', '=']],
  ['spark.hadoop.fs.s3a.secret.key', [], [], ['hunter2']],
];

/** A plan without where each thing was written, and with each local file as its content. */
function essence(plan: RunPlan) {
  const file = ({ source, name, alias }) => [
    alias ?? name,
    source.kind === 'workspace' ? source.file.content.toString() : source,
  ];
  const { program, driver, executor, executorCount } = plan;
  const dependencies = Object.values(plan.dependencies).map((list) => list.map(file));
  return {
    program,
    driver,
    executor,
    executorCount,
    dependencies,
    main: file(plan.main),
    arguments: plan.arguments,
    properties: Object.fromEntries(baseProperties(plan)),
  };
}

describe("spark-submit's command line", () => {
  let directory: string;
  before(() => {
    directory = mkdtempSync(path.join(tmpdir(), 'outrigger-'));
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(directory, name), text);
    process.env['SPARK_CONF_DIR'] = directory;
  });
  after(() => {
    rmSync(directory, { recursive: true });
    delete process.env['SPARK_CONF_DIR'];
  });

  it('resolves to the same plan as the manifest that it is converted to, typed or in a script', async () => {
    const written = settings.map(([property, flags, names, values]) => {
      const ways = [
        ...flags,
        ...flags.map((flag) => `${flag}=`),
        ...[property, ...names].flatMap((name) => [`conf ${name}`, `file ${name}`]),
      ];
      return fc.record({
        property: fc.constant(property),
        value: fc.constantFrom(...values),
        way: fc.constantFrom(...ways),
      });
    });
    const some = fc.tuple(...written).chain((all) => fc.shuffledSubarray(all));
    const words = fc.array(fc.constantFrom(...awkwardTexts, 'yes', '1e3'), { maxLength: 4 });
    const property = fc.asyncProperty(
      some,
      words,
      fc.constantFrom('yarn', 'nomad'),
      fc.boolean(),
      async (chosen, own, master, isScript) => {
        const inFile = chosen.flatMap(({ way, value }): [string, string][] =>
          way.startsWith('file') ? [[way.slice(5), value]] : [],
        );
        writeFileSync(path.join(directory, 'job.properties'), formatProperties(new Map(inFile)));
        const flags = chosen.flatMap(({ way, value }) =>
          way.startsWith('file')
            ? []
            : way.startsWith('conf')
              ? ['--conf', `${way.slice(5)}=${value}`]
              : way.endsWith('=')
                ? [way + value]
                : [way, value],
        );
        const line = [
          'spark-submit',
          '--master',
          master,
          ...flags,
          '--properties-file',
          'job.properties',
          'job.py',
          ...own,
        ];
        const options = { directory, secrets: [], unique: (name: string) => name };
        const script = `cd ${directory}\n${line.map(singleQuoted).join(' \\\n')}`;
        const { manifest } = isScript
          ? (await convertScript(script, 'job.sh', { arguments: [], environment: {}, given: new Map() }, options))[0]!
          : await convertWords(line, options);
        const yaml = manifestsAsYaml([manifest]);
        const environment = {
          target: master === 'nomad' ? nomadTarget : {},
          data: { [`${manifest.metadata.name}-credentials`]: { 'spark.hadoop.fs.s3a.secret.key': 'hunter2' } },
        };
        const meant = {
          arguments: own,
          workspace: [{ files }],
          sparkConf: Object.fromEntries(chosen.map((setting) => [setting.property, setting.value])),
        };

        const converted = await prepared(parseDocuments(yaml, '')[0]!.value!['spec'], environment);
        expect(essence(converted.plan)).to.deep.equal(essence((await prepared(meant, environment)).plan));
        expect(yaml).not.to.contain('hunter2');
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 150 });
  });

  it('ranks a flag over --conf over a properties file over spark-defaults.conf, which a properties file replaces', async () => {
    writeFileSync(path.join(directory, 'spark-defaults.conf'), 'spark.a defaults\nspark.d defaults');
    writeFileSync(path.join(directory, 'own'), 'spark.a own\nspark.b own\nspark.app.name own');
    const conf = async (line: string) =>
      (await convertWords(`${line} job.py`.split(' '), { directory, secrets: [], unique: String })).manifest.spec[
        'sparkConf'
      ];

    expect(await conf('--name flag -c spark.app.name=conf -c spark.b=conf --properties-file own')).to.deep.equal({
      'spark.a': 'own',
      'spark.b': 'conf',
      'spark.app.name': 'flag',
    });
    expect(await conf('--load-spark-defaults --properties-file own')).to.include({
      'spark.a': 'own',
      'spark.d': 'defaults',
    });
    expect(await conf('--extra-properties-file own')).to.include({ 'spark.a': 'own', 'spark.d': 'defaults' });
    rmSync(path.join(directory, 'spark-defaults.conf'));
  });

  it('says where it runs in each of its spellings', () => {
    const where = (line: string) => Object.values(destinationOf(parseCommandLine(line.split(' ')))).join(' ');
    const lines = [
      'a.py',
      '--master yarn-cluster',
      '--master=yarn-client',
      '--master nomad:http://a:4646 --deploy-mode cluster',
      '-c spark.master=nomad',
      '--jar a.jar',
      '--master local[2]',
    ];
    expect(lines.map(where)).to.deep.equal([
      '  client',
      'yarn  cluster',
      'yarn  client',
      'nomad http://a:4646 cluster',
      'nomad  client',
      'yarn  cluster',
      'other  client',
    ]);
    expect(() => where('--master yarn-client --deploy-mode cluster')).to.throw('contradict');
  });

  it('leaves to the program what follows the main file, and to a shell what Spark does not know', () => {
    expect(parseCommandLine(['-n', 'etl', 'a.py', '-n', '5', '--help']).arguments).to.deep.equal(['-n', '5', '--help']);
    const { arguments: own, properties } = parseCommandLine(['spark-sql', '-e', 'select 1', '--queue', 'q'], {
      isShell: true,
    });
    expect([own, [...properties]]).to.deep.equal([['spark-sql', '-e', 'select 1'], [['spark.yarn.queue', 'q']]]);
  });

  it('names what it cannot read', () => {
    const faults = {
      '--executor-mem 2g a.py': '"--executor-mem" is not a flag',
      '–class A a.jar': '"–class" is not a flag',
      '--queue': '--queue needs a value',
      '--conf spark.a': 'must be name=value',
      '--remote sc://a': 'Spark Connect',
    };
    for (const [line, message] of Object.entries(faults))
      expect(() => parseCommandLine(line.split(' '))).to.throw(message);
  });
});
