# Eight workers that exchange gradients with one server. GraphMap runs the pods from the templates, and the workers
# find the server at parameter-server-server-0.parameter-server-pods. The image does nothing: put in your own.
apiVersion: graphmap.io/v1alpha1
kind: WorkloadGraph
metadata:
  name: parameter-server
spec:
  duration: 2h
  components:
    - name: server
      template:
        spec:
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 250m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
    - name: worker
      replicas: 8
      template:
        spec:
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 250m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
  traffic:
    - {from: server, to: worker, bandwidth: 500M}
