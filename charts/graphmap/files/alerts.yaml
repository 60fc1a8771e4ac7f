# Each rule drops the labels of the scraped pod, so that a change of leader does not restart the rule's `for` timer.
groups:
  - name: graphmap
    rules:
      - alert: GraphMapLinkNearCapacity
        expr: max by (from, to) (graphmap_link_congestion_ratio) >= NEAR_CAPACITY <= 1.000001
        for: 15m
        labels: {severity: info}
        annotations:
          summary: A link is nearly fully reserved.
          description: >-
            Link {{ $labels.from }} ↔ {{ $labels.to }} has {{ $value | humanizePercentage }} of its bandwidth reserved.
            Workloads that need it may have to wait.
      # The margin stops rounding errors from reporting a link that is exactly full.
      - alert: GraphMapLinkOverCapacity
        expr: max by (from, to) (graphmap_link_congestion_ratio) > 1.000001
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A link has more reserved than it can carry.
          description: >-
            Link {{ $labels.from }} ↔ {{ $labels.to }} has {{ $value | humanizePercentage }} of its bandwidth reserved.
            Look for a failed link, a lowered bandwidth, or a maxCongestion above 1.
      - alert: GraphMapWorkloadWaitingLong
        expr: max by (namespace, workload) (graphmap_workload_waiting_seconds) > WAITING_SECONDS
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: A workload has waited long for a placement.
          description: >-
            WorkloadGraph {{ $labels.namespace }}/{{ $labels.workload }} has waited {{ $value | humanizeDuration }}.
            Its Placed condition says why.
      - alert: GraphMapGangIncomplete
        expr: max by (namespace, workload) (graphmap_workload_incomplete_seconds) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A gang runs without some of its pods.
          description: >-
            WorkloadGraph {{ $labels.namespace }}/{{ $labels.workload }} holds its nodes but lacks a pod, so it may do
            no work. Its Whole and Placed conditions say which pod, and why.
      - alert: GraphMapPathsNotPinned
        expr: max by (namespace, workload) (graphmap_workload_paths_pinned) == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A workload's traffic may not follow its planned paths.
          description: >-
            The paths of WorkloadGraph {{ $labels.namespace }}/{{ $labels.workload }} are not pinned.
            Its PathsPinned condition names the hops.
      # The traffic among one component's pods may count in both directions, so a true reservation can be half of it.
      - alert: GraphMapWorkloadOverReservation
        expr: >-
          max by (namespace, workload) (graphmap_workload_measured_bytes_per_second{policy="Reserve"})
          / max by (namespace, workload) (graphmap_workload_declared_bytes_per_second{policy="Reserve"} > 0) > 3
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A workload sends far more than it has reserved.
          description: >-
            WorkloadGraph {{ $labels.namespace }}/{{ $labels.workload }} sends {{ $value | humanize }} times its
            declared traffic. Raise its bandwidths, or other workloads may not get theirs.
      - alert: GraphMapTrafficNotMeasured
        expr: max(graphmap_traffic_up) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: GraphMap gets no traffic figures from Prometheus.
          description: Scheduling goes on without new figures. The Substrate's TrafficMeasured condition says why.
      - alert: GraphMapNoLeader
        expr: (max(graphmap_leader) or vector(0)) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No GraphMap replica is scheduling.
          description: No replica that Prometheus can scrape holds the Lease, so GraphMap's new pods stay Pending.
