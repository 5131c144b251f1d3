"""Works in bursts, and between them waits until the test has seen the executors go. Its argument is the test's URL."""
import sys
import urllib.request

from pyspark import SparkContext


URL = sys.argv[1]


def meet(name):
    urllib.request.urlopen(f"{URL}/{name}", timeout=900).read()


def busy(number):
    meet("task")
    return (number % 2, number)


context = SparkContext()
meet("begin")
sums = context.range(2, numSlices=2).map(busy).reduceByKey(lambda a, b: a + b, 1)
print("first", sorted(sums.collect()))
meet("between")
print("second", sorted(sums.collect()))
context.stop()
