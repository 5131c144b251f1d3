import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Action, Collection, View } from '../../../overview/views.ts';
import { call, messageOf } from '../state/api.ts';

type Changeable = Exclude<Collection, 'targets'>;

const wording: Record<Changeable, Partial<Record<Action, [label: string, effect: string]>>> = {
  applications: {
    rerun: [
      'Rerun',
      'A run that is live is stopped first. The job then runs again from its start, even if it has done its work.',
    ],
    suspend: ['Suspend', 'Its run is stopped. Resuming starts the job again from its start.'],
    resume: ['Resume', 'A new run starts.'],
  },
  schedules: {
    trigger: ['Run now', "A run starts now, if the schedule's concurrency policy allows it."],
    suspend: ['Suspend', 'No tick starts a run. Runs that have started go on.'],
    resume: ['Resume', 'Ticks start runs again.'],
  },
  endpoints: {
    rerun: ['Restart', 'A new server starts. Calls under way and all sessions end.'],
    suspend: ['Suspend', 'The server stops, all sessions end, and calls are refused.'],
    resume: ['Resume', 'A new server starts.'],
  },
};

const resources = {
  applications: 'sparkapplications',
  schedules: 'scheduledsparkapplications',
  endpoints: 'sparkconnects',
};

const answers = new Map<string, Promise<boolean>>();

/** A page of many resources asks once for each namespace. A question that fails leaves the action to say why. */
function ask(path: string): Promise<boolean> {
  const known = answers.get(path);
  if (known) return known;
  const answer = call<{ mayAct: boolean }>(`${path}/rights`).then(
    ({ mayAct }) => mayAct,
    () => true,
  );
  answers.set(path, answer);
  setTimeout(() => answers.delete(path), 10_000);
  return answer;
}

function useRight(collection: Changeable, { namespace, name }: View): boolean | undefined {
  const [mayAct, setMayAct] = useState<boolean>();
  useEffect(() => {
    void ask(`${collection}/${namespace}/`).then(async (inAll) =>
      setMayAct(inAll || (await ask(`${collection}/${namespace}/${name}`))),
    );
  }, [collection, namespace, name]);
  return mayAct;
}

interface ActionsProps {
  collection: Changeable;
  view: View;
}

function Confirmation({
  collection,
  view,
  action,
  onClose,
}: ActionsProps & { action: Action; onClose: () => void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [[isBusy, fault], setProgress] = useState([false, '']);
  // It is the resource that the question was about, even if another takes its name meanwhile.
  const [{ namespace, name, uid }] = useState(view);
  const [label, effect] = wording[collection][action] ?? [];
  useEffect(() => dialog.current?.showModal(), []);
  const confirm = (): void => {
    setProgress([true, '']);
    call(`${collection}/${namespace}/${name}/${action}?uid=${uid}`, 'POST').then(
      () => dialog.current?.close(),
      (error: unknown) => setProgress([false, messageOf(error)]),
    );
  };
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby="question" aria-describedby="effect">
      <h2 id="question">{action === 'trigger' ? `Run ${name} now?` : `${label} ${name}?`}</h2>
      <p id="effect">{effect}</p>
      {fault && (
        <p class="notice failed" role="alert">
          {fault}
        </p>
      )}
      <div class="buttons">
        <button onClick={() => dialog.current?.close()}>Cancel</button>
        <button class="primary" disabled={isBusy} onClick={confirm}>
          {label}
        </button>
      </div>
    </dialog>
  );
}

export function Actions({ collection, view }: ActionsProps): VNode {
  const [asked, setAsked] = useState<Action>();
  const mayAct = useRight(collection, view);
  return (
    <>
      {view.actions.map((action) => (
        <button key={action} disabled={!mayAct} onClick={() => setAsked(action)}>
          {wording[collection][action]?.[0]}
        </button>
      ))}
      {mayAct === false && view.actions.length > 0 && (
        <p class="denied">
          You may not change this. It needs the right to patch {resources[collection]} in {view.namespace}.
        </p>
      )}
      {asked && <Confirmation collection={collection} view={view} action={asked} onClose={() => setAsked(undefined)} />}
    </>
  );
}
