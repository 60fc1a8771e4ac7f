# The sources of traffic that GraphMap knows. docs/tasks/measured-traffic.md explains the fields.
# Each query takes the rate before it sums, so a counter that is reset gives no spike.

agent: # Only the sender's node counts a byte.
  jobs: source_kind!~"Deployment|StatefulSet|DaemonSet|Rollout"
  queries:
    - query: sum by ($labels) (rate(graphmap_agent_sent_bytes_total{$only}[$window]))
      from: {namespace: source_namespace, kind: source_kind, name: source_workload}
      to: {namespace: destination_namespace, kind: destination_kind, name: destination_workload}

# The proxies at both ends report a call, unless one end has none. Responses go from destination to source.
# In ambient mode, ztunnel reports the bytes to and from a waypoint, so the waypoint's own report of the call is left out.
istio:
  queries:
    - query: max by ($labels) (sum by ($labels, reporter) (rate(istio_request_bytes_sum{reporter!="waypoint"}[$window])))
      from: &caller {namespace: source_workload_namespace, name: source_workload}
      to: &callee {namespace: destination_workload_namespace, name: destination_workload}
      client: from
    - query: max by ($labels) (sum by ($labels, reporter) (rate(istio_response_bytes_sum{reporter!="waypoint"}[$window])))
      from: *callee
      to: *caller
      client: to
    - query: >-
        max by ($labels) (sum by ($labels, reporter) (rate(istio_tcp_received_bytes_total{reporter!="waypoint"}[$window])))
      from: *caller
      to: *callee
      client: from
    - query: >-
        max by ($labels) (sum by ($labels, reporter) (rate(istio_tcp_sent_bytes_total{reporter!="waypoint"}[$window])))
      from: *callee
      to: *caller
      client: to

# The client's node reports a packet as EGRESS, and the server's as INGRESS. Within one node, both reports are EGRESS.
# So the figure is half of all reports. The client's end may see only a Service, so it is at least the INGRESS.
retina:
  jobs: source_workload_kind!~"ReplicaSet|StatefulSet|DaemonSet|unknown"
  queries:
    - query: >-
        sum by ($labels) (rate(networkobservability_adv_forward_bytes{direction="INGRESS", $only}[$window]))
        > sum by ($labels) (rate(networkobservability_adv_forward_bytes{$only}[$window])) / 2
        or sum by ($labels) (rate(networkobservability_adv_forward_bytes{$only}[$window])) / 2
      from: {namespace: source_namespace, kind: source_workload_kind, name: source_workload_name}
      to: {namespace: destination_namespace, kind: destination_workload_kind, name: destination_workload_name}

# Each end reports what it sent: role 1 is the client and role 2 the server. The gauge is summed afresh from the open
# connections, so it may fall a little. rate() would take that for a reset, so such a series gives its median rate.
caretta:
  topmostOwners: true
  queries:
    - query: >-
        sum by ($labels) (
        (rate(caretta_links_observed{role="1"}[$window]) unless resets(caretta_links_observed{role="1"}[$window]) > 0)
        or quantile_over_time(0.5, irate(caretta_links_observed{role="1"}[$window])[$window:$step]))
      from: &client {namespace: client_namespace, kind: client_kind, name: client_name}
      to: &server {namespace: server_namespace, kind: server_kind, name: server_name}
      client: from
    - query: >-
        sum by ($labels) (
        (rate(caretta_links_observed{role="2"}[$window]) unless resets(caretta_links_observed{role="2"}[$window]) > 0)
        or quantile_over_time(0.5, irate(caretta_links_observed{role="2"}[$window])[$window:$step]))
      from: *server
      to: *client
      client: to

# Both nodes report a flow, and no label says which end they are. So the figure is half of all reports, or the largest
# one if that is more. Flows to and from a Service repeat those of its pods.
# The metric has two names. Google's managed Prometheus takes no regular expression on a name, so each is asked for.
beyla:
  queries:
    - query: >-
        sum by ($labels) (
        rate(beyla_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])
        or rate(obi_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])) / 2
        > max by ($labels) (sum by ($labels, instance) (
        rate(beyla_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])
        or rate(obi_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])))
        or max by ($labels) (sum by ($labels, instance) (
        rate(beyla_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])
        or rate(obi_network_flow_bytes_total{k8s_src_owner_type!="Service", k8s_dst_owner_type!="Service"}[$window])))
      from: {namespace: k8s_src_namespace, kind: k8s_src_owner_type, name: k8s_src_owner_name}
      to: {namespace: k8s_dst_namespace, kind: k8s_dst_owner_type, name: k8s_dst_owner_name}

netobserv: # The egress metric and the flows of Services repeat these bytes. Only one packet in so many is counted.
  jobs: SrcK8S_OwnerType!~"Deployment|StatefulSet|DaemonSet|Rollout|Node|"
  queries:
    - query: >-
        sum by ($labels) (rate(netobserv_workload_ingress_bytes_total{
        SrcK8S_Type!="Service", DstK8S_Type!="Service", $only}[$window]))
        * scalar(avg(netobserv_agent_sampling_rate > 0) or vector(1))
      from: {namespace: SrcK8S_Namespace, kind: SrcK8S_OwnerType, name: SrcK8S_OwnerName}
      to: {namespace: DstK8S_Namespace, kind: DstK8S_OwnerType, name: DstK8S_OwnerName}
