"""Reads an application again and again, and logs what changes. A worker and a triggerer do that alike."""

import time
from collections.abc import Callable

from outrigger_airflow.application import Application
from outrigger_airflow.attach import OUTAGE_SECONDS
from outrigger_airflow.client import Client, KubernetesError


class ApplicationDeleted(Exception):
    pass


class Progress:
    def __init__(self, client: Client, name: str, log: Callable[[str], object]) -> None:
        self._client, self._name, self._log = client, name, log
        self._last_line = ""
        self._warnings: set[str] = set()
        self._answered_at = time.monotonic()

    def read(self) -> Application | None:
        """Returns None while the API server is away. Throws once that has lasted, or the application is gone."""
        try:
            application = self._client.get(self._name)
        except KubernetesError as error:
            if not error.is_passing or time.monotonic() - self._answered_at > OUTAGE_SECONDS:
                raise
            self._say("Kubernetes does not answer. The run goes on, and is asked about again.")
            return None
        if not application:
            raise ApplicationDeleted(f"SparkApplication {self._client.namespace}/{self._name} was deleted.")
        self._answered_at = time.monotonic()
        for warning in application.status.warnings if application.is_observed else []:
            if warning not in self._warnings:
                self._warnings.add(warning)
                self._log(f"Warning: {warning}")
        self._say(application.progress)
        return application

    def _say(self, line: str) -> None:
        if line != self._last_line:
            self._log(line)
        self._last_line = line
