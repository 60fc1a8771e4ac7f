# Twelve workers, each of which talks to the next. With `restartPolicy: OnFailure` GraphMap runs them as an indexed
# Job, so a worker reads its rank from JOB_COMPLETION_INDEX. The image does nothing: put in your own.
apiVersion: graphmap.io/v1alpha1
kind: WorkloadGraph
metadata:
  name: ring-all-reduce
spec:
  duration: 6h
  components:
    - name: worker
      replicas: 12
      template:
        spec:
          restartPolicy: OnFailure
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 200m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
  traffic:
    - {from: worker, to: worker, bandwidth: 1G, pattern: Ring}
