import { invalid } from '../../../api/refusal.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import { messageOf } from '../../../text/error-message.ts';
import { emptyTemplate, parseJson, templateOf, templateTextOf, type Template } from '../render/template.ts';

/** HCL2 refuses quoted keys in a block, as in `meta { "spark.nomad.role" = ... }`, and takes them in a map. */
const blocksAsMaps = (hcl: string): string => hcl.replaceAll(/^([ \t]*(?:meta|env))[ \t]*\{/gm, '$1 = {');

async function parseHcl({ value, field }: Setting, api: NomadApi): Promise<unknown> {
  const isBadText = (error: unknown): boolean => error instanceof ClusterError && error.status === 400;
  try {
    return await api
      .parse(value)
      .catch((error: unknown) => (isBadText(error) ? api.parse(blocksAsMaps(value)) : Promise.reject(error)));
  } catch (error) {
    throw isBadText(error) ? invalid(field, `it is not a valid job. ${messageOf(error)}`) : error;
  }
}

/** Loads the plan's job template. Only HCL needs a request, since Nomad itself parses it. */
export async function loadTemplate(plan: RunPlan, api: NomadApi): Promise<Template> {
  const text = templateTextOf(plan);
  if (!text) return emptyTemplate();
  return templateOf(text.value.trimStart().startsWith('{') ? parseJson(text) : await parseHcl(text, api), text.field);
}
