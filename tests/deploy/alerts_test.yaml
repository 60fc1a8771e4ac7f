# Unit tests for the chart's alerts, run by test_alerts.py through `promtool test rules`.
rule_files: [rules.yaml]
tests:
  - name: a link is near capacity, or over it, but never both
    interval: 1m
    input_series:
      - {series: 'graphmap_link_congestion_ratio{from="a",to="s"}', values: 0.89x20}
      - {series: 'graphmap_link_congestion_ratio{from="b",to="s"}', values: 1.0000000001x20}
      - {series: 'graphmap_link_congestion_ratio{from="c",to="s"}', values: 1.25x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: GraphMapLinkNearCapacity}
      - eval_time: 16m
        alertname: GraphMapLinkNearCapacity
        exp_alerts:
          - exp_labels: {severity: info, from: b, to: s}
            exp_annotations:
              summary: A link is nearly fully reserved.
              description: Link b ↔ s has 100% of its bandwidth reserved. Workloads that need it may have to wait.
      - {eval_time: 4m, alertname: GraphMapLinkOverCapacity}
      - eval_time: 6m
        alertname: GraphMapLinkOverCapacity
        exp_alerts: &over
          - exp_labels: {severity: warning, from: c, to: s}
            exp_annotations:
              summary: A link has more reserved than it can carry.
              description: >-
                Link c ↔ s has 125% of its bandwidth reserved.
                Look for a failed link, a lowered bandwidth, or a maxCongestion above 1.

  - name: a change of leader does not restart an alert's clock
    interval: 1m
    input_series:
      - {series: 'graphmap_link_congestion_ratio{from="c",to="s",pod="old"}', values: 1.25x3 stale}
      - {series: 'graphmap_link_congestion_ratio{from="c",to="s",pod="new"}', values: _x4 1.25x10}
    alert_rule_test:
      - {eval_time: 6m, alertname: GraphMapLinkOverCapacity, exp_alerts: *over}

  - name: a workload waits long
    interval: 1m
    input_series:
      - {series: 'graphmap_workload_waiting_seconds{namespace="ml",workload="big",reason="X"}', values: 0+60x20}
      - {series: 'graphmap_workload_waiting_seconds{namespace="ml",workload="small",reason="X"}', values: 0+60x9 stale}
    alert_rule_test:
      - {eval_time: 15m, alertname: GraphMapWorkloadWaitingLong}
      - eval_time: 20m
        alertname: GraphMapWorkloadWaitingLong
        exp_alerts:
          - exp_labels: {severity: warning, namespace: ml, workload: big}
            exp_annotations:
              summary: A workload has waited long for a placement.
              description: WorkloadGraph ml/big has waited 20m 0s. Its Placed condition says why.

  - name: paths stay unpinned
    interval: 1m
    input_series:
      - {series: 'graphmap_workload_paths_pinned{namespace="ml",workload="stuck"}', values: 0x20}
      - {series: 'graphmap_workload_paths_pinned{namespace="ml",workload="slow"}', values: 0x5 1x15}
    alert_rule_test:
      - {eval_time: 4m, alertname: GraphMapPathsNotPinned}
      - eval_time: 11m
        alertname: GraphMapPathsNotPinned
        exp_alerts:
          - exp_labels: {severity: warning, namespace: ml, workload: stuck}
            exp_annotations:
              summary: A workload's traffic may not follow its planned paths.
              description: The paths of WorkloadGraph ml/stuck are not pinned. Its PathsPinned condition names the hops.

  - name: a workload that sends far more than it reserved, but not one that advises or reserves nothing
    interval: 1m
    input_series:
      - {series: 'graphmap_workload_declared_bytes_per_second{namespace="ml",workload="a",policy="Reserve"}', values: 10x20}
      - {series: 'graphmap_workload_measured_bytes_per_second{namespace="ml",workload="a",policy="Reserve"}', values: 50x20}
      - {series: 'graphmap_workload_declared_bytes_per_second{namespace="ml",workload="b",policy="Reserve"}', values: 10x20}
      - {series: 'graphmap_workload_measured_bytes_per_second{namespace="ml",workload="b",policy="Reserve"}', values: 20x20}
      - {series: 'graphmap_workload_declared_bytes_per_second{namespace="ml",workload="c",policy="Advise"}', values: 10x20}
      - {series: 'graphmap_workload_measured_bytes_per_second{namespace="ml",workload="c",policy="Advise"}', values: 50x20}
      - {series: 'graphmap_workload_declared_bytes_per_second{namespace="ml",workload="d",policy="Reserve"}', values: 0x20}
      - {series: 'graphmap_workload_measured_bytes_per_second{namespace="ml",workload="d",policy="Reserve"}', values: 50x20}
    alert_rule_test:
      - {eval_time: 10m, alertname: GraphMapWorkloadOverReservation}
      - eval_time: 16m
        alertname: GraphMapWorkloadOverReservation
        exp_alerts:
          - exp_labels: {severity: warning, namespace: ml, workload: a}
            exp_annotations:
              summary: A workload sends far more than it has reserved.
              description: >-
                WorkloadGraph ml/a sends 5 times its declared traffic. Raise its bandwidths, or other workloads may not
                get theirs.

  - name: a gang that lacks a pod for long, and one that soon has it back
    interval: 1m
    input_series:
      - {series: 'graphmap_workload_incomplete_seconds{namespace="a", workload="llm"}', values: 30+60x10}
      - {series: 'graphmap_workload_incomplete_seconds{namespace="a", workload="quick"}', values: 30 90 stale}
    alert_rule_test:
      - {eval_time: 4m, alertname: GraphMapGangIncomplete}
      - eval_time: 6m
        alertname: GraphMapGangIncomplete
        exp_alerts:
          - exp_labels: {severity: warning, namespace: a, workload: llm}
            exp_annotations:
              summary: A gang runs without some of its pods.
              description: >-
                WorkloadGraph a/llm holds its nodes but lacks a pod, so it may do no work. Its Whole and Placed
                conditions say which pod, and why.

  - name: refreshes that keep failing
    interval: 1m
    input_series:
      - {series: graphmap_traffic_up, values: 0x10 1 0x20}
    alert_rule_test:
      - {eval_time: 16m, alertname: GraphMapTrafficNotMeasured}
      - eval_time: 28m
        alertname: GraphMapTrafficNotMeasured
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: GraphMap gets no traffic figures from Prometheus.
              description: Scheduling goes on without new figures. The Substrate's TrafficMeasured condition says why.

  - name: no leader, whether the replicas stand by or are gone
    interval: 1m
    input_series:
      - {series: 'graphmap_leader{pod="a"}', values: 1x4 0x5 1x4 stale}
      - {series: 'graphmap_leader{pod="b"}', values: 0x15 stale}
    alert_rule_test:
      - {eval_time: 6m, alertname: GraphMapNoLeader}
      - eval_time: 8m
        alertname: GraphMapNoLeader
        exp_alerts: &leaderless
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No GraphMap replica is scheduling.
              description: No replica that Prometheus can scrape holds the Lease, so GraphMap's new pods stay Pending.
      - {eval_time: 14m, alertname: GraphMapNoLeader}
      - {eval_time: 20m, alertname: GraphMapNoLeader, exp_alerts: *leaderless}
