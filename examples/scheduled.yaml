apiVersion: outrigger.dev/v1
kind: ScheduledSparkApplication
metadata:
  name: clock
spec:
  schedule: '@every 15s'
  concurrencyPolicy: Forbid
  successfulRunHistoryLimit: 3
  template:
    mainApplicationFile: clock.py
    executor: { instances: 1 }
    restartPolicy: { type: OnFailure, onFailureRetries: 2 }
    activeDeadlineSeconds: 900
    workspace:
      - files:
          clock.py: |
            import os
            from pyspark import SparkConf, SparkContext

            with SparkContext(conf=SparkConf().set("spark.scheduler.minRegisteredResourcesRatio", "0")):
                print("Tick", os.environ["OUTRIGGER_SCHEDULED_TIME"])
