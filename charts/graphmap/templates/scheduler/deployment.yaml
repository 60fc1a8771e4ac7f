{{- $ports := list (int .Values.operator.extenderPort) (int .Values.operator.metricsPort) (int .Values.scheduler.healthPort) -}}
{{- if ne (len (uniq $ports)) 3 -}}
{{- fail "operator.extenderPort, operator.metricsPort and scheduler.healthPort share one pod, so they must differ" -}}
{{- end -}}
{{- $traffic := .Values.traffic | default dict -}}
{{- $secret := and $traffic.prometheusUrl $traffic.secret.name -}}
{{- $ownSource := and $traffic.prometheusUrl $traffic.customSource -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "graphmap.fullname" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
    app.kubernetes.io/component: scheduler
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels:
      {{- include "graphmap.schedulerSelector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "graphmap.schedulerSelector" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      annotations:
        checksum/config: {{ include "graphmap.schedulerConfig" . | sha256sum }}
        {{- with $ownSource }}
        graphmap.io/traffic-source: {{ toJson . | quote }}
        {{- end }}
        kubectl.kubernetes.io/default-container: operator
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      serviceAccountName: {{ include "graphmap.fullname" . }}
      enableServiceLinks: false
      {{- range $field, $value := pick .Values "imagePullSecrets" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      {{- if not .Values.affinity }}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    {{- include "graphmap.schedulerSelector" . | nindent 20 }}
      {{- end }}
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      containers:
        - name: operator
          {{- include "graphmap.image" (list .Values.image .Chart.AppVersion) | nindent 10 }}
          command: [graphmap]
          args:
            - operator
            {{- with .Values.operator }}
            - --extender-port={{ .extenderPort }}
            - --metrics-port={{ .metricsPort }}
            - {{ print "--metrics-address=" $.Values.listenAddress | quote }}
            - --lease-name={{ include "graphmap.lease" $ }}
            - --lease-namespace={{ $.Release.Namespace }}
            - --starvation-timeout={{ .starvationTimeout }}
            - --reservation-timeout={{ .reservationTimeout }}
            - --gang-timeout={{ .gangTimeout }}
            {{- if $.Values.rebalance }}
            - --rebalance
            {{- with .rebalanceMovesPerHour }}
            - --rebalance-moves-per-hour={{ int . }}
            {{- end }}
            {{- with .rebalanceAfter }}
            - --rebalance-after={{ . }}
            {{- end }}
            {{- end }}
            - --max-series={{ int .maxSeries }}
            - --log-level={{ .logLevel }}
            {{- end }}
            {{- if .Values.preemption }}
            - --preemption
            - --preemption-scope={{ .Values.preemptionScope | default "graphs" }}
            {{- end }}
            {{- if $traffic.prometheusUrl }}
            {{- with $traffic }}
            - {{ print "--prometheus-url=" .prometheusUrl | quote }}
            - --traffic-source={{ if $ownSource }}/etc/graphmap/traffic/source.json{{ else }}{{ .source }}{{ end }}
            - --traffic-window={{ .window }}
            - --prometheus-timeout={{ .timeout }}
            {{- range $flag, $value := pick . "tenant" "username" }}
            {{- if $value }}
            - {{ printf "--prometheus-%s=%s" $flag $value | quote }}
            {{- end }}
            {{- end }}
            {{- range $file := list "token" "password" "ca" }}
            {{- with get $traffic.secret (print $file "Key") }}
            {{- $_ := required (printf "traffic.secret.%sKey needs traffic.secret.name" $file) $secret }}
            - --prometheus-{{ $file }}-file=/etc/graphmap/prometheus/{{ . }}
            {{- end }}
            {{- end }}
            {{- end }}
            {{- end }}
          ports:
            - {name: metrics, containerPort: {{ .Values.operator.metricsPort }}}
          startupProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: metrics}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml .Values.operator.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if $secret }}
            - {name: prometheus, mountPath: /etc/graphmap/prometheus, readOnly: true}
            {{- end }}
            {{- if $ownSource }}
            - {name: traffic-source, mountPath: /etc/graphmap/traffic, readOnly: true}
            {{- end }}
        - name: kube-scheduler
          {{- include "graphmap.image" (list .Values.scheduler.image (include "graphmap.clusterVersion" .)) | nindent 10 }}
          command: [kube-scheduler]
          args:
            - --config=/etc/graphmap/scheduler.yaml
            - {{ print "--bind-address=" .Values.listenAddress | quote }}
            - --secure-port={{ .Values.scheduler.healthPort }}
            - --v={{ .Values.scheduler.verbosity }}
            {{- range $gate, $on := .Values.scheduler.featureGates }}
            - {{ printf "--feature-gates=%s=%t" $gate $on | quote }}
            {{- end }}
            {{- range .Values.scheduler.extraArgs }}
            - {{ quote . }}
            {{- end }}
          ports:
            - {name: health, containerPort: {{ .Values.scheduler.healthPort }}}
          # These two probes check the operator on purpose. This container holds the Lease, and would keep it after the
          # operator died. Stopping the container passes the Lease to the standby. If it hangs, the Lease expires.
          startupProbe:
            httpGet: {path: /healthz, port: {{ .Values.operator.metricsPort }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 10
          livenessProbe:
            httpGet: {path: /healthz, port: {{ .Values.operator.metricsPort }}}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 3
          readinessProbe:
            httpGet: {path: /readyz, port: health, scheme: HTTPS}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml .Values.scheduler.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scheduler-config, mountPath: /etc/graphmap, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
        {{- with $secret }}
        # It is optional, so that scheduling goes on without it.
        - name: prometheus
          secret: {secretName: {{ quote . }}, optional: true}
        {{- end }}
        {{- if $ownSource }}
        # The source is in an annotation, so that a change to it restarts the pods.
        - name: traffic-source
          downwardAPI:
            items:
              - path: source.json
                fieldRef: {fieldPath: "metadata.annotations['graphmap.io/traffic-source']"}
        {{- end }}
        - name: scheduler-config
          configMap:
            name: {{ include "graphmap.fullname" . }}-scheduler
