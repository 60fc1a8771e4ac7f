# b takes in 600M and sends on 600M over a link of 1G, which is then 60% full. The traffic is in in-plus-out.source.
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata: {name: default}
spec:
  nodeBandwidth: 1G
  tiers:
  - {label: topology.kubernetes.io/zone, uplink: 100G}
---
apiVersion: v1
kind: Node
metadata: {name: ip-10-0-1-10.eu-west-1.compute.internal, labels: {topology.kubernetes.io/zone: z}}
status: {allocatable: {cpu: '4', memory: 8Gi, pods: '20'}}
---
apiVersion: v1
kind: Node
metadata: {name: ip-10-0-2-10.eu-west-1.compute.internal, labels: {topology.kubernetes.io/zone: z}}
status: {allocatable: {cpu: '4', memory: 8Gi, pods: '20'}}
---
apiVersion: v1
kind: Node
metadata: {name: ip-10-0-3-10.eu-west-1.compute.internal, labels: {topology.kubernetes.io/zone: z}}
status: {allocatable: {cpu: '4', memory: 8Gi, pods: '20'}}
---
apiVersion: v1
kind: Pod
metadata: {name: a-0, namespace: default, labels: {app: a}, ownerReferences: [{apiVersion: apps/v1, kind: StatefulSet, name: a, uid: a, controller: true}]}
spec:
  nodeName: ip-10-0-1-10.eu-west-1.compute.internal
  containers:
  - {name: c, image: none, resources: {requests: {cpu: '3'}}}
status: {phase: Running}
---
apiVersion: v1
kind: Pod
metadata: {name: b-0, namespace: default, labels: {app: b}, ownerReferences: [{apiVersion: apps/v1, kind: StatefulSet, name: b, uid: b, controller: true}]}
spec:
  nodeName: ip-10-0-2-10.eu-west-1.compute.internal
  containers:
  - {name: c, image: none, resources: {requests: {cpu: '3'}}}
status: {phase: Running}
---
apiVersion: v1
kind: Pod
metadata: {name: c-0, namespace: default, labels: {app: c}, ownerReferences: [{apiVersion: apps/v1, kind: StatefulSet, name: c, uid: c, controller: true}]}
spec:
  nodeName: ip-10-0-3-10.eu-west-1.compute.internal
  containers:
  - {name: c, image: none, resources: {requests: {cpu: '3'}}}
status: {phase: Running}
