apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "graphmap.fullname" . }}-scheduler
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "graphmap.labels" . | nindent 4 }}
data:
  scheduler.yaml: |
    {{- include "graphmap.schedulerConfig" . | nindent 4 }}
