"""A Spark Connect client. It takes its server from SPARK_REMOTE."""

from pyspark.sql import SparkSession

SparkSession.builder.getOrCreate().sql("select sum(id) from range(100)").show()
