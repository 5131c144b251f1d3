import { z } from 'zod';
import { invalid } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { renderedFile, type TaskFiles } from './task-files.ts';

const text = z.string().optional();
const loginSchema = z.object({ username: text, password: text, email: text, server_address: text });
type Login = z.infer<typeof loginSchema>;

function loginOf({ settings }: RunPlan): Login {
  let whole: Login;
  try {
    whole = loginSchema.parse(JSON.parse(settings.text('spark.nomad.dockerAuth') ?? '{}'));
  } catch {
    throw invalid(
      settings.fieldOf('spark.nomad.dockerAuth'),
      'it must be a JSON object with username, password, email or server_address.',
    );
  }
  const part = (name: string): string | undefined => settings.text(`spark.nomad.docker.${name}`);
  return {
    username: part('username') ?? whole.username,
    password: part('password') ?? whole.password,
    email: part('email') ?? whole.email,
    server_address: part('serverAddress') ?? whole.server_address,
  };
}

const escapeInterpolation = (value: string): string => value.replaceAll(/([$%])\{/g, '$1$1{');

/** The docker driver's `auth` block. The login goes in the job's Variable, since anyone may read a job. */
export function dockerAuth(plan: RunPlan, taskFiles: TaskFiles, fromTemplate: unknown): object[] | undefined {
  const { username, password, ...open } = loginOf(plan);
  const block: Record<string, unknown> = z.array(z.looseObject({})).catch([]).parse(fromTemplate)[0] ?? {};
  for (const [name, value] of Object.entries(open)) if (value !== undefined) block[name] = escapeInterpolation(value);
  for (const [name, value] of Object.entries({ username, password })) {
    if (value === undefined) continue;
    const variable = `OUTRIGGER_DOCKER_${name.toUpperCase()}`;
    const line = `${variable}=${taskFiles.secretVariable.store(Buffer.from(value), ' | toJSON')}`;
    taskFiles.templates.push({ ...renderedFile(`secrets/outrigger/docker-${name}.env`, line), Envvars: true });
    block[name] = `\${${variable}}`;
  }
  return Object.keys(block).length > 0 ? [block] : undefined;
}
