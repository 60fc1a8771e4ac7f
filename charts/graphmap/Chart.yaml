apiVersion: v2
name: graphmap
description: A Kubernetes scheduler that treats the network as a resource
type: application
version: 0.2.0
appVersion: 0.2.0
# The suffix allows the versions that vendors report, such as v1.33.4-eks-a1b2c3.
kubeVersion: ">=1.32.0-0"
keywords: [scheduler, network, bandwidth, gang-scheduling, topology]
