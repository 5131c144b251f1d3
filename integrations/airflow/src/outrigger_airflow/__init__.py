"""Runs Spark applications from Apache Airflow through Outrigger."""
