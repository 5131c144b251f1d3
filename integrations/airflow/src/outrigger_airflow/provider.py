"""What Airflow reads of this package when it starts."""


def provider_info() -> dict[str, object]:
    return {
        "package-name": "airflow-provider-outrigger",
        "name": "Outrigger",
        "description": "Runs Spark applications on YARN and Nomad through Outrigger, once each.",
        "extra-links": ["outrigger_airflow.links.SparkUILink"],
    }
