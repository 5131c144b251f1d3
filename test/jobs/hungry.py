"""Needs more of the one setting that its argument names than 512m of heap and 384m of overhead give."""

import sys
import time

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()


def hold_in_python(_=None, seconds=8):
    held = b"x" * (800 * 2**20)
    time.sleep(seconds)
    return len(held)


setting = sys.argv[1]
if setting == "driver.memory":
    spark._jvm.java.nio.ByteBuffer.allocate(440 * 2**20)
elif setting == "driver.memoryOverhead":
    hold_in_python()
elif setting == "after-stop":
    spark.stop()
    hold_in_python(seconds=600)
elif setting == "executor.memory":
    spark.range(1, numPartitions=1).selectExpr("length(repeat('x', int(id) + 560000000))").collect()
else:
    spark.sparkContext.range(1, numSlices=1).map(hold_in_python).collect()
spark.stop()
