# Simulated nodes for `graphmap plan` and the demo, not for a real cluster. They are small, so that each example
# workload needs several.
apiVersion: v1
kind: List
items:
  - apiVersion: v1
    kind: Node
    metadata: {name: node-01, labels: {kubernetes.io/hostname: node-01}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-02, labels: {kubernetes.io/hostname: node-02}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-03, labels: {kubernetes.io/hostname: node-03}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-04, labels: {kubernetes.io/hostname: node-04}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-05, labels: {kubernetes.io/hostname: node-05}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-06, labels: {kubernetes.io/hostname: node-06}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-07, labels: {kubernetes.io/hostname: node-07}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-08, labels: {kubernetes.io/hostname: node-08}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-09, labels: {kubernetes.io/hostname: node-09}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-10, labels: {kubernetes.io/hostname: node-10}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-11, labels: {kubernetes.io/hostname: node-11}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-12, labels: {kubernetes.io/hostname: node-12}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-13, labels: {kubernetes.io/hostname: node-13}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-14, labels: {kubernetes.io/hostname: node-14}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-15, labels: {kubernetes.io/hostname: node-15}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: node-16, labels: {kubernetes.io/hostname: node-16}}
    status: {allocatable: {cpu: "1", memory: 2Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
