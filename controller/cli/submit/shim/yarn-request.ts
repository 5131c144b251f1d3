export interface YarnRequest {
  action: 'kill' | 'status';
  ids: string[];
  /** The words before the ids. */
  prefix: string[];
}

/** Reads `yarn [--config DIR] application -kill ID...` and `-status ID`. Returns undefined for any other command. */
export function yarnRequestOf(words: string[]): YarnRequest | undefined {
  let at = 0;
  while (/^--(config|loglevel)$/.test(words[at] ?? '')) at += 2;
  const [command, flag = '', ...ids] = words.slice(at);
  const action = (['kill', 'status'] as const).find((name) => flag === `-${name}` || flag === `--${name}`);
  const isOurs =
    (command === 'application' || command === 'app') &&
    ids.length > 0 &&
    ids.every((id) => id.startsWith('application_'));
  return isOurs && action ? { action, ids, prefix: words.slice(0, at + 2) } : undefined;
}
