{{- /*
The Substrate belongs to the administrator from the moment it is made. As a hook it is no part of the release, so
no upgrade, rollback or uninstall touches it. The delete policy replaces the default one, which deletes beforehand.
The last-applied annotation lets the first `kubectl apply` of a real Substrate drop the fields assumed here.
*/ -}}
{{- if and .Values.substrate.create (not (include "graphmap.substrateExists" .)) }}
{{- $applied := dict "apiVersion" "graphmap.io/v1alpha1" "kind" "Substrate" "metadata" (dict "name" "default") "spec" .Values.substrate.spec | toJson }}
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata:
  name: default
  annotations:
    helm.sh/hook: post-install,post-upgrade
    helm.sh/hook-delete-policy: hook-failed
    helm.sh/resource-policy: keep
    {{- if lt (len $applied) 200000 }}{{/* Annotations hold 256 KiB in all. */}}
    kubectl.kubernetes.io/last-applied-configuration: {{ $applied | quote }}
    {{- end }}
spec:
  {{- toYaml .Values.substrate.spec | nindent 2 }}
{{- end }}
