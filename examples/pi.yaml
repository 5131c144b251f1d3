apiVersion: outrigger.dev/v1
kind: SparkApplication
metadata:
  name: pi
spec:
  mainApplicationFile: pi.py
  arguments: ['1000000']
  executor: { instances: 1, memory: 1g }
  workspace:
    - files:
        pi.py: |
          import random, sys
          from pyspark.sql import SparkSession

          spark = SparkSession.builder.getOrCreate()
          darts = int(sys.argv[1])
          hit = lambda _: random.random() ** 2 + random.random() ** 2 <= 1
          hits = spark.sparkContext.range(darts, numSlices=4).filter(hit).count()
          print(f"Pi is roughly {4 * hits / darts}")
          spark.stop()
