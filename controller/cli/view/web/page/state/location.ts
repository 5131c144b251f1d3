import { useEffect, useState } from 'preact/hooks';

const changed = 'popstate';

const currentUrl = (): URL => new URL(location.pathname.replace(/(?<=.)\/$/, '') + location.search, location.origin);

/** `replace` leaves no entry in the history, as for each letter of a search. */
export function navigate(address: string, { replace = false } = {}): void {
  if (address === location.pathname + location.search) return;
  history[replace ? 'replaceState' : 'pushState'](null, '', address);
  dispatchEvent(new PopStateEvent(changed));
}

export function useLocation(): URL {
  const [url, setUrl] = useState(currentUrl);
  useEffect(() => {
    const update = (): void => setUrl(currentUrl());
    addEventListener(changed, update);
    return () => removeEventListener(changed, update);
  }, []);
  return url;
}

/** This page's address with one parameter changed. An empty value removes it. */
export function withParameter(name: string, value: string): string {
  const url = new URL(location.href);
  if (value) url.searchParams.set(name, value);
  else url.searchParams.delete(name);
  return url.pathname + url.search;
}
