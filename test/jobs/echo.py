"""Prints, as one line of JSON, what the driver and an executor were given."""
import json
import os
import sys

from pyspark.sql import SparkSession


def surroundings():
    env = {name: value for name, value in os.environ.items() if name.startswith("ECHO_")}
    return {"env": env}


def on_executor(_):
    import helper

    with open("renamed.txt") as file:
        return {**surroundings(), "helper": helper.NAME, "file": file.read()}


spark = SparkSession.builder.getOrCreate()
context = spark.sparkContext
factor = context.broadcast(10)
sums = context.range(100, numSlices=4).map(lambda n: (n % 2, n * factor.value)).reduceByKey(lambda a, b: a + b)
report = {
    "version": spark.version,
    "authenticated": context.getConf().get("spark.authenticate"),
    "arguments": sys.argv[1:],
    "conf": {name: value for name, value in context.getConf().getAll() if name.startswith("spark.echo.")},
    "hadoop": context._jsc.hadoopConfiguration().get("echo.setting"),
    "option": context._jvm.System.getProperty("echo.option"),
    "sums": sorted(sums.collect()),
    "driver": surroundings(),
    "executor": context.range(1, numSlices=1).map(on_executor).first(),
}
print("REPORT " + json.dumps(report))
spark.stop()
