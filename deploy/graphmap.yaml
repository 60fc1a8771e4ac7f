# Rendered from charts/graphmap by `python -m hack.generate`. Edit the chart, not this file.
apiVersion: v1
kind: Namespace
metadata:
  name: graphmap-system
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: graphmap
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: graphmap
      app.kubernetes.io/instance: graphmap
      app.kubernetes.io/component: scheduler
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: graphmap
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: graphmap-scheduler
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
data:
  scheduler.yaml: |
    apiVersion: kubescheduler.config.k8s.io/v1
    clientConnection:
      burst: 2000
      qps: 1000
    extenders:
    - bindVerb: bind
      filterVerb: filter
      httpTimeout: 30s
      ignorable: false
      nodeCacheCapable: true
      urlPrefix: http://127.0.0.1:8888
    - filterVerb: pace
      httpTimeout: 10s
      ignorable: true
      nodeCacheCapable: true
      urlPrefix: http://127.0.0.1:8888
    kind: KubeSchedulerConfiguration
    leaderElection:
      leaderElect: true
      resourceName: graphmap-scheduler
      resourceNamespace: graphmap-system
    percentageOfNodesToScore: 100
    profiles:
    - plugins:
        postFilter:
          disabled:
          - name: DefaultPreemption
        preScore:
          disabled:
          - name: '*'
        score:
          disabled:
          - name: '*'
      schedulerName: graphmap
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: graphmap-operator
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
rules:
- apiGroups:
  - graphmap.io
  resources:
  - workloadgraphs
  - substrates
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - graphmap.io
  resources:
  - workloadgraphs/status
  - substrates/status
  verbs:
  - update
- apiGroups:
  - ''
  resources:
  - nodes
  - pods
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.k8s.io
  resources:
  - priorityclasses
  verbs:
  - list
  - watch
- apiGroups:
  - ''
  resources:
  - resourcequotas
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - resource.k8s.io
  resources:
  - resourceslices
  - deviceclasses
  - resourceclaims
  - resourceclaimtemplates
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - ''
  resources:
  - persistentvolumeclaims
  - persistentvolumes
  - namespaces
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - storage.k8s.io
  resources:
  - storageclasses
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - policy
  resources:
  - poddisruptionbudgets
  verbs:
  - list
  - watch
- apiGroups:
  - ''
  resources:
  - pods/status
  verbs:
  - patch
- apiGroups:
  - ''
  resources:
  - pods/binding
  - pods/eviction
  - events
  verbs:
  - create
- apiGroups:
  - apps
  resources:
  - statefulsets
  verbs:
  - get
  - list
  - watch
  - create
  - patch
  - delete
- apiGroups:
  - batch
  resources:
  - jobs
  verbs:
  - get
  - list
  - watch
  - create
  - patch
  - delete
- apiGroups:
  - ''
  resources:
  - services
  verbs:
  - get
  - list
  - watch
  - create
  - patch
  - delete
- apiGroups:
  - graphmap.io
  resources:
  - workloadgraphs
  verbs:
  - create
  - patch
  - delete
- apiGroups:
  - apps
  resources:
  - deployments
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.k8s.io
  resources:
  - podgroups
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.volcano.sh
  resources:
  - podgroups
  verbs:
  - patch
- apiGroups:
  - batch.volcano.sh
  resources:
  - jobs
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - jobset.x-k8s.io
  resources:
  - jobsets
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - kubeflow.org
  resources:
  - pytorchjobs
  - mpijobs
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - leaderworkerset.x-k8s.io
  resources:
  - leaderworkersets
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - ray.io
  resources:
  - rayclusters
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.run.ai
  resources:
  - podgroups
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.volcano.sh
  resources:
  - podgroups
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - scheduling.x-k8s.io
  resources:
  - podgroups
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - sparkoperator.k8s.io
  resources:
  - sparkapplications
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - trainer.kubeflow.org
  resources:
  - trainjobs
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - apiextensions.k8s.io
  resources:
  - customresourcedefinitions
  resourceNames:
  - jobs.batch.volcano.sh
  - jobsets.jobset.x-k8s.io
  - pytorchjobs.kubeflow.org
  - mpijobs.kubeflow.org
  - leaderworkersets.leaderworkerset.x-k8s.io
  - rayclusters.ray.io
  - podgroups.scheduling.run.ai
  - podgroups.scheduling.volcano.sh
  - podgroups.scheduling.x-k8s.io
  - sparkapplications.sparkoperator.k8s.io
  - trainjobs.trainer.kubeflow.org
  verbs:
  - list
  - watch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: graphmap-viewer
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    rbac.authorization.k8s.io/aggregate-to-view: 'true'
rules:
- apiGroups:
  - graphmap.io
  resources:
  - workloadgraphs
  - workloadgraphs/status
  - substrates
  - substrates/status
  verbs:
  - get
  - list
  - watch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: graphmap-editor
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    rbac.authorization.k8s.io/aggregate-to-edit: 'true'
    rbac.authorization.k8s.io/aggregate-to-admin: 'true'
