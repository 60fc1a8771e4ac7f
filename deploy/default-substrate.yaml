# Rendered from charts/graphmap by `python -m hack.generate`. Edit the chart, not this file.
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata:
  name: default
spec:
  nodeBandwidth: 10G
  nodeBandwidthLabels:
  - karpenter.k8s.aws/instance-network-bandwidth
  - eks.amazonaws.com/instance-network-bandwidth
