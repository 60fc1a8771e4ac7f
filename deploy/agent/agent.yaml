# Rendered from charts/graphmap by `python -m hack.generate`. Edit the chart, not this file.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: graphmap-agent
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: graphmap-agent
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
  - list
  - watch
- apiGroups:
  - ''
  resources:
  - nodes
  - pods
  verbs:
  - list
  - watch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: graphmap-agent
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: graphmap-agent
subjects:
- kind: ServiceAccount
  name: graphmap-agent
  namespace: graphmap-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: graphmap-agent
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
  verbs:
  - list
  - watch
  - create
  - patch
  - delete
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: graphmap-agent
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: graphmap-agent
subjects:
- kind: ServiceAccount
  name: graphmap-agent
  namespace: graphmap-system
---
apiVersion: v1
kind: Service
metadata:
  name: graphmap-agent-metrics
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    app.kubernetes.io/component: agent
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/component: agent
  ports:
  - name: metrics
    port: 9091
    targetPort: metrics
---
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: graphmap-agent
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
    app.kubernetes.io/component: agent
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: graphmap
      app.kubernetes.io/instance: graphmap
      app.kubernetes.io/component: agent
  updateStrategy:
    rollingUpdate:
      maxUnavailable: 25%
  template:
    metadata:
      labels:
        app.kubernetes.io/name: graphmap
        app.kubernetes.io/instance: graphmap
        app.kubernetes.io/component: agent
    spec:
      serviceAccountName: graphmap-agent
      enableServiceLinks: false
      hostNetwork: true
      nodeSelector:
        kubernetes.io/os: linux
      tolerations:
      - operator: Exists
      securityContext:
        runAsUser: 0
        seccompProfile:
          type: RuntimeDefault
      containers:
      - name: agent
        image: localhost/graphmap:0.2.0
        imagePullPolicy: IfNotPresent
        command:
        - graphmap
        args:
        - agent
        - --device=$(NODE_NAME)
        - --metrics-port=9091
        - --metrics-address=0.0.0.0
        - --mark-mask=0x7f
        env:
        - name: NODE_NAME
          valueFrom:
            fieldRef:
              fieldPath: spec.nodeName
        ports:
        - name: metrics
          containerPort: 9091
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
            path: /healthz
            port: metrics
          periodSeconds: 10
          timeoutSeconds: 5
        resources:
          limits:
            memory: 512Mi
          requests:
            cpu: 20m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities:
            drop:
            - ALL
            add:
            - NET_ADMIN
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: graphmap-agent
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
spec:
  matchConstraints:
    namespaceSelector:
      matchLabels:
        kubernetes.io/metadata.name: graphmap-system
    resourceRules:
    - apiGroups:
      - coordination.k8s.io
      apiVersions:
      - v1
      resources:
      - leases
      operations:
      - CREATE
      - UPDATE
      - DELETE
  matchConditions:
  - name: from-an-agent
    expression: request.userInfo.username == 'system:serviceaccount:graphmap-system:graphmap-agent'
  validations:
  - expression: request.name.startsWith('graphmap-agent-')
    message: a path agent may write only the agents' reports
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: graphmap-agent
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.2.0
spec:
  policyName: graphmap-agent
  validationActions:
  - Deny
