# Prometheus alerting rules for coldroute. docs/kubernetes.md explains them.
groups:
  # Each worker reports these gauges for the whole fleet.
  - name: coldroute-state
    rules:
      - alert: ColdrouteBatchOverdue
        expr: max by (namespace) (coldroute_overdue_batches) > 0
        labels: {severity: critical}
        annotations:
          summary: A batch is past its deadline and not finished. Run `publisher status`.
      - alert: ColdrouteRegionWithoutPlan
        # The last value holds after the workers have scaled to zero.
        expr: last_over_time((max by (namespace) (coldroute_regions_without_plan))[12h:1m]) > 0
        labels: {severity: critical}
        annotations:
          summary: A region has no usable plan in any revision. Run `publisher status`.
      - alert: ColdrouteStreamFault
        expr: max by (namespace) (coldroute_stream_faults) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A stream could lose work or cannot store, so the workers take none. /readyz names it.
      - alert: ColdrouteJobsNotTaken
        expr: max by (namespace) (coldroute_jobs_waiting) > 0 and sum by (namespace) (coldroute_busy_slots) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Jobs wait, and no worker takes them.

  # increase() misses what a new pod counted before its first scrape. The second line of a rule covers such a pod.
  - name: coldroute-events
    rules:
      - alert: ColdroutePlanNotSolved
        expr: |
          sum by (namespace, status) (increase(coldroute_plans_total{status!="solved"}[15m]) > 0
            or (max_over_time(coldroute_plans_total{status!="solved"}[15m]) unless coldroute_plans_total offset 15m)) > 0
        labels: {severity: warning}
        annotations:
          summary: A plan is {{ $labels.status }}. Run `publisher status`.
      - alert: ColdrouteMessageRefused
        expr: |
          sum by (namespace) (increase(coldroute_refused_total[15m]) > 0
            or (max_over_time(coldroute_refused_total[15m]) unless coldroute_refused_total offset 15m)) > 0
        labels: {severity: critical}
        annotations:
          summary: A batch was not planned at all. Run `publisher refused`.
      - alert: ColdroutePlanLate
        expr: |
          sum by (namespace) (increase(coldroute_late_plans_total[15m]) > 0
            or (max_over_time(coldroute_late_plans_total[15m]) unless coldroute_late_plans_total offset 15m)) > 0
        labels: {severity: warning}
        annotations:
          summary: A plan was finished after its deadline.
      - alert: ColdrouteSearchShortened
        expr: |
          sum by (namespace) (increase(coldroute_shortened_total[15m]) > 0
            or (max_over_time(coldroute_shortened_total[15m]) unless coldroute_shortened_total offset 15m)) > 0
        labels: {severity: info}
        annotations:
          summary: A deadline cut a search short. If that happens every night, add workers.
      - alert: ColdrouteBadCheckpoint
        expr: |
          sum by (namespace) (increase(coldroute_bad_checkpoints_total[15m]) > 0
            or (max_over_time(coldroute_bad_checkpoints_total[15m]) unless coldroute_bad_checkpoints_total offset 15m)) > 0
        labels: {severity: warning}
        annotations:
          summary: A checkpoint failed verification. Report the logged error.
      - alert: ColdrouteNATSFailing
        expr: sum by (namespace) (rate(coldroute_nats_retries_total[2m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: NATS is down, full or without a quorum.

  # These need kube-state-metrics. They also cover a night on which no worker starts.
  - name: coldroute-jobs
    rules:
      - alert: ColdrouteNightFailed
        # A failed Job is kept, so only the last 12 hours count.
        expr: |
          kube_job_failed{job_name=~"coldroute-nightly-.*", condition="true"} == 1
            and on (namespace, job_name) time() - kube_job_status_start_time < 12 * 3600
        labels: {severity: critical}
        annotations:
          summary: Not every region of the night is solved. Read the log of {{ $labels.job_name }}.
      - alert: ColdrouteNightNotStarted
        expr: time() - kube_cronjob_next_schedule_time{cronjob="coldroute-nightly"} > 15 * 60
        labels: {severity: critical}
        annotations:
          summary: The nightly Job is 15 minutes overdue. Start it by hand.
      - alert: ColdrouteNightStillRunning
        # Keep this at the time from the CronJob's schedule to its --deadline.
        expr: |
          kube_job_status_active{job_name=~"coldroute-nightly-.*"} > 0
            and on (namespace, job_name) time() - kube_job_status_start_time > 6.5 * 3600
        labels: {severity: critical}
        annotations:
          summary: The night's plans are not ready at its deadline. Run `publisher status`.
      - alert: ColdrouteSetupFailing
        expr: |
          kube_cronjob_info{cronjob="coldroute-setup"}
            unless on (namespace, cronjob) time() - kube_cronjob_status_last_successful_time < 10 * 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The streams cannot be set up. Read the log of the last coldroute-setup Job.
