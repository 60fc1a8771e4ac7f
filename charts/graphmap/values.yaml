# Two replicas give failover: one leads and the other is on standby.
replicas: 2

# The operator's and the agent's image. The default is the name that `make image` gives it.
image:
  repository: localhost/graphmap
  # Empty means the chart's appVersion.
  tag: ""
  # A digest (sha256:...) is used instead of the tag.
  digest: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

nameOverride: ""
fullnameOverride: ""

# Where health and metrics ports listen. Use "::" on an IPv6 cluster. The extender is always on loopback.
listenAddress: 0.0.0.0

# Evicts running pods of movable workloads, one at a time, to relieve busy links.
rebalance: false

operator:
  extenderPort: 8888
  metricsPort: 9090
  # After the first workload in the queue has waited this long, resources are reserved for it.
  starvationTimeout: 5m
  # A reservation for a pod that does not exist is released after this long.
  reservationTimeout: 5m
  # If only some of a workload's pods are bound for this long, they are evicted and the workload waits again.
  gangTimeout: 5m
  # With rebalance: the most pods that are moved in an hour, and how long a move's gain must last.
  rebalanceMovesPerHour: 10
  rebalanceAfter: 15m
  # How many of the busiest links, and of the busiest nodes, get their own series. 0 means all.
  maxSeries: 2000
  logLevel: info
  resources:
    requests: {cpu: 250m, memory: 512Mi}
    limits: {memory: 2Gi}

# Lets a waiting graph evict graphs of lower priority, for node room or for bandwidth.
preemption: false
# With "all" and preemption on, any pod may preempt and be preempted, as under the stock scheduler.
preemptionScope: graphs

# Measured traffic, which steers placement. It is used if prometheusUrl is set.
traffic:
  # The URL may have a path prefix. Put credentials in the Secret below.
  prometheusUrl: ""
  # agent, istio, retina, caretta, beyla or netobserv.
  source: agent
  # Your own source, as `queries: [...]`. It is used in place of the one above.
  customSource: {}
  # Traffic is the mean rate over this time, which must cover at least two scrapes.
  window: 5m
  timeout: 30s
  # Sent as X-Scope-OrgID, for Mimir and Cortex.
  tenant: ""
  # For basic authentication, with secret.passwordKey.
  username: ""
  # A Secret in the release's namespace. Name the keys that it has.
  secret:
    name: ""
    tokenKey: ""
    passwordKey: ""
    caKey: ""

# The unmodified kube-scheduler that runs as the operator's sidecar.
scheduler:
  image:
    repository: registry.k8s.io/kube-scheduler
    # Empty means the cluster's version at the time of the last install or upgrade.
    tag: ""
    digest: ""
    pullPolicy: IfNotPresent
  healthPort: 10259
  verbosity: 1
  # kube-scheduler's feature gates, such as {DRAExtendedResource: true}. Give those that the cluster's own has.
  featureGates: {}
  # More flags for kube-scheduler.
  extraArgs: []
  # kube-scheduler caches every pod, so its memory grows with the cluster and has no default limit.
  resources:
    requests: {cpu: 100m, memory: 256Mi}

podLabels: {}
podAnnotations: {}
# On OpenShift, set runAsUser and runAsGroup to null.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 65532
  runAsGroup: 65532
  seccompProfile: {type: RuntimeDefault}
priorityClassName: ""
nodeSelector:
  kubernetes.io/os: linux
tolerations: []
# If this is empty, the replicas prefer different nodes.
affinity: {}

# Created only for two or more replicas. With one replica, it would block the draining of that replica's node.
podDisruptionBudget:
  enabled: true

# The Substrate named "default". Helm creates it only if it does not exist, and never changes or deletes it.
substrate:
  create: true
  # Any Substrate spec. By default all nodes are on one switch, at the speed in their label or else at 10G.
  spec:
    nodeBandwidth: 10G
    # Labels that give a node's speed in megabits per second: those of Karpenter and of EKS Auto Mode.
    nodeBandwidthLabels:
      - karpenter.k8s.aws/instance-network-bandwidth
      - eks.amazonaws.com/instance-network-bandwidth
    # nodeBandwidths:
    #   - {nodeSelector: {node.kubernetes.io/instance-type: m5.large}, bandwidth: 750M}
    # tiers:
    #   - {label: topology.kubernetes.io/zone, uplink: 400G, pricePerGB: "0.02"}

# The path agent, for `routing: Pinned`. Its namespace must allow privileged pods (host network, NET_ADMIN).
agent:
  enabled: false
  # Export the bytes that pods send each other, by workload. This runs the agent even if `enabled` is false.
  countTraffic: false
  # Pin paths from the nodes, for pods on a VXLAN overlay. This too runs the agent. It cannot steer RDMA.
  steerOverlay: false
  metricsPort: 9091
  # The bits of the packet mark that the agent may use. Change them if your CNI uses the same bits.
  markMask: "0x7f"
  resources:
    requests: {cpu: 20m, memory: 128Mi}
    limits: {memory: 512Mi}
  priorityClassName: ""
  nodeSelector:
    kubernetes.io/os: linux
  tolerations:
    - operator: Exists

# serviceMonitor and prometheusRule need the Prometheus Operator's CRDs.
serviceMonitor:
  enabled: false
  # The labels by which your Prometheus selects ServiceMonitors.
  labels: {}
  interval: 30s

prometheusRule:
  enabled: false
  labels: {}
  # The congestion from which a link counts as near its capacity.
  nearCapacity: 0.9
  # How long a workload may wait before an alert fires.
  waitingSeconds: 900

# A ConfigMap with the dashboard, for Grafana's sidecar to find.
dashboard:
  enabled: false
  # Empty means the release's namespace.
  namespace: ""
  labels:
    grafana_dashboard: "1"
  annotations: {}
