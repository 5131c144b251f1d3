groups:
  - name: outrigger
    rules:
      - alert: OutriggerNoLeader
        # Other operators export the first metric too; only Outrigger exports the second.
        expr: absent(leader_election_master_status == 1 and on (job, instance) outrigger_watch_restarts_total)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No replica of Outrigger acts. Runs go on, but none starts, stops or gets its result.
      - alert: OutriggerTargetNotReady
        expr: max by (target) (outrigger_target_ready) == 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: SparkTarget {{ $labels.target }} cannot be used. Its Ready condition says why.
      - alert: OutriggerOutcomeUnknown
        expr: sum by (target) (increase(outrigger_application_failures_total{reason="OutcomeUnknown"}[30m])) > 0
        labels: { severity: warning }
        annotations:
          summary: A run on {{ $labels.target }} ended with no known result. Check what it did before it runs again.
      - alert: OutriggerStopRefused
        expr: sum by (target) (outrigger_applications_unfinished{reason="StopRefused"}) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The cluster of {{ $labels.target }} refuses to stop a run.
      - alert: OutriggerBackendErrors
        expr: >-
          sum by (target) (rate(outrigger_backend_errors_total[5m]))
          / sum by (target) (rate(outrigger_backend_operation_duration_seconds_count[5m])) > 0.1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: More than a tenth of the operations on {{ $labels.target }} fail.
      - alert: OutriggerBacklog
        expr: max(workqueue_depth{name="SparkApplication"} and on (job, instance) outrigger_watch_restarts_total) > 100
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Applications wait for the operator. A cluster may be slow, or the operator short of CPU.
      - alert: OutriggerWatchFailing
        expr: sum by (kind) (increase(outrigger_watch_restarts_total[5m])) > 5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The watch of {{ $labels.kind }} keeps failing. The operator's log says why.
