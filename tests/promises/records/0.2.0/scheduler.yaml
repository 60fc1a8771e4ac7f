# The sidecar's configuration. The chart adds the Lease and the extenders' address.
apiVersion: kubescheduler.config.k8s.io/v1
kind: KubeSchedulerConfiguration
# If kube-scheduler checked only a sample of the nodes, it could miss the planned node.
percentageOfNodesToScore: 100
clientConnection: {qps: 1000, burst: 2000}
profiles:
  - schedulerName: graphmap
    plugins:
      # A pod that only waits for the rest of its workload must not evict other pods.
      postFilter: {disabled: [{name: DefaultPreemption}]}
      # The extender accepts only one node, so there is nothing to score.
      preScore: {disabled: [{name: "*"}]}
      score: {disabled: [{name: "*"}]}
extenders:
  - filterVerb: filter
    bindVerb: bind
    nodeCacheCapable: true
    # If this were true, the default binder would bind a pod that GraphMap has refused to bind.
    ignorable: false
    httpTimeout: 30s
  # This extender accepts every node. While kube-scheduler waits for its answer, the operator binds the pods that are
  # equivalent to the last one, and prepares the next pod's plan.
  - filterVerb: pace
    nodeCacheCapable: true
    ignorable: true
    httpTimeout: 10s
