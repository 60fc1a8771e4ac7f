{{- if or .Values.agent.enabled .Values.agent.countTraffic .Values.agent.steerOverlay }}
apiVersion: v1
kind: Service
metadata:
  name: {{ include "graphmap.fullname" . }}-agent-metrics
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
    app.kubernetes.io/component: agent
spec:
  clusterIP: None
  selector:
    {{- include "graphmap.agentSelector" . | nindent 4 }}
  ports:
    - {name: metrics, port: {{ .Values.agent.metricsPort }}, targetPort: metrics}
{{- end }}
