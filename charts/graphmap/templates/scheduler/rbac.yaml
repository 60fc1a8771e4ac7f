{{- $name := include "graphmap.fullname" . -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ $name }}-operator
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
rules:
  - apiGroups: [graphmap.io]
    resources: [workloadgraphs, substrates]
    verbs: [get, list, watch]
  - apiGroups: [graphmap.io]
    resources: [workloadgraphs/status, substrates/status]
    verbs: [update]
  - apiGroups: [""]
    resources: [nodes, pods]
    verbs: [get, list, watch]
  - apiGroups: [scheduling.k8s.io]
    resources: [priorityclasses]
    verbs: [list, watch]
  # To plan within quotas, and for the devices that pods claim.
  - apiGroups: [""]
    resources: [resourcequotas]
    verbs: [get, list, watch]
  - apiGroups: [resource.k8s.io]
    resources: [resourceslices, deviceclasses, resourceclaims, resourceclaimtemplates]
    verbs: [get, list, watch]
  # For the nodes that a pod's volumes reach, and for affinities that select namespaces.
  - apiGroups: [""]
    resources: [persistentvolumeclaims, persistentvolumes, namespaces]
    verbs: [get, list, watch]
  - apiGroups: [storage.k8s.io]
    resources: [storageclasses]
    verbs: [get, list, watch]
  # To choose only victims that may be evicted.
  - apiGroups: [policy]
    resources: [poddisruptionbudgets]
    verbs: [list, watch]
  # To nominate and bind pods, and to evict victims, pods that move, and the pods of an incomplete gang.
  - apiGroups: [""]
    resources: [pods/status]
    verbs: [patch]
  - apiGroups: [""]
    resources: [pods/binding, pods/eviction, events]
    verbs: [create]
  # To run the components that have a template. Their pods go through admission like any other pod.
  # To take back an orphaned object is to patch its owners, which some clusters allow only to those who may delete it.
  - apiGroups: [apps]
    resources: [statefulsets]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [batch]
    resources: [jobs]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [""]
    resources: [services]
    verbs: [get, list, watch, create, patch, delete]
  # To infer graphs. The sources are only read, and a kind that has a CRD is watched only once that is installed.
  - apiGroups: [graphmap.io]
    resources: [workloadgraphs]
    verbs: [create, patch, delete]
  - apiGroups: [apps]
    resources: [deployments]
    verbs: [get, list, watch]
  - apiGroups: [scheduling.k8s.io]
    resources: [podgroups]
    verbs: [get, list, watch]
  # A Volcano Job gets no pods until its PodGroup has been let in.
  - apiGroups: [scheduling.volcano.sh]
    resources: [podgroups]
    verbs: [patch]
  {{- $crds := list }}
  {{- range $group, $plurals := dict "jobset.x-k8s.io" (list "jobsets") "leaderworkerset.x-k8s.io" (list "leaderworkersets") "trainer.kubeflow.org" (list "trainjobs") "kubeflow.org" (list "pytorchjobs" "mpijobs") "ray.io" (list "rayclusters") "sparkoperator.k8s.io" (list "sparkapplications") "batch.volcano.sh" (list "jobs") "scheduling.volcano.sh" (list "podgroups") "scheduling.x-k8s.io" (list "podgroups") "scheduling.run.ai" (list "podgroups") }}
  - apiGroups: [{{ $group }}]
    resources: [{{ join ", " $plurals }}]
    verbs: [get, list, watch]
  {{- range $plurals }}{{ $crds = append $crds (printf "%s.%s" . $group) }}{{ end }}
  {{- end }}
  - apiGroups: [apiextensions.k8s.io]
    resources: [customresourcedefinitions]
    resourceNames:
      {{- toYaml $crds | nindent 6 }}
    verbs: [list, watch]
{{- /* Kubernetes updates these two system roles to match what its own version of kube-scheduler needs. */}}
{{- range $suffix, $role := dict "operator" (print $name "-operator") "kube-scheduler" "system:kube-scheduler" "volume-scheduler" "system:volume-scheduler" }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: {{ $name }}-{{ $suffix }}
  labels:
    {{- include "graphmap.labels" $ | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: {{ $role | quote }}}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ $.Release.Namespace | quote }}}
{{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: {{ $name }}-lease
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
rules:
  # system:kube-scheduler already allows creating it.
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    resourceNames: [{{ include "graphmap.lease" . }}]
    verbs: [get, update]
  # The operator watches that Lease, and the Leases that hold the path agents' reports.
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [list, watch]
  # The pods that show the stock scheduler the room that is held for a preemptor. They never run.
  - apiGroups: [""]
    resources: [pods]
    verbs: [create, delete]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: {{ $name }}-lease
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ $name }}-lease}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ .Release.Namespace | quote }}}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: {{ $name }}-auth-reader
  namespace: kube-system
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: extension-apiserver-authentication-reader}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ .Release.Namespace | quote }}}
