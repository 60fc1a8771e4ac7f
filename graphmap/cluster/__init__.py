"""From Kubernetes objects to substrates and workloads: pure steps that `graphmap plan` and the operator share."""
