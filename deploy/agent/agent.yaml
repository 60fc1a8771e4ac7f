# Rendered from charts/graphmap by `python -m hack.generate`. Edit the chart, not this file.
apiVersion: v1
kind: Service
metadata:
  name: graphmap-agent-metrics
  namespace: graphmap-system
  labels:
    app.kubernetes.io/name: graphmap
    app.kubernetes.io/instance: graphmap
    app.kubernetes.io/version: 0.1.0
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
    app.kubernetes.io/version: 0.1.0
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
        image: localhost/graphmap:0.1.0
        imagePullPolicy: IfNotPresent
        command:
        - graphmap
        args:
        - agent
        - --device=$(NODE_NAME)
        - --metrics-port=9091
        - --metrics-address=0.0.0.0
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
            path: /readyz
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
