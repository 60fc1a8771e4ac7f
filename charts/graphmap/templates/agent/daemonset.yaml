{{- if or .Values.agent.enabled .Values.agent.countTraffic .Values.agent.steerOverlay }}
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: {{ include "graphmap.fullname" . }}-agent
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
    app.kubernetes.io/component: agent
spec:
  selector:
    matchLabels:
      {{- include "graphmap.agentSelector" . | nindent 6 }}
  # Routes stay while an agent restarts, so it is safe to replace many agents at once.
  updateStrategy:
    rollingUpdate: {maxUnavailable: 25%}
  template:
    metadata:
      labels:
        {{- include "graphmap.agentSelector" . | nindent 8 }}
      {{- if and .Values.agent.countTraffic (not (include "graphmap.hasServiceMonitor" .)) }}
      {{- /* Never beside a ServiceMonitor: a Prometheus that followed both would count each byte twice. */}}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: {{ .Values.agent.metricsPort | quote }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "graphmap.fullname" . }}-agent
      enableServiceLinks: false
      hostNetwork: true
      {{- range $field, $value := merge (pick .Values.agent "priorityClassName" "nodeSelector" "tolerations") (pick .Values "imagePullSecrets") }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      securityContext:
        # Kubernetes gives an added capability only to the root user.
        runAsUser: 0
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: agent
          {{- include "graphmap.image" (list .Values.image .Chart.AppVersion) | nindent 10 }}
          command: [graphmap]
          args:
            - agent
            - --device=$(NODE_NAME)
            - --metrics-port={{ .Values.agent.metricsPort }}
            - {{ print "--metrics-address=" .Values.listenAddress | quote }}
            - --mark-mask={{ .Values.agent.markMask }}
            {{- if .Values.agent.steerOverlay }}
            - --steer-overlay
            {{- end }}
            {{- if .Values.agent.countTraffic }}
            - --count-traffic
            {{- end }}
          env:
            - name: NODE_NAME
              valueFrom:
                fieldRef: {fieldPath: spec.nodeName}
          ports:
            - {name: metrics, containerPort: {{ .Values.agent.metricsPort }}}
          startupProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            {{- toYaml .Values.agent.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL], add: [NET_ADMIN]}
{{- end }}
