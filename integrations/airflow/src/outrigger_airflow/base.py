"""What both operators do with their application: attach to it, follow it, report its result and stop it."""

import time
from datetime import timedelta
from typing import NoReturn

from airflow.sdk import BaseOperator, Context
from airflow.sdk.configuration import conf
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowTaskTimeout, TaskDeferralTimeout

from outrigger_airflow import attach
from outrigger_airflow.application import Application
from outrigger_airflow.client import Client
from outrigger_airflow.driver_log import DriverLog
from outrigger_airflow.links import SparkUILink
from outrigger_airflow.manifest import Manifest
from outrigger_airflow.progress import ApplicationDeleted, Progress
from outrigger_airflow.triggers import ApplicationTrigger, Wakeup

#: The states in which a user has put a task that was running.
_ENDED_BY_USER = ("failed", "success", "skipped", "restarting")


def try_of(context: Context) -> attach.Try:
    instance = context["ti"]
    map_index = -1 if instance.map_index is None else instance.map_index
    return attach.Try(
        instance.dag_id, instance.task_id, instance.run_id, map_index, instance.try_number, instance.max_tries
    )


class BaseSparkOperator(BaseOperator):
    """
    :param namespace: Where the application goes. Default: the manifest's, else the connection's, else `default`.
    :param kubernetes_conn_id: The Airflow connection to Kubernetes.
    :param deferrable: Wait in the triggerer, and not on a worker.
    :param poll_interval: Seconds between two looks at the application.
    :param stop_on_sigterm: Airflow sends a task SIGTERM both when it is marked failed and when its worker is evicted.
        True stops the run either way. False leaves it for the retry, unless Airflow says that a user ended the task.
    """

    operator_extra_links = (SparkUILink(),)

    def __init__(
        self,
        *,
        namespace: str | None = None,
        kubernetes_conn_id: str | None = "kubernetes_default",
        deferrable: bool = conf.getboolean("operators", "default_deferrable", fallback=False),
        poll_interval: float = 5,
        stop_on_sigterm: bool = True,
        **kwargs: object,
    ) -> None:
        super().__init__(**kwargs)  # type: ignore[arg-type]
        self.namespace, self.kubernetes_conn_id = namespace, kubernetes_conn_id
        self.deferrable, self.poll_interval, self.stop_on_sigterm = deferrable, poll_interval, stop_on_sigterm
        self._followed: tuple[str, str, str] | None = None
        self._is_killed = False

    def build_manifest(self, context: Context) -> Manifest:
        raise NotImplementedError

    def after_run(self) -> None:
        """Called once the run has ended, however it ended."""

    def execute(self, context: Context) -> str | None:
        seconds = self.execution_timeout.total_seconds() if self.execution_timeout else None
        deadline = None if seconds is None else time.time() + seconds
        manifest, this_try = self.build_manifest(context), try_of(context)
        client = Client(self.kubernetes_conn_id, self.namespace or manifest.namespace)
        # A kill may come between the application's creation and the answer to that.
        self._followed = (client.namespace, this_try.name_for(manifest.name), this_try.mark)
        application, is_adopted = attach.Attachment(client, this_try, manifest).attach()
        name = application.metadata.name
        verb = "Following an earlier try's run of" if is_adopted else "Starting a run of"
        self.log.info("%s SparkApplication %s/%s", verb, client.namespace, name)
        return self.follow(context, namespace=client.namespace, name=name, deadline=deadline)

    def resume(self, context: Context, event: Wakeup) -> str | None:
        """A deferred task resumes here, on a new operator object. `dag.test()` passes on nothing but the event."""
        return self.follow(context, **event)

    def follow(self, context: Context, *, namespace: str, name: str, deadline: float | None) -> str | None:
        """Follows the application to its end."""
        self._followed = (namespace, name, try_of(context).mark)
        try:
            application = self._wait(context, Client(self.kubernetes_conn_id, namespace), name, deadline)
        except AirflowTaskTimeout:
            self._stop("the task has timed out")
            raise
        except ApplicationDeleted as error:
            raise AirflowFailException(str(error)) from None
        self.after_run()
        return self._report(application)

    def resume_execution(self, next_method: str, next_kwargs: dict[str, object] | None, context: Context) -> object:
        try:
            return super().resume_execution(next_method, next_kwargs, context)
        except TaskDeferralTimeout:
            # No triggerer was there to see the deadline, and Airflow has dropped the trigger's arguments.
            namespace, name = str(
                context["ti"].xcom_pull(task_ids=self.task_id, key="application", map_indexes=context["ti"].map_index)
            ).split("/")
            self._followed = (namespace, name, try_of(context).mark)
            self._stop("the task has timed out")
            raise

    def on_kill(self) -> None:
        self._is_killed = True
        if self.stop_on_sigterm:
            self._stop("the task was told to end")

    def _wait(self, context: Context, client: Client, name: str, deadline: float | None) -> Application:
        progress, output = Progress(client, name, self.log.info), DriverLog(self.log.info)
        pushed: dict[str, str] = {}
        while True:
            application = progress.read()
            if application:
                self._push_xcoms(context, application, pushed)
            if application and application.has_ended and not (self._is_killed and application.state == "SUSPENDED"):
                output.finish(application)
                return application
            if self._is_killed:
                self._give_up(context)
            if deadline is not None and time.time() >= deadline:
                raise AirflowTaskTimeout(f"The run has not ended within {self.execution_timeout}.")
            if self.deferrable:
                self._defer(deadline, application.link if application else "")
            if application:
                output.copy_new(application)
            self._sleep()

    def _sleep(self) -> None:
        """Airflow's handler of SIGTERM raises nothing, and SIGKILL follows within seconds."""
        until = time.monotonic() + self.poll_interval
        while not self._is_killed and time.monotonic() < until:
            time.sleep(min(0.1, self.poll_interval))

    def _defer(self, deadline: float | None, known_link: str) -> NoReturn:
        assert self._followed
        namespace, name, mark = self._followed
        trigger = ApplicationTrigger(
            conn_id=self.kubernetes_conn_id,
            namespace=namespace,
            name=name,
            mark=mark,
            known_link=known_link,
            deadline=deadline,
            poll_interval=self.poll_interval,
        )
        timeout = None if deadline is None else timedelta(seconds=deadline - time.time() + 60)
        self.defer(trigger=trigger, method_name="resume", timeout=timeout)

    def _give_up(self, context: Context) -> NoReturn:
        if self.stop_on_sigterm or self._was_ended_by_user(context):
            self._stop("the task was told to end")
            raise AirflowException("The task was told to end, and its run is being stopped.")
        raise AirflowException("The worker was told to end. The run goes on, and a retry will find it.")

    def _was_ended_by_user(self, context: Context) -> bool:
        this_try = try_of(context)
        states = context["ti"].get_task_states(
            dag_id=this_try.dag_id, task_ids=[this_try.task_id], run_ids=[this_try.run_id], map_index=this_try.map_index
        )
        return any(state in _ENDED_BY_USER for state in states.get(this_try.run_id, {}).values())

    def _stop(self, why: str) -> None:
        if not self._followed:
            return
        namespace, name, mark = self._followed
        # The client is a new one, since a signal may have interrupted a request of the other.
        if attach.stop(Client(self.kubernetes_conn_id, namespace), name, mark):
            self._followed = None
            self.log.warning("Suspended SparkApplication %s/%s, as %s.", namespace, name, why)

    def _push_xcoms(self, context: Context, application: Application, pushed: dict[str, str]) -> None:
        values = {
            "application": f"{application.metadata.namespace}/{application.metadata.name}",
            "run_id": application.run.id if application.run else "",
            SparkUILink().xcom_key: application.link,
        }
        for key, value in values.items():
            if value and value != pushed.get(key):
                context["ti"].xcom_push(key=key, value=value)
                pushed[key] = value

    def _report(self, application: Application) -> str | None:
        """Returns the run's id, or raises why it did not succeed."""
        metadata, status = application.metadata, application.status
        if self._followed:
            attach.mark_reported(Client(self.kubernetes_conn_id, metadata.namespace), metadata.name, self._followed[2])
        self._followed = None
        if application.state == "COMPLETED":
            return application.run.id if application.run else None
        if application.state == "SUSPENDED":
            raise AirflowFailException(f"SparkApplication {metadata.namespace}/{metadata.name} was suspended.")
        message = f"{status.failure.reason}: {status.application_state.error_message}"
        if status.failure.log_tail:
            self.log.error("The end of the driver's log:\n%s", status.failure.log_tail)
        if status.failure.reason == "OutcomeUnknown":
            raise AirflowFailException(f"{message} It is not retried. Clear the task to run it again.")
        raise AirflowException(message)
