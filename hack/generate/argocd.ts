import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { group } from '../../controller/api/meta.ts';

function customizationsOf(kind: string): [string, string][] {
  const folder = path.join('integrations/argocd', kind);
  const read = (file: string): string => readFileSync(path.join(folder, file), 'utf8');
  const health: [string, string] = [`resource.customizations.health.${group}_${kind}`, read('health.lua')];
  if (!existsSync(path.join(folder, 'discovery.lua'))) return [health];
  const definitions = readdirSync(folder)
    .filter((file) => file !== 'health.lua' && file !== 'discovery.lua')
    .toSorted()
    .map((file) => ({ name: path.basename(file, '.lua'), 'action.lua': read(file) }));
  const actions = stringify({ 'discovery.lua': read('discovery.lua'), definitions }, { lineWidth: 0 });
  return [health, [`resource.customizations.actions.${group}_${kind}`, actions]];
}

/** A merge patch for Argo CD's own ConfigMap. */
export function argoCdSettings(kinds: string[]): string {
  const patch = {
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: { name: 'argocd-cm' },
    data: Object.fromEntries(kinds.flatMap(customizationsOf)),
  };
  return `# Generated from the scripts beside it by \`make generate\`.\n${stringify(patch, { lineWidth: 0 })}`;
}
