# Simulated nodes for `graphmap plan`, not for a real cluster.
apiVersion: v1
kind: List
items:
  - apiVersion: v1
    kind: Node
    metadata: {name: gate-north, labels: {kubernetes.io/hostname: gate-north, example.com/site: gate}}
    status: {allocatable: {cpu: "1", memory: 4Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: gate-south, labels: {kubernetes.io/hostname: gate-south, example.com/site: gate}}
    status: {allocatable: {cpu: "1", memory: 4Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: yard-east, labels: {kubernetes.io/hostname: yard-east, example.com/site: yard}}
    status: {allocatable: {cpu: "2", memory: 4Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: yard-west, labels: {kubernetes.io/hostname: yard-west, example.com/site: yard}}
    status: {allocatable: {cpu: "2", memory: 4Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
  - apiVersion: v1
    kind: Node
    metadata: {name: office, labels: {kubernetes.io/hostname: office, example.com/site: office}}
    status: {allocatable: {cpu: "2", memory: 4Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}
