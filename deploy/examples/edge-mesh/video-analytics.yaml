# A camera at each gate streams to its own detector, and the detectors report to an archive in the office.
# The image does nothing: put in your own.
apiVersion: graphmap.io/v1alpha1
kind: WorkloadGraph
metadata:
  name: video-analytics
spec:
  components:
    - name: camera
      replicas: 2
      nodeSelector: {example.com/site: gate}
      maxPerNode: 1
      template:
        spec:
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 200m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
    - name: detector
      replicas: 2
      template:
        spec:
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 1500m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
    - name: archive
      nodeSelector: {example.com/site: office}
      template:
        spec:
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          containers:
            - name: main
              image: registry.k8s.io/pause:3.10
              resources: {requests: {cpu: 500m, memory: 64Mi}}
              securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
  traffic:
    - {from: camera, to: detector, bandwidth: 40M, pattern: Paired}
    - {from: detector, to: archive, bandwidth: 15M}
