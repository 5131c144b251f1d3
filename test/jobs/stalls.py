"""Goes through the phases that its arguments name, each for as many seconds as the first says."""

import os
import signal
import sys
import time

from pyspark.sql import SparkSession

seconds = int(sys.argv[1])
spark = SparkSession.builder.getOrCreate()
report = os.environ["OUTRIGGER_PROGRESS_FILE"]


def start(name, source, sink, **trigger):
    writer = source.writeStream.queryName(name).foreachBatch(sink)
    writer = writer.trigger(**trigger) if trigger else writer
    return writer.option("checkpointLocation", "file://" + os.path.abspath(name)).start()


def rate():
    return spark.readStream.format("rate").option("numPartitions", 1).load()


def long_task():
    spark.sparkContext.range(1, numSlices=1).foreach(lambda _, wait=seconds: time.sleep(wait))


def idle_streams():
    os.mkdir("empty")
    nothing = spark.readStream.text("file://" + os.path.abspath("empty"))
    queries = [start("idle", nothing, print), start("hourly", rate(), print, processingTime="1 hour")]
    time.sleep(seconds)
    for query in queries:
        query.stop()


def unwritable():
    """As on a full disk, no new report can be written."""
    while True:
        try:
            os.makedirs(report + ".tmp/kept")
            break
        except OSError:
            time.sleep(0.01)
    time.sleep(seconds)


def huge_file():
    """Follows `unwritable`, which keeps the plugin from writing over it."""
    for _ in range(seconds):
        with open(report, "w") as file:
            file.write('{"quietSeconds": 99999,' + " " * 20_000_000 + "}")
        time.sleep(1)


def hung_stream():
    start("healthy", rate(), lambda batch, _: batch.count(), processingTime="2 seconds")
    start("stuck", rate(), lambda _, number: time.sleep(9999 if number else 0)).awaitTermination()


def hung_driver():
    time.sleep(9999)


def frozen_driver():
    os.kill(os.getppid(), signal.SIGSTOP)
    time.sleep(9999)


spark.sparkContext.range(1).count()
for phase in sys.argv[2:]:
    # The JVM relays Python's output in a thread, so `print` could leave the line inside a JVM that is then frozen.
    spark._jvm.System.out.println(f"BEGINS {phase} {time.time()}")
    globals()[phase]()
spark.stop()
