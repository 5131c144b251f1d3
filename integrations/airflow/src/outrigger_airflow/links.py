"""The link to a run's Spark UI."""

from airflow.sdk import BaseOperator, BaseOperatorLink
from airflow.sdk.execution_time.xcom import XCom
from airflow.sdk.types import TaskInstanceKey


class SparkUILink(BaseOperatorLink):
    """Spark's UI while the driver runs, and the cluster's page afterwards. The operator pushes it when it is known."""

    name = "Spark UI"

    def get_link(self, operator: BaseOperator, *, ti_key: TaskInstanceKey) -> str:
        return str(XCom.get_value(key=self.xcom_key, ti_key=ti_key) or "")
