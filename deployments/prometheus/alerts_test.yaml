# promtool test rules deployments/prometheus/alerts_test.yaml
# Each check lists all that fires at a moment, so it also shows that the other alerts are silent.
rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a good night
    interval: 1m
    input_series:
      - {series: 'coldroute_plans_total{pod="a", status="solved"}', values: 1+1x30}
      - {series: 'coldroute_plans_total{pod="a", status="failed"}', values: 0x30}
      - {series: 'coldroute_refused_total{pod="a"}', values: 0x30}
      - {series: 'coldroute_late_plans_total{pod="a"}', values: 0x30}
      - {series: 'coldroute_shortened_total{pod="a"}', values: 0x30}
      - {series: 'coldroute_bad_checkpoints_total{pod="a", stage="made"}', values: 0x30}
      - {series: 'coldroute_nats_retries_total{pod="a"}', values: 0x5 3x24}
      - {series: 'coldroute_overdue_batches{pod="a"}', values: 0x30}
      - {series: 'coldroute_regions_without_plan{pod="a"}', values: 0x30}
      - {series: 'coldroute_stream_faults{pod="a"}', values: 0x30}
      - {series: 'coldroute_jobs_waiting{pod="a"}', values: 9x30}
      - {series: 'coldroute_busy_slots{pod="a"}', values: 1x30}
      - {series: 'coldroute_busy_slots{pod="b"}', values: 0x30}
      - {series: 'kube_cronjob_info{cronjob="coldroute-setup"}', values: 1x30}
      - {series: 'kube_cronjob_status_last_successful_time{cronjob="coldroute-setup"}', values: _x4 240x4 540x4 840x4 1140x4 1440x6}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 30m, exp_samples: []}

  - name: events before a pod's first scrape, in a pod that is soon gone
    interval: 1m
    input_series:
      - {series: 'coldroute_plans_total{pod="a", status="failed"}', values: _x20 1 1 stale}
      - {series: 'coldroute_plans_total{pod="a", status="cancelled"}', values: _x20 1 1 stale}
      - {series: 'coldroute_refused_total{pod="a"}', values: _x20 1 1 stale}
      - {series: 'coldroute_late_plans_total{pod="a"}', values: _x20 1 1 stale}
      - {series: 'coldroute_shortened_total{pod="a"}', values: _x20 1 1 stale}
      - {series: 'coldroute_bad_checkpoints_total{pod="a", stage="made"}', values: _x20 1 1 stale}
    promql_expr_test: &events
      - expr: &firing count by (alertname, status) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="ColdroutePlanNotSolved", status="failed"}', value: 1}
          - {labels: '{alertname="ColdroutePlanNotSolved", status="cancelled"}', value: 1}
          - {labels: '{alertname="ColdrouteMessageRefused"}', value: 1}
          - {labels: '{alertname="ColdroutePlanLate"}', value: 1}
          - {labels: '{alertname="ColdrouteSearchShortened"}', value: 1}
          - {labels: '{alertname="ColdrouteBadCheckpoint"}', value: 1}
      - {expr: *firing, eval_time: 40m, exp_samples: []}

  - name: events in a pod that has run for long
    interval: 1m
    input_series:
      - {series: 'coldroute_plans_total{pod="a", status="failed"}', values: 0x19 1x30}
      - {series: 'coldroute_plans_total{pod="a", status="cancelled"}', values: 0x19 1x30}
      - {series: 'coldroute_refused_total{pod="a"}', values: 0x19 1x30}
      - {series: 'coldroute_late_plans_total{pod="a"}', values: 0x19 1x30}
      - {series: 'coldroute_shortened_total{pod="a"}', values: 0x19 1x30}
      - {series: 'coldroute_bad_checkpoints_total{pod="a", stage="made"}', values: 0x19 1x30}
    promql_expr_test: *events

  - name: a region without a plan, while the workers sleep and until one mends it
    interval: 1m
    input_series:
      - {series: 'coldroute_regions_without_plan{pod="a"}', values: 0 1x5 stale}
      - {series: 'coldroute_regions_without_plan{pod="b"}', values: _x120 1 0x5 stale}
    promql_expr_test:
      - {expr: *firing, eval_time: 100m, exp_samples: [{labels: '{alertname="ColdrouteRegionWithoutPlan"}', value: 1}]}
      - {expr: *firing, eval_time: 122m, exp_samples: []}

  - name: a fleet that is stuck
    interval: 1m
    input_series:
      - {series: 'coldroute_overdue_batches{pod="a"}', values: 1x10}
      - {series: 'coldroute_stream_faults{pod="a"}', values: 1x10}
      - {series: 'coldroute_jobs_waiting{pod="a"}', values: 9x10}
      - {series: 'coldroute_busy_slots{pod="a"}', values: 0x10}
      - {series: 'coldroute_nats_retries_total{pod="a"}', values: 0+5x10}
    promql_expr_test:
      - {expr: *firing, eval_time: 0m, exp_samples: [{labels: '{alertname="ColdrouteBatchOverdue"}', value: 1}]}
      - expr: *firing
        eval_time: 7m
        exp_samples:
          - {labels: '{alertname="ColdrouteBatchOverdue"}', value: 1}
          - {labels: '{alertname="ColdrouteStreamFault"}', value: 1}
          - {labels: '{alertname="ColdrouteJobsNotTaken"}', value: 1}
          - {labels: '{alertname="ColdrouteNATSFailing"}', value: 1}

  - name: a night on which no worker starts
    interval: 1m
    input_series:
      - {series: 'kube_job_status_start_time{job_name="coldroute-nightly-1"}', values: 0x800}
      - {series: 'kube_job_status_active{job_name="coldroute-nightly-1"}', values: 1x479 0x320}
      - {series: 'kube_job_failed{job_name="coldroute-nightly-1", condition="true"}', values: _x480 1x320}
    promql_expr_test:
      - {expr: *firing, eval_time: 6h, exp_samples: []}
      - {expr: *firing, eval_time: 7h, exp_samples: [{labels: '{alertname="ColdrouteNightStillRunning"}', value: 1}]}
      - {expr: *firing, eval_time: 9h, exp_samples: [{labels: '{alertname="ColdrouteNightFailed"}', value: 1}]}
      - {expr: *firing, eval_time: 13h, exp_samples: []}

  - name: a night whose Job is not created
    interval: 1m
    input_series:
      - {series: 'kube_cronjob_next_schedule_time{cronjob="coldroute-nightly"}', values: 600x40}
    promql_expr_test:
      - {expr: *firing, eval_time: 20m, exp_samples: []}
      - {expr: *firing, eval_time: 30m, exp_samples: [{labels: '{alertname="ColdrouteNightNotStarted"}', value: 1}]}

  - name: set-up that has never succeeded, or no longer does
    interval: 1m
    input_series:
      - {series: 'kube_cronjob_info{namespace="new", cronjob="coldroute-setup"}', values: 1x30}
      - {series: 'kube_cronjob_info{namespace="old", cronjob="coldroute-setup"}', values: 1x30}
      - {series: 'kube_cronjob_status_last_successful_time{namespace="old", cronjob="coldroute-setup"}', values: 0x30}
    promql_expr_test:
      - {expr: *firing, eval_time: 15m, exp_samples: [{labels: '{alertname="ColdrouteSetupFailing"}', value: 1}]}
      - {expr: *firing, eval_time: 25m, exp_samples: [{labels: '{alertname="ColdrouteSetupFailing"}', value: 2}]}
