"""Writes to HDFS and reads it back, on an executor, for as many seconds as asked. Then tells the test who owns the files."""
import sys
import time
import urllib.request

from pyspark import SparkContext

url, seconds, other_file_systems = sys.argv[1], int(sys.argv[2]), sys.argv[3:]
context = SparkContext()
Path = context._jvm.org.apache.hadoop.fs.Path
began, rounds = time.time(), 0


def status(name):
    return Path(name).getFileSystem(context._jsc.hadoopConfiguration()).getFileStatus(Path(name))


while True:
    is_last = time.time() - began >= seconds
    rounds += 1
    folder = f"{context.applicationId}/{rounds}"
    context.parallelize(["entry"], 1).saveAsTextFile(folder)
    assert context.textFile(folder).collect() == ["entry"]
    if is_last:
        break
    time.sleep(5)

for uri in other_file_systems:
    assert status(uri + "/").isDirectory()
owner = status(folder + "/part-00000").getOwner()
print("owner", owner)
urllib.request.urlopen(f"{url}/{context.appName}/{owner}")
context.stop()
