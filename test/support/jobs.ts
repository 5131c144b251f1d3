import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { execute } from '../../hack/stack/cache.ts';
import { installSpark, oldestSpark } from '../../hack/stack/install.ts';
import { awkwardTexts } from './awkward-text.ts';
import type { Scene } from './scene.ts';
import { stack } from './stack.ts';

const source = (name: string) => path.join(import.meta.dirname, '../jobs', name);

export const jobText = (name: string) => readFileSync(source(name), 'utf8');

const built = new Set<string>();

export function buildJar(className: string, manifest: string, libraries = `${installSpark(oldestSpark)}/jars`) {
  const jar = path.join(stack.directory, `${className}.jar`);
  if (built.has(className)) return jar;
  const classes = path.join(stack.directory, 'classes', className);
  const tool = (name: string) => path.join(stack.environment.JAVA_HOME, 'bin', name);
  mkdirSync(classes, { recursive: true });
  writeFileSync(`${jar}.mf`, `${manifest}: ${className}\n`);
  execute(tool('javac'), [
    '-nowarn',
    '-proc:none',
    '-cp',
    `${libraries}/*`,
    '-d',
    classes,
    source(`${className}.java`),
  ]);
  execute(tool('jar'), ['--create', '--file', jar, '--manifest', `${jar}.mf`, '-C', classes, '.']);
  built.add(className);
  return jar;
}

/** The path of a jar with EchoJob in it. */
export const echoJar = () => buildJar('EchoJob', 'Main-Class');

/** What a Nomad task needs so that its JVM listens on loopback only. */
export const loopbackAgent = () => ({
  template: {
    DestPath: 'local/agent.jar',
    EmbeddedTmpl: `{{ base64Decode "${readFileSync(buildJar('LoopbackOnly', 'Premain-Class'), 'base64')}" }}`,
  },
  option:
    '--add-opens=java.base/java.net=ALL-UNNAMED -Djava.net.preferIPv4Stack=true -javaagent:${NOMAD_TASK_DIR}/agent.jar',
});

/** The files of a Maven repository that holds one jar, as dev.outrigger:echo:1. */
export const mavenRepository = (root: string, jar: Buffer) => ({
  [`${root}/dev/outrigger/echo/1/echo-1.jar`]: jar,
  [`${root}/dev/outrigger/echo/1/echo-1.pom`]:
    '<project><modelVersion>4.0.0</modelVersion><groupId>dev.outrigger</groupId><artifactId>echo</artifactId><version>1</version></project>',
});

/** A spec that runs EchoJob from a ConfigMap. */
export async function javaJob(scene: Scene) {
  if (!(await scene.configMaps.get('jar'))) {
    await scene.configMaps.create('jar', { binaryData: { 'echo.jar': readFileSync(echoJar(), 'base64') } });
  }
  return { mainApplicationFile: 'echo.jar', mainClass: 'EchoJob', workspace: [{ configMap: { name: 'jar' } }] };
}

export const pythonJob = {
  mainApplicationFile: 'jobs/echo.py',
  workspace: [
    { files: { 'jobs/echo.py': jobText('echo.py'), 'lib/helper.py': 'NAME = "helper"', 'my data.txt': 'data' } },
  ],
  deps: { pyFiles: ['lib/helper.py'], files: ['my data.txt#renamed.txt'] },
};

export const script = (text: string) => ({ mainApplicationFile: 'job.py', workspace: [{ files: { 'job.py': text } }] });

export async function reportOf(scene: Scene, name: string) {
  await scene.reaches(name, 'COMPLETED');
  const output = await scene.logs(name);
  expect(output).to.contain('REPORT ');
  return JSON.parse(/^REPORT (.*)$/m.exec(output)![1]!);
}

export const numbered = (prefix: string) =>
  Object.fromEntries(awkwardTexts.map((text, index) => [`${prefix}${index}`, text]));

/** Variables of every origin, and what a process that is given them must see. */
export async function awkwardEnvironment(scene: Scene, role: string) {
  const fromSecret = { ECHO_SECRET: `s3cr3t "$of" '${role}'` };
  await scene.secrets.create(role, { stringData: fromSecret });
  await scene.configMaps.create(role, { data: { MAP: `map of ${role}` } });
  const literal = { ...numbered('ECHO_'), ECHO_ROLE: role };
  const fields = {
    env: [
      ...Object.entries(literal).map(([name, value]) => ({ name, value })),
      { name: 'ECHO_SECRET', valueFrom: { secretKeyRef: { name: role, key: 'ECHO_SECRET' } } },
    ],
    envFrom: [{ prefix: 'ECHO_', configMapRef: { name: role } }],
  };
  return { fields, expected: { ...literal, ...fromSecret, ECHO_MAP: `map of ${role}` } };
}
