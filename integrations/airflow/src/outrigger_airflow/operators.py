"""The operators that a DAG imports."""

from outrigger_airflow.spark_application import SparkApplicationOperator
from outrigger_airflow.spark_submit import SparkSubmitOperator

__all__ = ["SparkApplicationOperator", "SparkSubmitOperator"]
