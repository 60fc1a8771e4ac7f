# Ordinary Deployments that join a graph with `schedulerName: graphmap` and two labels on their pods.
# The image does nothing: put in your own.
apiVersion: graphmap.io/v1alpha1
kind: WorkloadGraph
metadata:
  name: shop
spec:
  # `requests` lets planning start before the pods exist; real pods override it.
  components:
    - {name: frontend, replicas: 4, requests: {cpu: 150m, memory: 64Mi}}
    - {name: catalog, replicas: 4, requests: {cpu: 150m, memory: 64Mi}}
    - {name: cache, replicas: 2, requests: {cpu: 150m, memory: 64Mi}}
  traffic:
    - {from: frontend, to: catalog, totalBandwidth: 1600M}
    - {from: catalog, to: cache, bandwidth: 800M, pattern: Paired}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop-frontend
spec:
  replicas: 4
  selector:
    matchLabels: {graphmap.io/workload: shop, graphmap.io/component: frontend}
  template:
    metadata:
      labels: {graphmap.io/workload: shop, graphmap.io/component: frontend}
    spec:
      schedulerName: graphmap
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: main
          image: registry.k8s.io/pause:3.10
          resources: {requests: {cpu: 150m, memory: 64Mi}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop-catalog
spec:
  replicas: 4
  selector:
    matchLabels: {graphmap.io/workload: shop, graphmap.io/component: catalog}
  template:
    metadata:
      labels: {graphmap.io/workload: shop, graphmap.io/component: catalog}
    spec:
      schedulerName: graphmap
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: main
          image: registry.k8s.io/pause:3.10
          resources: {requests: {cpu: 150m, memory: 64Mi}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop-cache
spec:
  replicas: 2
  selector:
    matchLabels: {graphmap.io/workload: shop, graphmap.io/component: cache}
  template:
    metadata:
      labels: {graphmap.io/workload: shop, graphmap.io/component: cache}
    spec:
      schedulerName: graphmap
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: main
          image: registry.k8s.io/pause:3.10
          resources: {requests: {cpu: 150m, memory: 64Mi}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