rules:
- apiGroups:
  - graphmap.io
  resources:
  - workloadgraphs
  verbs:
  - get
  - list
  - watch
  - create
  - update
  - patch
  - delete
  - deletecollection
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: graphmap-kube-scheduler
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: system:kube-scheduler
subjects:
- kind: ServiceAccount
  name: graphmap
  namespace: graphmap-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: graphmap-operator
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: graphmap-operator
subjects:
- kind: ServiceAccount
  name: graphmap
  namespace: graphmap-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: graphmap-volume-scheduler
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: system:volume-scheduler
subjects:
- kind: ServiceAccount
  name: graphmap
  namespace: graphmap-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: graphmap-lease
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
rules:
- apiGroups:
  - coordination.k8s.io
  resources:
  - leases
  resourceNames:
  - graphmap-scheduler
  verbs:
  - get
  - update
- apiGroups:
  - coordination.k8s.io
  resources:
  - leases
  verbs:
  - list
  - watch
- apiGroups:
  - ''
  resources:
  - pods
  verbs:
  - create
  - delete
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: graphmap-lease
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: graphmap-lease
subjects:
- kind: ServiceAccount
  name: graphmap
  namespace: graphmap-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: graphmap-auth-reader
  namespace: kube-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: extension-apiserver-authentication-reader
subjects:
- kind: ServiceAccount
  name: graphmap
  namespace: graphmap-system
---
apiVersion: v1
kind: Service
metadata:
  name: graphmap-metrics
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    app.kubernetes.io/component: scheduler
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/component: scheduler
  ports:
  - name: metrics
    port: 9090
    targetPort: metrics
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: graphmap
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    app.kubernetes.io/component: scheduler
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: graphmap
      app.kubernetes.io/instance: graphmap
      app.kubernetes.io/component: scheduler
  template:
    metadata:
      labels:
        app.kubernetes.io/component: scheduler
        app.kubernetes.io/instance: graphmap
        app.kubernetes.io/name: graphmap
      annotations:
        checksum/config: 083aa07237ef7654906e4507f5ab2d68ded9d6732f43f87c0173e117f0d6d7cd
        kubectl.kubernetes.io/default-container: operator
    spec:
      serviceAccountName: graphmap
      enableServiceLinks: false
      nodeSelector:
        kubernetes.io/os: linux
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
          - weight: 100
            podAffinityTerm:
              topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/name: graphmap
                  app.kubernetes.io/instance: graphmap
                  app.kubernetes.io/component: scheduler
      securityContext:
        runAsGroup: 65532
        runAsNonRoot: true
        runAsUser: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
      - name: operator
        image: localhost/graphmap:0.2.0
        imagePullPolicy: IfNotPresent
        command:
        - graphmap
        args:
        - operator
        - --extender-port=8888
        - --metrics-port=9090
        - --metrics-address=0.0.0.0
        - --lease-name=graphmap-scheduler
        - --lease-namespace=graphmap-system
        - --starvation-timeout=5m
        - --reservation-timeout=5m
        - --gang-timeout=5m
        - --max-series=2000
        - --log-level=info
        ports:
        - name: metrics
          containerPort: 9090
        startupProbe:
          httpGet:
            path: /healthz
            port: metrics
          periodSeconds: 2
          failureThreshold: 60
        livenessProbe:
          httpGet:
            path: /healthz
            port: metrics
          periodSeconds: 10
          timeoutSeconds: 5
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            memory: 2Gi
          requests:
            cpu: 250m
            memory: 512Mi
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities:
            drop:
            - ALL
        volumeMounts:
        - name: tmp
          mountPath: /tmp
      - name: kube-scheduler
        image: registry.k8s.io/kube-scheduler:v1.37.2
        imagePullPolicy: IfNotPresent
        command:
        - kube-scheduler
        args:
        - --config=/etc/graphmap/scheduler.yaml
        - --bind-address=0.0.0.0
        - --secure-port=10259
        - --v=1
        ports:
        - name: health
          containerPort: 10259
        startupProbe:
          httpGet:
            path: /healthz
            port: 9090
          periodSeconds: 2
          timeoutSeconds: 2
          failureThreshold: 10
        livenessProbe:
          httpGet:
            path: /healthz
            port: 9090
          periodSeconds: 3
          timeoutSeconds: 3
          failureThreshold: 3
        readinessProbe:
          httpGet:
            path: /readyz
            port: health
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          requests:
            cpu: 100m
            memory: 256Mi
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities:
            drop:
            - ALL
        volumeMounts:
        - name: scheduler-config
          mountPath: /etc/graphmap
          readOnly: true
      volumes:
      - name: tmp
        emptyDir:
          sizeLimit: 256Mi
      - name: scheduler-config
        configMap:
          name: graphmap-scheduler
