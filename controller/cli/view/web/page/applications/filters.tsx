import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { tones, type ApplicationView } from '../../../overview/views.ts';
import { count, inWords } from '../components/facts.tsx';
import { navigate, withParameter } from '../state/location.ts';

/** All filters but the state, whose buttons show how many each would leave. Every word of a search must be found. */
export function matching(applications: ApplicationView[], query: URLSearchParams): ApplicationView[] {
  const words = (query.get('q') ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  const namespace = query.get('namespace');
  const target = query.get('target');
  return applications.filter((one) => {
    if ((namespace && one.namespace !== namespace) || (target && one.target !== target)) return false;
    const text =
      words.length > 0
        ? `${one.namespace}/${one.name} ${one.reason} ${one.message} ${one.runId ?? ''}`.toLowerCase()
        : '';
    return words.every((word) => text.includes(word));
  });
}

interface FiltersProps {
  all: ApplicationView[];
  matches: ApplicationView[];
  query: URLSearchParams;
}

function Choice({ field, all, query }: Omit<FiltersProps, 'matches'> & { field: 'namespace' | 'target' }): VNode {
  const chosen = query.get(field) ?? '';
  const values = [...new Set(all.map((one) => one[field])).add(chosen)].filter(Boolean).toSorted();
  return (
    <select
      aria-label={inWords(field)}
      value={chosen}
      onChange={({ currentTarget }) => navigate(withParameter(field, currentTarget.value))}
    >
      <option value="">All {field}s</option>
      {values.map((value) => (
        <option key={value}>{value}</option>
      ))}
    </select>
  );
}

export function Filters({ all, matches, query }: FiltersProps): VNode {
  const search = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (event.key !== '/' || event.target === search.current) return;
      event.preventDefault();
      search.current?.focus();
    };
    addEventListener('keydown', focus);
    return () => removeEventListener('keydown', focus);
  }, []);
  return (
    <div class="filters" role="search">
      <div class="tabs" role="group" aria-label="State">
        {['', ...tones].map((tone) => (
          <button
            key={tone}
            class={tone}
            aria-pressed={(query.get('state') ?? '') === tone}
            onClick={() => navigate(withParameter('state', tone))}
          >
            {inWords(tone || 'all')}{' '}
            <span class="number">{count(matches.filter((one) => !tone || one.tone === tone).length)}</span>
          </button>
        ))}
      </div>
      <input
        ref={search}
        type="search"
        aria-label="Search"
        placeholder="Name, cause or run id  ( / )"
        value={query.get('q') ?? ''}
        onInput={({ currentTarget }) => navigate(withParameter('q', currentTarget.value), { replace: true })}
      />
      <Choice field="namespace" all={all} query={query} />
      <Choice field="target" all={all} query={query} />
    </div>
  );
}
