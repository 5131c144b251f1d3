"""Gives each task instance one SparkApplication, whatever happens to its tries.

A try that must run the job again sets a new `restartNonce`. The operator starts no run before the last has ended.
"""

import hashlib
import json
import re
import time
import uuid
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from outrigger_airflow.application import Application
from outrigger_airflow.client import API_VERSION, Client, KubernetesError
from outrigger_airflow.manifest import Manifest

TASK_LABEL = "outrigger.dev/airflow-task"
FOLLOWED_BY = "outrigger.dev/airflow-followed-by"
REPORTED_BY = "outrigger.dev/airflow-reported-by"

OUTAGE_SECONDS = 900
_DEFAULT_TIME_TO_LIVE = 7 * 86_400

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Try:
    """One try of a task instance. Airflow raises `max_tries` when the task is cleared, and never for a retry."""

    dag_id: str
    task_id: str
    run_id: str
    map_index: int
    number: int
    max_tries: int

    @property
    def task_digest(self) -> str:
        identity = json.dumps([self.dag_id, self.task_id, self.run_id, self.map_index])
        return hashlib.sha256(identity.encode()).hexdigest()[:32]

    @property
    def mark(self) -> str:
        return f"{self.number}/{self.max_tries}"

    def is_retry_of(self, mark: str) -> bool:
        number, _, max_tries = mark.partition("/")
        return max_tries == str(self.max_tries) and number.isdigit() and int(number) < self.number

    def name_for(self, wanted: str | None) -> str:
        stem = re.sub(r"[^a-z0-9]+", "-", (wanted or self.task_id).lower())[:50].strip("-") or "task"
        return f"{stem}-{self.task_digest[:12]}"


def next_step(application: Application, this_try: Try) -> Literal["adopt", "rerun"]:
    """A run that did its work, or may have, is repeated only for a task that was cleared after it had that result."""
    if application.state == "COMPLETED" or (
        application.state == "FAILED" and application.status.failure.reason == "OutcomeUnknown"
    ):
        reported_by = application.metadata.annotations.get(REPORTED_BY)
        return "adopt" if reported_by is None or this_try.is_retry_of(reported_by) else "rerun"
    return "rerun" if application.state == "FAILED" or application.spec.suspend else "adopt"


def until_done(step: Callable[[], _Result | None], seconds: float = OUTAGE_SECONDS) -> _Result:
    """Repeats a step that found its object changed, or the API server away."""
    deadline, pause = time.monotonic() + seconds, 0.05
    while True:
        try:
            if (result := step()) is not None:
                return result
            if time.monotonic() > deadline:
                raise KubernetesError("The SparkApplication keeps changing, or is still being deleted.")
        except KubernetesError as error:
            if not error.is_passing or time.monotonic() > deadline:
                raise
        time.sleep(pause := min(pause * 2, 5))


class Attachment:
    """Finds, creates or reruns a task instance's application. Each write fails if another try has written first."""

    def __init__(self, client: Client, this_try: Try, manifest: Manifest) -> None:
        self._client, self._try, self._manifest = client, this_try, manifest
        self._nonce = f"try-{this_try.number}-{uuid.uuid4().hex[:8]}"
        self._has_written = False

    def attach(self) -> tuple[Application, bool]:
        """Returns the application, and whether its run was started by an earlier try."""
        application = until_done(self._attach_once)
        self._store_data(owner=application)
        return application, not self._has_written

    def _attach_once(self) -> Application | None:
        found = self._client.find(f"{TASK_LABEL}={self._try.task_digest}")
        if not found:
            return self._create()
        application = found[0]
        annotations = {**application.metadata.annotations, FOLLOWED_BY: self._try.mark}
        if application.metadata.deletion_timestamp:
            return None
        # A status that is behind the spec may hide a result that forbids another run.
        if application.spec.suspend and not application.is_observed:
            return None
        # The answer to our own write may have been lost, and its run may have failed since.
        if application.spec.restart_nonce == self._nonce or next_step(application, self._try) == "adopt":
            self._has_written = application.spec.restart_nonce == self._nonce
            return self._client.change(application, {"/metadata/annotations": annotations})
        annotations.pop(REPORTED_BY, None)
        changes = {
            "/metadata/annotations": {**annotations, **self._manifest.annotations},
            "/spec": self._prepare_spec(),
        }
        return self._client.change(application, changes)

    def _create(self) -> Application | None:
        this_try, manifest = self._try, self._manifest
        origin = {"dag": this_try.dag_id, "task": this_try.task_id, "run": this_try.run_id}
        metadata = {
            "name": this_try.name_for(manifest.name),
            "labels": {**manifest.labels, TASK_LABEL: this_try.task_digest},
            "annotations": {
                **manifest.annotations,
                **{f"outrigger.dev/airflow-{name}-id": value for name, value in origin.items()},
                FOLLOWED_BY: this_try.mark,
            },
        }
        head = {"apiVersion": API_VERSION, "kind": "SparkApplication", "metadata": metadata}
        return self._client.create({**head, "spec": self._prepare_spec()})

    def _prepare_spec(self) -> Mapping[str, object]:
        """Stores the files first, so that the run need not wait for them."""
        self._store_data(owner=None)
        self._has_written = True
        spec = {"timeToLiveSeconds": _DEFAULT_TIME_TO_LIVE, **self._manifest.spec}
        return {**spec, "restartNonce": self._nonce, "suspend": False}

    def _store_data(self, owner: Application | None) -> None:
        for one in self._manifest.data_objects:
            self._client.store(one.kind, one.name, one.data, owner)


def _change_as_follower(client: Client, name: str, mark: str, changes: Mapping[str, object]) -> bool | None:
    application = client.get(name)
    if not application or application.metadata.annotations.get(FOLLOWED_BY) != mark:
        return False
    return True if client.change(application, changes) else None


def stop(client: Client, name: str, mark: str) -> bool:
    """Suspends the application, unless a later try has taken it over. Returns whether it did."""
    return until_done(lambda: _change_as_follower(client, name, mark, {"/spec/suspend": True}), seconds=20)


def mark_reported(client: Client, name: str, mark: str) -> None:
    """Notes that this try has seen the result, so that clearing the task runs the job again."""
    pointer = f"/metadata/annotations/{REPORTED_BY.replace('/', '~1')}"
    until_done(lambda: _change_as_follower(client, name, mark, {pointer: mark}))
