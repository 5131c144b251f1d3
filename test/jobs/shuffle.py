"""Shuffles between executors on two nodes, waits until the test lets it go on, and then needs that shuffle again."""
import json
import socket
import sys
import urllib.request

from pyspark import SparkContext

context = SparkContext()
# Each partition holds both keys, so records cross however Spark places the tasks.
pairs = context.range(8, numSlices=4).map(lambda number: (number % 2, socket.gethostname()))
grouped = pairs.groupByKey(2).map(lambda group: (socket.gethostname(), sorted(set(group[1])), len(group[1])))
first = grouped.collect()
urllib.request.urlopen(sys.argv[1], timeout=600)
second = grouped.collect()
print("REPORT " + json.dumps({
    "writers": sorted({writer for _, writers, _ in first for writer in writers}),
    "crossed": any(writers != [reader] for reader, writers, _ in first),
    "records": [sum(count for _, _, count in groups) for groups in (first, second)],
}))
context.stop()
