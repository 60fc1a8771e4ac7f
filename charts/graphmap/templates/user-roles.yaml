{{- /*
An editor of WorkloadGraphs can run pods in that namespace, just as an editor of Deployments can, so the role joins
`edit` and `admin`. Placements are in the status, and the network is in the Substrate: neither role may write those.
*/ -}}
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "graphmap.fullname" . }}-viewer
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [graphmap.io]
    resources: [workloadgraphs, workloadgraphs/status, substrates, substrates/status]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "graphmap.fullname" . }}-editor
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
    rbac.authorization.k8s.io/aggregate-to-admin: "true"
rules:
  - apiGroups: [graphmap.io]
    resources: [workloadgraphs]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
