apiVersion: outrigger.dev/v1
kind: SparkConnect
metadata:
  name: analytics
spec:
  idleTimeoutSeconds: 600
  template:
    executor: { instances: 1, memory: 1g }
