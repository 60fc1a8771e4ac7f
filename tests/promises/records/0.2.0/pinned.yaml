# Recorded from GraphMap 0.2.0 by `python -m hack.release`. Do not edit it.
flags: [--preemption]
loads: {graphmap_link_congestion_ratio leaf-0 spine-0: 0.1075, graphmap_link_congestion_ratio leaf-0 spine-1: 0.1025, graphmap_link_congestion_ratio leaf-1 spine-0: 0.1075,
  graphmap_link_congestion_ratio leaf-1 spine-1: 0.1025, graphmap_link_congestion_ratio node-0 leaf-0: 0.136, graphmap_link_congestion_ratio node-1 leaf-0: 0.3,
  graphmap_link_congestion_ratio node-2 leaf-0: 0.3, graphmap_link_congestion_ratio node-3 leaf-0: 0.256, graphmap_link_congestion_ratio node-4 leaf-1: 0.256,
  graphmap_link_congestion_ratio node-5 leaf-1: 0.26, graphmap_link_congestion_ratio node-6 leaf-1: 0.3, graphmap_link_congestion_ratio node-7 leaf-1: 0.168,
  graphmap_link_load_bytes_per_second leaf-0 spine-0: 537500000.0, graphmap_link_load_bytes_per_second leaf-0 spine-1: 512500000.0,
  graphmap_link_load_bytes_per_second leaf-1 spine-0: 537500000.0, graphmap_link_load_bytes_per_second leaf-1 spine-1: 512500000.0,
  graphmap_link_load_bytes_per_second node-0 leaf-0: 425000000.0, graphmap_link_load_bytes_per_second node-1 leaf-0: 937500000.0,
  graphmap_link_load_bytes_per_second node-2 leaf-0: 937500000.0, graphmap_link_load_bytes_per_second node-3 leaf-0: 800000000.0,
  graphmap_link_load_bytes_per_second node-4 leaf-1: 800000000.0, graphmap_link_load_bytes_per_second node-5 leaf-1: 812500000.0,
  graphmap_link_load_bytes_per_second node-6 leaf-1: 937500000.0, graphmap_link_load_bytes_per_second node-7 leaf-1: 525000000.0,
  graphmap_node_congestion_ratio node-0 cpu: 0.69375, graphmap_node_congestion_ratio node-0 memory: 0.0625, graphmap_node_congestion_ratio node-0 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-1 cpu: 0.1875, graphmap_node_congestion_ratio node-1 memory: 0.09375, graphmap_node_congestion_ratio node-1 pods: 0.02727272727272727,
  graphmap_node_congestion_ratio node-2 cpu: 0.1875, graphmap_node_congestion_ratio node-2 memory: 0.09375, graphmap_node_congestion_ratio node-2 pods: 0.02727272727272727,
  graphmap_node_congestion_ratio node-3 cpu: 0.75, graphmap_node_congestion_ratio node-3 memory: 0.09375, graphmap_node_congestion_ratio node-3 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-4 cpu: 0.19375, graphmap_node_congestion_ratio node-4 memory: 0.09375, graphmap_node_congestion_ratio node-4 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-5 cpu: 0.75, graphmap_node_congestion_ratio node-5 memory: 0.09375, graphmap_node_congestion_ratio node-5 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-6 cpu: 0.19375, graphmap_node_congestion_ratio node-6 example.com/fpga: 1.0, graphmap_node_congestion_ratio node-6 memory: 0.09375,
  graphmap_node_congestion_ratio node-6 pods: 0.045454545454545456, graphmap_node_congestion_ratio node-7 cpu: 0.825, graphmap_node_congestion_ratio node-7 example.com/gpu: 0.5,
  graphmap_node_congestion_ratio node-7 memory: 0.125, graphmap_node_congestion_ratio node-7 pods: 0.06363636363636363, graphmap_node_load node-0 cpu: 11.1,
  graphmap_node_load node-0 memory: 2147483648.0, graphmap_node_load node-0 pods: 4.0, graphmap_node_load node-1 cpu: 3.0,
  graphmap_node_load node-1 memory: 3221225472.0, graphmap_node_load node-1 pods: 3.0, graphmap_node_load node-2 cpu: 3.0,
  graphmap_node_load node-2 memory: 3221225472.0, graphmap_node_load node-2 pods: 3.0, graphmap_node_load node-3 cpu: 12.0,
  graphmap_node_load node-3 memory: 3221225472.0, graphmap_node_load node-3 pods: 4.0, graphmap_node_load node-4 cpu: 3.1,
  graphmap_node_load node-4 memory: 3221225472.0, graphmap_node_load node-4 pods: 4.0, graphmap_node_load node-5 cpu: 12.0,
  graphmap_node_load node-5 memory: 3221225472.0, graphmap_node_load node-5 pods: 4.0, graphmap_node_load node-6 cpu: 3.1,
  graphmap_node_load node-6 example.com/fpga: 1.0, graphmap_node_load node-6 memory: 3221225472.0, graphmap_node_load node-6 pods: 5.0,
  graphmap_node_load node-7 cpu: 13.2, graphmap_node_load node-7 example.com/gpu: 1.0, graphmap_node_load node-7 memory: 4294967296.0,
  graphmap_node_load node-7 pods: 7.0, graphmap_peak_congestion_ratio link: 0.3, graphmap_peak_congestion_ratio node: 1.0,
  graphmap_workload_link_load_bytes_per_second edited node-5 leaf-1: 125000000.0, graphmap_workload_link_load_bytes_per_second edited node-7 leaf-1: 125000000.0,
  graphmap_workload_link_load_bytes_per_second elastic leaf-0 spine-0: 25000000.0, graphmap_workload_link_load_bytes_per_second elastic leaf-1 spine-0: 25000000.0,
  graphmap_workload_link_load_bytes_per_second elastic node-0 leaf-0: 25000000.0, graphmap_workload_link_load_bytes_per_second elastic node-4 leaf-1: 25000000.0,
  graphmap_workload_link_load_bytes_per_second extra node-4 leaf-1: 250000000.0, graphmap_workload_link_load_bytes_per_second extra node-6 leaf-1: 250000000.0,
  graphmap_workload_link_load_bytes_per_second extra node-7 leaf-1: 250000000.0, graphmap_workload_link_load_bytes_per_second serve leaf-0 spine-0: 225000000.0,
  graphmap_workload_link_load_bytes_per_second serve leaf-0 spine-1: 225000000.0, graphmap_workload_link_load_bytes_per_second serve leaf-1 spine-0: 225000000.0,
  graphmap_workload_link_load_bytes_per_second serve leaf-1 spine-1: 225000000.0, graphmap_workload_link_load_bytes_per_second serve node-0 leaf-0: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-1 leaf-0: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-2 leaf-0: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-3 leaf-0: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-4 leaf-1: 525000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-5 leaf-1: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-6 leaf-1: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-7 leaf-1: 150000000.0, graphmap_workload_link_load_bytes_per_second spare node-0 leaf-0: 250000000.0,
  graphmap_workload_link_load_bytes_per_second spare node-1 leaf-0: 250000000.0, graphmap_workload_link_load_bytes_per_second spare node-2 leaf-0: 250000000.0,
  graphmap_workload_link_load_bytes_per_second train leaf-0 spine-0: 287500000.0, graphmap_workload_link_load_bytes_per_second train leaf-0 spine-1: 287500000.0,
  graphmap_workload_link_load_bytes_per_second train leaf-1 spine-0: 287500000.0, graphmap_workload_link_load_bytes_per_second train leaf-1 spine-1: 287500000.0,
  graphmap_workload_link_load_bytes_per_second train node-1 leaf-0: 537500000.0, graphmap_workload_link_load_bytes_per_second train node-2 leaf-0: 537500000.0,
  graphmap_workload_link_load_bytes_per_second train node-3 leaf-0: 650000000.0, graphmap_workload_link_load_bytes_per_second train node-5 leaf-1: 537500000.0,
  graphmap_workload_link_load_bytes_per_second train node-6 leaf-1: 537500000.0}
namespace: team
objects:
  deployments:
  - metadata:
      annotations: {deployment.kubernetes.io/revision: '1', graphmap.io/movable: 'true'}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      name: web
      namespace: team
      resourceVersion: '635'
      uid: 17848509-75d4-457c-861a-dc37734a4874
    spec:
      progressDeadlineSeconds: 600
      replicas: 2
      revisionHistoryLimit: 10
      selector:
        matchLabels: {app: web}
      strategy:
        rollingUpdate: {maxSurge: 25%, maxUnavailable: 25%}
        type: RollingUpdate
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - args: ['--database=db:5432']
            image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: 100m}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: graphmap
          securityContext: {}
          terminationGracePeriodSeconds: 30
    status:
      availableReplicas: 2
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:51Z', lastUpdateTime: '2026-12-25T09:47:51Z', message: Deployment has minimum
          availability., reason: MinimumReplicasAvailable, status: 'True', type: Available}
      - {lastTransitionTime: '2026-12-25T09:47:49Z', lastUpdateTime: '2026-12-25T09:47:51Z', message: ReplicaSet "web-5df68f969b"
          has successfully progressed., reason: NewReplicaSetAvailable, status: 'True', type: Progressing}
      observedGeneration: 1
      readyReplicas: 2
      replicas: 2
      updatedReplicas: 2
  jobs:
  - metadata:
      annotations: {graphmap.io/digest: 6d8cab3fe2f9536c}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: w, graphmap.io/workload: done}
      name: done-w
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: done, uid: 3d3a4852-58f9-4ad1-bc1e-1482f4842da6}
      resourceVersion: '494'
      uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798
    spec:
      backoffLimit: 6
      backoffLimitPerIndex: 6
      completionMode: Indexed
      completions: 2
      manualSelector: false
      parallelism: 2
      podFailurePolicy:
        rules:
        - action: Ignore
          onPodConditions:
          - {status: 'True', type: DisruptionTarget}
      podReplacementPolicy: Failed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, batch.kubernetes.io/job-name: done-w,
            controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, graphmap.io/component: w, graphmap.io/workload: done, job-name: done-w}
        spec:
          containers:
          - image: app
            imagePullPolicy: Always
            name: main
            resources:
              requests: {cpu: '1', memory: 1Gi}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          subdomain: done-pods
          terminationGracePeriodSeconds: 30
    status:
      completedIndexes: 0,1
      completionTime: '2026-12-25T09:47:49Z'
      conditions:
      - {lastProbeTime: '2026-12-25T09:47:49Z', lastTransitionTime: '2026-12-25T09:47:49Z', message: Reached expected number
          of succeeded pods, reason: CompletionsReached, status: 'True', type: SuccessCriteriaMet}
      - {lastProbeTime: '2026-12-25T09:47:49Z', lastTransitionTime: '2026-12-25T09:47:49Z', message: Reached expected number
          of succeeded pods, reason: CompletionsReached, status: 'True', type: Complete}
      failedIndexes: ''
      ready: 0
      startTime: '2026-12-25T09:47:47Z'
      succeeded: 2
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, batch.kubernetes.io/job-name: elastic,
        controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, job-name: elastic}
      name: elastic
      namespace: team
      resourceVersion: '645'
      uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4
    spec:
      backoffLimit: 6
      completionMode: Indexed
      completions: 3
      manualSelector: false
      parallelism: 3
      podReplacementPolicy: TerminatingOrFailed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4}
      suspend: false
      template:
        metadata:
          labels: {app: elastic, batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, batch.kubernetes.io/job-name: elastic,
            controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, job-name: elastic}
        spec:
          affinity:
            nodeAffinity:
              requiredDuringSchedulingIgnoredDuringExecution:
                nodeSelectorTerms:
                - matchExpressions:
                  - key: kubernetes.io/hostname
                    operator: In
                    values: [node-0, node-4]
          containers:
          - image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: 100m}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          terminationGracePeriodSeconds: 30
    status:
      active: 3
      ready: 2
      startTime: '2026-12-25T09:47:50Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 3e2c9a080c34c6bb}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: w, graphmap.io/workload: failed}
      name: failed-w
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: failed, uid: 5249a58c-700b-492a-849b-ae5850dbee87}
      resourceVersion: '676'
      uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b
    spec:
      backoffLimit: 6
      backoffLimitPerIndex: 6
      completionMode: Indexed
      completions: 7
      manualSelector: false
      parallelism: 7
      podFailurePolicy:
        rules:
        - action: Ignore
          onPodConditions:
          - {status: 'True', type: DisruptionTarget}
      podReplacementPolicy: Failed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-name: failed-w,
            controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w, graphmap.io/workload: failed,
            job-name: failed-w}
        spec:
          containers:
          - image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: 100m}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          subdomain: failed-pods
          terminationGracePeriodSeconds: 30
    status:
      conditions:
      - {lastProbeTime: '2026-12-25T09:47:52Z', lastTransitionTime: '2026-12-25T09:47:52Z', message: Job has reached the specified
          backoff limit, reason: BackoffLimitExceeded, status: 'True', type: FailureTarget}
      - {lastProbeTime: '2026-12-25T09:47:52Z', lastTransitionTime: '2026-12-25T09:47:52Z', message: Job has reached the specified
          backoff limit, reason: BackoffLimitExceeded, status: 'True', type: Failed}
      failed: 7
      failedIndexes: ''
      ready: 0
      startTime: '2026-12-25T09:47:50Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 2267130608294e51}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: loader, graphmap.io/workload: train}
      name: train-loader
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: adf2cc60-9d67-4fca-87ce-9533de249c1f}
      resourceVersion: '456'
      uid: f0a7078e-2701-41e3-bd04-41aee4c84f87
    spec:
      backoffLimit: 6
      backoffLimitPerIndex: 6
      completionMode: Indexed
      completions: 1
      manualSelector: false
      parallelism: 1
      podFailurePolicy:
        rules:
        - action: Ignore
          onPodConditions:
          - {status: 'True', type: DisruptionTarget}
      podReplacementPolicy: Failed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: f0a7078e-2701-41e3-bd04-41aee4c84f87}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: f0a7078e-2701-41e3-bd04-41aee4c84f87, batch.kubernetes.io/job-name: train-loader,
            controller-uid: f0a7078e-2701-41e3-bd04-41aee4c84f87, graphmap.io/component: loader, graphmap.io/workload: train,
            job-name: train-loader}
        spec:
          containers:
          - image: app
            imagePullPolicy: Always
            name: main
            resources:
              requests: {cpu: '1', memory: 1Gi}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          subdomain: train-pods
          terminationGracePeriodSeconds: 30
    status:
      active: 1
      failedIndexes: ''
      ready: 1
      startTime: '2026-12-25T09:47:46Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 8a74f32b9e7f3f6c}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: rank, graphmap.io/workload: train}
      name: train-rank
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: adf2cc60-9d67-4fca-87ce-9533de249c1f}
      resourceVersion: '455'
      uid: fdff6c73-8851-40ff-938e-42b6db5d6828
    spec:
      backoffLimit: 6
      backoffLimitPerIndex: 6
      completionMode: Indexed
      completions: 5
      manualSelector: false
      parallelism: 5
      podFailurePolicy:
        rules:
        - action: Ignore
          onPodConditions:
          - {status: 'True', type: DisruptionTarget}
      podReplacementPolicy: Failed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-name: train-rank,
            controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank, graphmap.io/workload: train,
            job-name: train-rank}
        spec:
          containers:
          - image: app
            imagePullPolicy: Always
            name: main
            resources:
              requests: {cpu: '1', memory: 1Gi}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          subdomain: train-pods
          terminationGracePeriodSeconds: 30
    status:
      active: 5
      failedIndexes: ''
      ready: 5
      startTime: '2026-12-25T09:47:46Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/bandwidth: 2G, graphmap.io/duration: 6h, graphmap.io/parallelism: pp=2}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-name: tune,
        controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
      name: tune
      namespace: team
      resourceVersion: '626'
      uid: c41d7c6f-2ef8-45fa-9436-791140406682
    spec:
      backoffLimit: 6
      completionMode: Indexed
      completions: 4
      manualSelector: false
      parallelism: 4
      podReplacementPolicy: TerminatingOrFailed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      suspend: false
      template:
        metadata:
          labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-name: tune,
            controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
        spec:
          containers:
          - image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: '9'}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Never
          schedulerName: graphmap
          securityContext: {}
          terminationGracePeriodSeconds: 30
    status:
      active: 4
      ready: 4
      startTime: '2026-12-25T09:47:49Z'
      terminating: 0
      uncountedTerminatedPods: {}
  nodes:
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-0}
      name: node-0
      resourceVersion: '249'
      uid: bae02d18-ad32-45fd-b74d-56032401acd3
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-1}
      name: node-1
      resourceVersion: '256'
      uid: bbc007fc-e3a4-4161-ac0a-a7c6fc42de62
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-2}
      name: node-2
      resourceVersion: '258'
      uid: e8ae42eb-77a7-4e1a-b437-1be9976fa467
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-3}
      name: node-3
      resourceVersion: '250'
      uid: b11ec3a4-59bf-40c4-a359-09accad05dce
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-4}
      name: node-4
      resourceVersion: '251'
      uid: f9b44942-5779-4fb3-824f-9fd0691b0052
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-5}
      name: node-5
      resourceVersion: '253'
      uid: 9c7cfd7c-b31d-4795-a7fc-750c3990b947
    spec: {}
    status:
      allocatable: {cpu: '16', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-6}
      name: node-6
      resourceVersion: '255'
      uid: ee9747db-7983-4a2b-8833-e8bff0ba0d5c
    spec: {}
    status:
      allocatable: {cpu: '16', example.com/fpga: '1', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', example.com/fpga: '1', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:45Z'
      labels: {kubernetes.io/hostname: node-7}
      name: node-7
      resourceVersion: '259'
      uid: 94a47ac1-a4de-423f-b66c-af90c740bb5f
    spec: {}
    status:
      allocatable: {cpu: '16', example.com/gpu: '2', memory: 32Gi, pods: '110'}
      capacity: {cpu: '16', example.com/gpu: '2', memory: 32Gi, pods: '110'}
      conditions:
      - {lastHeartbeatTime: null, lastTransitionTime: null, status: 'True', type: Ready}
      daemonEndpoints:
        kubeletEndpoint: {Port: 0}
      nodeInfo: {architecture: '', bootID: '', containerRuntimeVersion: '', kernelVersion: '', kubeProxyVersion: '', kubeletVersion: '',
        machineID: '', operatingSystem: '', osImage: '', systemUUID: ''}
  pods:
  - metadata:
      annotations: {graphmap.io/placement: 5bfb86ff-429d-4e69-942e-c2f1568e0f38/1798192069, graphmap.io/slot: db-0, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generateName: db-
      generation: 1
      labels: {app: db, apps.kubernetes.io/pod-index: '0', controller-revision-hash: db-c587b84b5, statefulset.kubernetes.io/pod-name: db-0}
      name: db-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: db, uid: 3318697b-a9f9-451b-b40d-bb0962843401}
      resourceVersion: '639'
      uid: a56af71a-8a3b-41b6-9691-6b2f5fbac0ec
    spec:
      containers:
      - image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-4ktcd, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: db-0
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-4ktcd
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      nominatedNodeName: node-7
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 3d3a4852-58f9-4ad1-bc1e-1482f4842da6/1798192066,
        graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: done-w-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: done-w, controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, graphmap.io/component: w,
        graphmap.io/workload: done, job-name: done-w}
      name: done-w-0-s68j6
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: done-w, uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798}
      resourceVersion: '478'
      uid: cb576dae-9aa1-4197-ba33-c41b0dd7a3ee
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-4cf58, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: done-w-0
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: done-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-4cf58
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'False', type: Ready}
      phase: Succeeded
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 3d3a4852-58f9-4ad1-bc1e-1482f4842da6/1798192066,
        graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: done-w-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: done-w, controller-uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798, graphmap.io/component: w,
        graphmap.io/workload: done, job-name: done-w}
      name: done-w-1-zzvv5
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: done-w, uid: c11109ae-71ff-4fd3-85fc-3ac6d4649798}
      resourceVersion: '473'
      uid: e670f2bd-ef01-4c0a-9b36-72345c6716e4
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-ggmzh, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: done-w-1
      nodeName: node-4
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: done-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-ggmzh
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'False', type: Ready}
      phase: Succeeded
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f13ec00e-0e79-49ac-9e79-59c39dc49335/1798192066, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: edited}
      name: edited-w-0
      namespace: team
      resourceVersion: '377'
      uid: 2319c689-e64c-4010-99e6-0cd3869942f1
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-vkrjj, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-5
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-vkrjj
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f13ec00e-0e79-49ac-9e79-59c39dc49335/1798192066, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: edited}
      name: edited-w-1
      namespace: team
      resourceVersion: '379'
      uid: c9199d10-7494-40a2-b157-439c087c4080
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-8bs9s, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-8bs9s
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', graphmap.io/placement: 12ebe116-64a0-4b94-ad32-1c21cbfd9144/1798192070,
        graphmap.io/slot: w-0, graphmap.io/workload: elastic}
      creationTimestamp: '2026-12-25T09:47:50Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-0-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: elastic, controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, job-name: elastic}
      name: elastic-0-csg2k
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4}
      resourceVersion: '632'
      uid: a705e533-c08d-4b15-9b5a-05e21bd8ed22
    spec:
      affinity:
        nodeAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            nodeSelectorTerms:
            - matchExpressions:
              - key: kubernetes.io/hostname
                operator: In
                values: [node-0, node-4]
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-nblvk, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: elastic-0
      nodeName: node-4
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-nblvk
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      nominatedNodeName: node-4
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', graphmap.io/placement: 12ebe116-64a0-4b94-ad32-1c21cbfd9144/1798192070,
        graphmap.io/slot: w-1, graphmap.io/workload: elastic}
      creationTimestamp: '2026-12-25T09:47:50Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-1-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: elastic, controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, job-name: elastic}
      name: elastic-1-88k5b
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4}
      resourceVersion: '642'
      uid: ef130280-15c8-4d5c-adce-40a663452ed2
    spec:
      affinity:
        nodeAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            nodeSelectorTerms:
            - matchExpressions:
              - key: kubernetes.io/hostname
                operator: In
                values: [node-0, node-4]
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-gmj2f, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: elastic-1
      nodeName: node-0
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-gmj2f
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      nominatedNodeName: node-0
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2'}
      creationTimestamp: '2026-12-25T09:47:50Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-2-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: elastic, controller-uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4, job-name: elastic}
      name: elastic-2-56n87
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 07b718f8-6fd9-402e-8ead-96eea0f89fb4}
      resourceVersion: '559'
      uid: 785ad055-db53-4fa2-ae47-f1ed760ffe92
    spec:
      affinity:
        nodeAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            nodeSelectorTerms:
            - matchExpressions:
              - key: kubernetes.io/hostname
                operator: In
                values: [node-0, node-4]
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-blm4x, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: elastic-2
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-blm4x
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', message: '0/8 nodes are available: 2 GraphMap: waiting
          for a place in WorkloadGraph elastic, whose status says why, 6 node(s) didn''t match Pod''s node affinity/selector.
          no new claims to deallocate', observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: a182e380-be78-4c96-a389-bf85cf67d7d7/1798192066, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-0
      namespace: team
      resourceVersion: '368'
      uid: 01efc7e5-194b-4b7d-a294-186286c289d8
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-ws4mb, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-6
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-ws4mb
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: a182e380-be78-4c96-a389-bf85cf67d7d7/1798192066, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-1
      namespace: team
      resourceVersion: '376'
      uid: 0239f75b-0503-4894-97b9-70dc7592352b
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-7vxxx, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-7vxxx
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: a182e380-be78-4c96-a389-bf85cf67d7d7/1798192066, graphmap.io/slot: w-2}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '2', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-2
      namespace: team
      resourceVersion: '524'
      uid: 2486fb61-2071-4c96-be5b-1b96fc8d384e
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-642nf, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-4
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-642nf
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Ready}
      nominatedNodeName: node-4
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-0-z552n
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '670'
      uid: 0d632e78-9d06-473f-9d2d-d50fcca4134c
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-qqzht, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-0
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-qqzht
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-1-b4lzr
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '671'
      uid: aaa84859-5481-4096-b885-8e49f5f47bcb
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-4mz45, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-1
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-4mz45
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-2}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-2-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-2-jn6ng
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '672'
      uid: e0b295c0-5d01-41ee-87e6-4dabf02d2bb5
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-z5p9b, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-2
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-z5p9b
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-3}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-3-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-3-kstzs
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '668'
      uid: c0e78dc4-ba25-40e5-85bf-756464548136
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-m929w, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-3
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-m929w
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '4', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-4}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-4-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '4',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-4-km2xd
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '669'
      uid: 2b4b05f4-c2ba-4bbe-8c6a-89ae2a8ed9c0
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-pm67x, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-4
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-pm67x
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '5', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-5}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-5-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '5',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-5-vxjqb
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '673'
      uid: 3a8f302d-1109-496b-b536-843f74fccac2
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-mbr6q, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-5
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-mbr6q
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '6', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 5249a58c-700b-492a-849b-ae5850dbee87/1798192070,
        graphmap.io/slot: w-6}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: failed-w-6-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, batch.kubernetes.io/job-completion-index: '6',
        batch.kubernetes.io/job-name: failed-w, controller-uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-6-5cw5q
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: 636709ef-bf0d-40cb-afb4-d8d1d2a67d4b}
      resourceVersion: '667'
      uid: 9ed9676c-ef77-489e-9a5e-0f4fca2858c8
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-45d42, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-6
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: failed-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-45d42
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      creationTimestamp: '2026-12-25T09:47:52Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: preemptor}
      name: preemptor-w-0
      namespace: team
      resourceVersion: '659'
      uid: 18adfd7e-6c94-40f8-a419-a12024845484
    spec:
      containers:
      - image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          limits: {example.com/fpga: '1'}
          requests: {example.com/fpga: '1'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-7prj9, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      preemptionPolicy: PreemptLowerPriority
      priority: 100
      priorityClassName: high
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-7prj9
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', message: '0/8 nodes are available: 8 Insufficient
          example.com/fpga. no new claims to deallocate', observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: BestEffort
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: server-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generateName: serve-server-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', controller-revision-hash: serve-server-6766f5bdc4, graphmap.io/component: server,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-server-0}
      name: serve-server-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-server, uid: d93563b4-527f-4e9b-b180-6a5ff0285687}
      resourceVersion: '431'
      uid: c6e3ea08-df84-4cae-b0b9-8771f18e9d7a
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-2cd89, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-server-0
      nodeName: node-4
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-2cd89
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-0}
      name: serve-worker-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '417'
      uid: f0aa85e9-e852-49c4-bc05-82acdbc312de
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-5vs8c, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-0
      nodeName: node-4
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-5vs8c
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-1}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-1}
      name: serve-worker-1
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '391'
      uid: 33de075a-f3f8-4441-af90-ed4eb36ca766
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-qv4rh, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-1
      nodeName: node-5
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-qv4rh
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-2}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '2', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-2}
      name: serve-worker-2
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '393'
      uid: 6ee95f5d-3b99-4da9-a511-4b3dba143482
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-wnp9z, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-2
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-wnp9z
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-3}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '3', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-3}
      name: serve-worker-3
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '390'
      uid: ca8366d7-73c7-45a0-ae93-4503c687e3ca
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-4g5c9, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-3
      nodeName: node-6
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-4g5c9
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-4}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '4', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-4}
      name: serve-worker-4
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '427'
      uid: 25029a6e-aa15-4130-873a-2f7657c6007b
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-f72zp, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-4
      nodeName: node-0
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-f72zp
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-5}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '5', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-5}
      name: serve-worker-5
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '397'
      uid: 87932421-37bb-4361-a53a-e6650226985f
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-6dcl8, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-5
      nodeName: node-1
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-6dcl8
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-6}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '6', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-6}
      name: serve-worker-6
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '424'
      uid: f3f7369b-3ddb-4c76-8c04-af02b0cdfcea
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-pzmjq, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-6
      nodeName: node-2
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-pzmjq
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: f3dc3d99-409d-4465-ad11-76cfa458dc8e/1798192066, graphmap.io/slot: worker-7}
      creationTimestamp: '2026-12-25T09:47:47Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '7', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-7}
      name: serve-worker-7
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: 90b2553a-ef46-4519-9a0e-d728fcee7281}
      resourceVersion: '419'
      uid: 476e6a0d-6e55-4d43-893e-13aac2d7d140
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-khg69, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: serve-worker-7
      nodeName: node-3
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: serve-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-khg69
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 13201cf2-4a9b-4e5b-afa2-02746dd72300/1798192066, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: spare}
      name: spare-w-0
      namespace: team
      resourceVersion: '367'
      uid: 707bc3e2-3d2e-4306-8f47-531c7e6c33dd
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-7vtbp, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-0
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-7vtbp
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 13201cf2-4a9b-4e5b-afa2-02746dd72300/1798192066, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: spare}
      name: spare-w-1
      namespace: team
      resourceVersion: '360'
      uid: 5cf1ee42-0fd2-4361-afc3-b436600faa3c
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-vlgzh, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-1
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-vlgzh
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: loader-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-loader-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: f0a7078e-2701-41e3-bd04-41aee4c84f87, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: train-loader, controller-uid: f0a7078e-2701-41e3-bd04-41aee4c84f87, graphmap.io/component: loader,
        graphmap.io/workload: train, job-name: train-loader}
      name: train-loader-0-mlvnp
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-loader, uid: f0a7078e-2701-41e3-bd04-41aee4c84f87}
      resourceVersion: '428'
      uid: 7ead0475-b416-410c-a690-9079a6e39841
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-nvcfs, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-loader-0
      nodeName: node-3
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-nvcfs
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: rank-0}
      creationTimestamp: '2026-12-25T09:47:46Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-0-sxvpg
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      resourceVersion: '430'
      uid: 56adbe69-983a-4ddc-88cd-8c8609b25a82
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-cz8xv, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-0
      nodeName: node-1
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-cz8xv
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: rank-1}
      creationTimestamp: '2026-12-25T09:47:46Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-1-sbts4
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      resourceVersion: '432'
      uid: 5c2cbe12-0a1c-4757-9ec1-f7e7982352bd
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-gnwcq, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-1
      nodeName: node-3
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-gnwcq
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: rank-2}
      creationTimestamp: '2026-12-25T09:47:46Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-2-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-2-p2mxm
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      resourceVersion: '435'
      uid: ff74e4f6-2f9b-477b-a538-fd74b8954a67
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-f55fv, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-2
      nodeName: node-6
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-f55fv
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: rank-3}
      creationTimestamp: '2026-12-25T09:47:47Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-3-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-3-mxj8j
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      resourceVersion: '437'
      uid: cfbc5033-6096-4ac7-af3f-22c7a552daaa
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-68f64, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-3
      nodeName: node-5
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-68f64
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '4', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: adf2cc60-9d67-4fca-87ce-9533de249c1f/1798192066,
        graphmap.io/slot: rank-4}
      creationTimestamp: '2026-12-25T09:47:47Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-4-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, batch.kubernetes.io/job-completion-index: '4',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fdff6c73-8851-40ff-938e-42b6db5d6828, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-4-wznd6
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fdff6c73-8851-40ff-938e-42b6db5d6828}
      resourceVersion: '440'
      uid: 8ce63b21-6907-4d2d-99ab-38d0c0decc5f
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: app
        imagePullPolicy: Always
        name: main
        resources:
          requests: {cpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-d5cnc, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-4
      nodeName: node-2
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      subdomain: train-pods
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-d5cnc
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:48Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', graphmap.io/placement: 71df234e-3b92-4991-88ea-5bffbc3c8cbf/1798192069,
        graphmap.io/slot: rank-0, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:49Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-0-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: tune, controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
      name: tune-0-4mgkq
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      resourceVersion: '555'
      uid: 0ea56dda-3ff7-4697-ab81-627d303fed20
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: '9'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-78szc, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-0
      nodeName: node-0
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-78szc
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Ready}
      nominatedNodeName: node-0
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', graphmap.io/placement: 71df234e-3b92-4991-88ea-5bffbc3c8cbf/1798192069,
        graphmap.io/slot: rank-1, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:49Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-1-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: tune, controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
      name: tune-1-52qc4
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      resourceVersion: '532'
      uid: 0f6a31a8-cb07-4713-aea2-463fb6a6be48
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: '9'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-nbvzn, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-1
      nodeName: node-3
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-nbvzn
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', graphmap.io/placement: 71df234e-3b92-4991-88ea-5bffbc3c8cbf/1798192069,
        graphmap.io/slot: rank-2, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:49Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-2-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: tune, controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
      name: tune-2-mxjcr
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      resourceVersion: '510'
      uid: 5c60058d-1baf-4bee-94b3-212a9ebebf4f
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: '9'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-gdcc8, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-2
      nodeName: node-5
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-gdcc8
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:49Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', graphmap.io/placement: 71df234e-3b92-4991-88ea-5bffbc3c8cbf/1798192069,
        graphmap.io/slot: rank-3, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:49Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-3-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: tune, controller-uid: c41d7c6f-2ef8-45fa-9436-791140406682, job-name: tune}
      name: tune-3-cxvp9
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      resourceVersion: '540'
      uid: d4ad9bf4-bd0c-4a8e-8ffd-570139b5cea2
    spec:
      containers:
      - env:
        - name: JOB_COMPLETION_INDEX
          valueFrom:
            fieldRef: {apiVersion: v1, fieldPath: 'metadata.labels[''batch.kubernetes.io/job-completion-index'']'}
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: '9'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-s5pdr, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-3
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Never
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-s5pdr
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:50Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata: {creationTimestamp: '2026-12-25T09:47:45Z', generation: 1, name: unmanaged, namespace: team, resourceVersion: '268',
      uid: e275b3c9-3e14-4396-a2ce-ef092ff13014}
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          limits: {example.com/gpu: '1'}
          requests: {cpu: '1', example.com/gpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-lt2qz, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: default-scheduler
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-lt2qz
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:46Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:46Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:46Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:46Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 25877c88-5d00-4e96-81fc-b645612de9a8/1798192070, graphmap.io/slot: w-0, test.graphmap.io/linger: ''}
      creationTimestamp: '2026-12-25T09:47:50Z'
      deletionGracePeriodSeconds: 30
      deletionTimestamp: '2026-12-25T09:48:22Z'
      generation: 2
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: victim}
      name: victim-w-0
      namespace: team
      resourceVersion: '663'
      uid: c25feb84-a38a-4762-bb6f-a0686b528b19
    spec:
      containers:
      - image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          limits: {example.com/fpga: '1'}
          requests: {example.com/fpga: '1'}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-25dn7, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-6
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-25dn7
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:52Z', message: 'Eviction API: evicting', reason: EvictionByEvictionAPI,
        status: 'True', type: DisruptionTarget}
      phase: Running
      qosClass: BestEffort
  - metadata:
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: waiting}
      name: waiting-w-0
      namespace: team
      resourceVersion: '370'
      uid: 67dca355-f5e5-454f-9470-9542855a401d
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          limits: {example.com/gpu: '1'}
          requests: {cpu: '1', example.com/gpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-c6rn4, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-c6rn4
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', message: '0/8 nodes are available: 1 GraphMap: waiting
          for a place in WorkloadGraph waiting, whose status says why, 7 Insufficient example.com/gpu. no new claims to deallocate',
        observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: waiting}
      name: waiting-w-1
      namespace: team
      resourceVersion: '378'
      uid: 4a07dfb5-fb22-48d0-82c2-29d10c5ba917
    spec:
      containers:
      - image: app
        imagePullPolicy: Always
        name: main
        resources:
          limits: {example.com/gpu: '1'}
          requests: {cpu: '1', example.com/gpu: '1', memory: 1Gi}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-zqpjz, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-zqpjz
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:47Z', message: '0/8 nodes are available: 1 GraphMap: waiting
          for a place in WorkloadGraph waiting, whose status says why, 7 Insufficient example.com/gpu. no new claims to deallocate',
        observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 5bfb86ff-429d-4e69-942e-c2f1568e0f38/1798192069, graphmap.io/slot: web-0, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generateName: web-5df68f969b-
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b-2qc7z
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: ReplicaSet, name: web-5df68f969b, uid: e5af7267-88e7-49cd-a35c-814dd16a3cfc}
      resourceVersion: '625'
      uid: 06685919-e217-4719-8cac-12fcaa383df3
    spec:
      containers:
      - args: ['--database=db:5432']
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-2gfv9, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-6
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-2gfv9
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      nominatedNodeName: node-6
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 5bfb86ff-429d-4e69-942e-c2f1568e0f38/1798192069, graphmap.io/slot: web-1, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:50Z'
      generateName: web-5df68f969b-
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b-5ksdx
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: ReplicaSet, name: web-5df68f969b, uid: e5af7267-88e7-49cd-a35c-814dd16a3cfc}
      resourceVersion: '630'
      uid: b78e0eba-83aa-4857-b7bc-cc8cd462dea1
    spec:
      containers:
      - args: ['--database=db:5432']
        image: registry.k8s.io/pause:3.10
        imagePullPolicy: IfNotPresent
        name: main
        resources:
          requests: {cpu: 100m}
        terminationMessagePath: /dev/termination-log
        terminationMessagePolicy: File
        volumeMounts:
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-bbndt, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: node-7
      preemptionPolicy: PreemptLowerPriority
      priority: 0
      restartPolicy: Always
      schedulerName: graphmap
      securityContext: {}
      serviceAccount: default
      serviceAccountName: default
      terminationGracePeriodSeconds: 30
      tolerations:
      - {effect: NoExecute, key: node.kubernetes.io/not-ready, operator: Exists, tolerationSeconds: 300}
      - {effect: NoExecute, key: node.kubernetes.io/unreachable, operator: Exists, tolerationSeconds: 300}
      volumes:
      - name: kube-api-access-bbndt
        projected:
          defaultMode: 420
          sources:
          - serviceAccountToken: {expirationSeconds: 3607, path: token}
          - configMap:
              items:
              - {key: ca.crt, path: ca.crt}
              name: kube-root-ca.crt
          - downwardAPI:
              items:
              - fieldRef: {apiVersion: v1, fieldPath: metadata.namespace}
                path: namespace
    status:
      conditions:
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:51Z', status: 'True', type: Ready}
      nominatedNodeName: node-7
      phase: Running
      qosClass: Burstable
  priorityclasses:
  - metadata: {creationTimestamp: '2026-12-25T09:47:49Z', generation: 1, name: high, resourceVersion: '448', uid: 72ec60d4-6e7a-48b2-9434-9f4daeb1225f}
    preemptionPolicy: PreemptLowerPriority
    value: 100
  replicasets:
  - metadata:
      annotations: {deployment.kubernetes.io/desired-replicas: '2', deployment.kubernetes.io/max-replicas: '3', deployment.kubernetes.io/revision: '1',
        graphmap.io/movable: 'true'}
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: Deployment, name: web, uid: 17848509-75d4-457c-861a-dc37734a4874}
      resourceVersion: '633'
      uid: e5af7267-88e7-49cd-a35c-814dd16a3cfc
    spec:
      replicas: 2
      selector:
        matchLabels: {app: web, pod-template-hash: 5df68f969b}
      template:
        metadata:
          labels: {app: web, pod-template-hash: 5df68f969b}
        spec:
          containers:
          - args: ['--database=db:5432']
            image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: 100m}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: graphmap
          securityContext: {}
          terminationGracePeriodSeconds: 30
    status: {availableReplicas: 2, fullyLabeledReplicas: 2, observedGeneration: 1, readyReplicas: 2, replicas: 2}
  services:
  - metadata: {creationTimestamp: '2026-12-25T09:47:49Z', name: db, namespace: team, resourceVersion: '454', uid: 19924f31-468e-41a3-8cc0-90e640eedaf6}
    spec:
      clusterIP: None
      clusterIPs: [None]
      internalTrafficPolicy: Cluster
      ipFamilies: [IPv4]
      ipFamilyPolicy: SingleStack
      selector: {app: db}
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - metadata:
      annotations: {graphmap.io/digest: aebe59930fea94a5}
      creationTimestamp: '2026-12-25T09:47:46Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: done}
      name: done-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: done, uid: 3d3a4852-58f9-4ad1-bc1e-1482f4842da6}
      resourceVersion: '322'
      uid: af9ad38d-4519-4986-a9a6-e9d94e28d93c
    spec:
      clusterIP: None
      clusterIPs: [None]
      internalTrafficPolicy: Cluster
      ipFamilies: [IPv4]
      ipFamilyPolicy: SingleStack
      publishNotReadyAddresses: true
      selector: {graphmap.io/workload: done}
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - metadata:
      annotations: {graphmap.io/digest: 8c59e94018f0acd2}
      creationTimestamp: '2026-12-25T09:47:50Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: failed}
      name: failed-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: failed, uid: 5249a58c-700b-492a-849b-ae5850dbee87}
      resourceVersion: '553'
      uid: 759bd7c8-2e41-4d6e-b067-c73a07562981
    spec:
      clusterIP: None
      clusterIPs: [None]
      internalTrafficPolicy: Cluster
      ipFamilies: [IPv4]
      ipFamilyPolicy: SingleStack
      publishNotReadyAddresses: true
      selector: {graphmap.io/workload: failed}
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - metadata:
      annotations: {graphmap.io/digest: b1dee2394e556d47}
      creationTimestamp: '2026-12-25T09:47:46Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: serve}
      name: serve-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: f3dc3d99-409d-4465-ad11-76cfa458dc8e}
      resourceVersion: '284'
      uid: a78a0a48-fa00-4250-8b9b-0452de0153b5
    spec:
      clusterIP: None
      clusterIPs: [None]
      internalTrafficPolicy: Cluster
      ipFamilies: [IPv4]
      ipFamilyPolicy: SingleStack
      publishNotReadyAddresses: true
      selector: {graphmap.io/workload: serve}
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - metadata:
      annotations: {graphmap.io/digest: 1e16a36fdd75cdca}
      creationTimestamp: '2026-12-25T09:47:46Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: train}
      name: train-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: adf2cc60-9d67-4fca-87ce-9533de249c1f}
      resourceVersion: '309'
      uid: 8042e93a-2a50-4c26-83b8-8ffc8ea61d00
    spec:
      clusterIP: None
      clusterIPs: [None]
      internalTrafficPolicy: Cluster
      ipFamilies: [IPv4]
      ipFamilyPolicy: SingleStack
      publishNotReadyAddresses: true
      selector: {graphmap.io/workload: train}
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  statefulsets:
  - metadata: {creationTimestamp: '2026-12-25T09:47:49Z', generation: 1, name: db, namespace: team, resourceVersion: '640',
      uid: 3318697b-a9f9-451b-b40d-bb0962843401}
    spec:
      persistentVolumeClaimRetentionPolicy: {whenDeleted: Retain, whenScaled: Retain}
      podManagementPolicy: OrderedReady
      replicas: 1
      revisionHistoryLimit: 10
      selector:
        matchLabels: {app: db}
      serviceName: ''
      template:
        metadata:
          labels: {app: db}
        spec:
          containers:
          - image: registry.k8s.io/pause:3.10
            imagePullPolicy: IfNotPresent
            name: main
            resources:
              requests: {cpu: 100m}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: graphmap
          securityContext: {}
          terminationGracePeriodSeconds: 30
      updateStrategy:
        rollingUpdate: {partition: 0}
        type: RollingUpdate
    status: {availableReplicas: 1, collisionCount: 0, currentReplicas: 1, currentRevision: db-c587b84b5, observedGeneration: 1,
      readyReplicas: 1, replicas: 1, updateRevision: db-c587b84b5, updatedReplicas: 1}
  - metadata:
      annotations: {graphmap.io/digest: a4400b488206e623}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: server, graphmap.io/workload: serve}
      name: serve-server
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: f3dc3d99-409d-4465-ad11-76cfa458dc8e}
      resourceVersion: '433'
      uid: d93563b4-527f-4e9b-b180-6a5ff0285687
    spec:
      persistentVolumeClaimRetentionPolicy: {whenDeleted: Retain, whenScaled: Retain}
      podManagementPolicy: Parallel
      replicas: 1
      revisionHistoryLimit: 10
      selector:
        matchLabels: {graphmap.io/component: server, graphmap.io/workload: serve}
      serviceName: serve-pods
      template:
        metadata:
          labels: {graphmap.io/component: server, graphmap.io/workload: serve}
        spec:
          containers:
          - image: app
            imagePullPolicy: Always
            name: main
            resources:
              requests: {cpu: '1', memory: 1Gi}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: graphmap
          securityContext: {}
          subdomain: serve-pods
          terminationGracePeriodSeconds: 30
      updateStrategy:
        rollingUpdate: {partition: 0}
        type: RollingUpdate
    status: {availableReplicas: 1, collisionCount: 0, currentReplicas: 1, currentRevision: serve-server-6766f5bdc4, observedGeneration: 1,
      readyReplicas: 1, replicas: 1, updateRevision: serve-server-6766f5bdc4, updatedReplicas: 1}
  - metadata:
      annotations: {graphmap.io/digest: 58ca1553b403af25}
      creationTimestamp: '2026-12-25T09:47:46Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: worker, graphmap.io/workload: serve}
      name: serve-worker
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: f3dc3d99-409d-4465-ad11-76cfa458dc8e}
      resourceVersion: '429'
      uid: 90b2553a-ef46-4519-9a0e-d728fcee7281
    spec:
      persistentVolumeClaimRetentionPolicy: {whenDeleted: Retain, whenScaled: Retain}
      podManagementPolicy: Parallel
      replicas: 8
      revisionHistoryLimit: 10
      selector:
        matchLabels: {graphmap.io/component: worker, graphmap.io/workload: serve}
      serviceName: serve-pods
      template:
        metadata:
          labels: {graphmap.io/component: worker, graphmap.io/workload: serve}
        spec:
          containers:
          - image: app
            imagePullPolicy: Always
            name: main
            resources:
              requests: {cpu: '1', memory: 1Gi}
            terminationMessagePath: /dev/termination-log
            terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: graphmap
          securityContext: {}
          subdomain: serve-pods
          terminationGracePeriodSeconds: 30
      updateStrategy:
        rollingUpdate: {partition: 0}
        type: RollingUpdate
    status: {availableReplicas: 8, collisionCount: 0, currentReplicas: 8, currentRevision: serve-worker-74b55f94f5, observedGeneration: 1,
      readyReplicas: 8, replicas: 8, updateRevision: serve-worker-74b55f94f5, updatedReplicas: 8}
  substrates:
  - apiVersion: graphmap.io/v1alpha1
    kind: Substrate
    metadata: {creationTimestamp: '2026-12-25T09:47:45Z', generation: 1, name: default, resourceVersion: '267', uid: be04305b-7ac6-4ca1-af7a-f01855229d4f}
    spec:
      links:
      - addresses: [198.18.0.1, 198.18.0.2]
        bandwidth: 25000000000
        between: [node-0, leaf-0]
      - addresses: [198.18.0.5, 198.18.0.6]
        bandwidth: 25000000000
        between: [node-1, leaf-0]
      - addresses: [198.18.0.9, 198.18.0.10]
        bandwidth: 25000000000
        between: [node-2, leaf-0]
      - addresses: [198.18.0.13, 198.18.0.14]
        bandwidth: 25000000000
        between: [node-3, leaf-0]
      - addresses: [198.18.0.17, 198.18.0.18]
        bandwidth: 25000000000
        between: [node-4, leaf-1]
      - addresses: [198.18.0.21, 198.18.0.22]
        bandwidth: 25000000000
        between: [node-5, leaf-1]
      - addresses: [198.18.0.25, 198.18.0.26]
        bandwidth: 25000000000
        between: [node-6, leaf-1]
      - addresses: [198.18.0.29, 198.18.0.30]
        bandwidth: 25000000000
        between: [node-7, leaf-1]
      - addresses: [198.18.0.33, 198.18.0.34]
        bandwidth: 40000000000
        between: [leaf-0, spine-0]
      - addresses: [198.18.0.37, 198.18.0.38]
        bandwidth: 40000000000
        between: [leaf-0, spine-1]
      - addresses: [198.18.0.41, 198.18.0.42]
        bandwidth: 40000000000
        between: [leaf-1, spine-0]
      - addresses: [198.18.0.45, 198.18.0.46]
        bandwidth: 40000000000
        between: [leaf-1, spine-1]
      maxCongestion: '1'
      nodeWeight: '0.25'
      relayNodes: false
      routing: Pinned
      switches:
      - {name: leaf-0}
      - {name: leaf-1}
      - {name: spine-0}
      - {name: spine-1}
    status:
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:45Z', message: 8 of 8 nodes take workloads, observedGeneration: 1, reason: Ready,
        status: 'True', type: Ready}
      downLinks: []
      links: 12
      nodes: 8
      observedGeneration: 1
      problems: []
  workloadgraphs:
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: done, namespace: team, resourceVersion: '507',
      uid: 3d3a4852-58f9-4ad1-bc1e-1482f4842da6}
    spec:
      components:
      - maxPerNode: 1
        name: w
        replicas: 2
        template:
          spec:
            containers:
            - image: app
              name: main
              resources:
                limits: {}
                requests: {cpu: '1', memory: 1Gi}
            restartPolicy: Never
      oracle: auto
      traffic:
      - {bandwidth: 1G, from: w, pattern: AllToAll, to: w}
    status:
      bound: 0/2
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'its pods have ended, and it holds nothing', observedGeneration: 1,
        reason: Finished, status: 'True', type: Placed}
      jobs:
      - {component: w, digest: beabe7c85a05a41f, state: Complete}
      observedGeneration: 1
      phase: Finished
      waitingSince: '2026-12-25T09:47:49Z'
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 2, name: edited, namespace: team, resourceVersion: '466',
      uid: f13ec00e-0e79-49ac-9e79-59c39dc49335}
    spec:
      components:
      - maxPerNode: 1
        name: w
        replicas: 2
        requests: {cpu: '1', memory: 1Gi}
      oracle: auto
      traffic:
      - {bandwidth: 900G, from: w, pattern: AllToAll, to: w}
    status:
      bound: 2/2
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:49Z', message: "the edit waits: the best placement found needs 900G on link\
          \ node-5 \u2194 leaf-1, which has 19.5G of 25G free", observedGeneration: 2, reason: InsufficientBandwidth, status: 'False',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'nothing needs pinning: each pair of pods has one shortest path,
          and the plan takes it', observedGeneration: 2, reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 2
      phase: Running
      placement:
        components:
        - name: w
          replicas: 2
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        format: 1
        generation: 1
        guarantee: exact
        oracle: star
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWKtc1UNIBkoZKsTpKRfmlJakg4WqlssxEkHROamIaRK4gMbMIJGUYWxtbCwDLy8E5QQAAAA==
        placedAt: '2026-12-25T09:47:46Z'
        pods: {w-0: node-5, w-1: node-7}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:49Z', generation: 1, name: elastic, namespace: team, resourceVersion: '646',
      uid: 12ebe116-64a0-4b94-ad32-1c21cbfd9144}
    spec:
      components:
      - maxPerNode: 1
        minReplicas: 1
        name: w
        replicas: 3
        selector:
          matchLabels: {app: elastic}
      oracle: auto
      traffic:
      - {bandwidth: 200M, from: w, pattern: Chain, to: w}
    status:
      bound: 2/3
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:50Z', message: 'no place for w-2: there is no way to pack its 3 pods together
          onto the 2 nodes that have room for any of them', observedGeneration: 1, reason: InsufficientResources, status: 'False',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:50Z', message: 'hops with no agent: leaf-0, leaf-1', observedGeneration: 1,
        reason: NoAgent, status: 'False', type: PathsPinned}
      observedGeneration: 1
      phase: Running
      placement:
        components:
        - minReplicas: 1
          name: w
          replicas: 3
          requests: {cpu: 0.1, pods: 1}
        format: 1
        generation: 1
        guarantee: exact
        oracle: star
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWKtc1VNIBkgZKsTpKRfmlJakg4WqlssxEkHROamIaWEVxQWZeKlCVDkQIrLwgMbMIpNootja2FgA26gzpVAAAAA==
        placedAt: '2026-12-25T09:47:50Z'
        pods: {w-0: node-4, w-1: node-0}
        released: []
        traffic:
        - {bandwidth: 200000000, from: w, pattern: Chain, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: extra, namespace: team, resourceVersion: '614',
      uid: a182e380-be78-4c96-a389-bf85cf67d7d7}
    spec:
      components:
      - maxPerNode: 1
        name: w
        replicas: 2
        requests: {cpu: '1', memory: 1Gi}
      oracle: auto
      traffic:
      - {bandwidth: 1G, from: w, pattern: AllToAll, to: w}
    status:
      bound: 3/3
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 3 pods on 3 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'nothing needs pinning: each pair of pods has one shortest path,
          and the plan takes it', observedGeneration: 1, reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 1
      phase: Running
      placement:
        components:
        - name: w
          replicas: 2
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        format: 1
        generation: 1
        guarantee: heuristic
        oracle: search
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWKtc1UNIBkoZg0kgpVkepKL+0JBUkWa1UlpkIUpSTmpgGVAGUK0jMLAJJGeoY6hjH1sbWAgDIUbbZSwAAAA==
        placedAt: '2026-12-25T09:47:46Z'
        pods: {w-0: node-6, w-1: node-7, w-2: node-4}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:50Z', generation: 1, name: failed, namespace: team, resourceVersion: '678',
      uid: 5249a58c-700b-492a-849b-ae5850dbee87}
    spec:
      components:
      - name: w
        replicas: 7
        template:
          spec:
            containers:
            - image: registry.k8s.io/pause:3.10
              name: main
              resources:
                limits: {}
                requests: {cpu: 100m}
            restartPolicy: Never
      oracle: auto
    status:
      bound: 0/7
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:50Z', message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', observedGeneration: 1, reason: Failed, status: 'True', type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:53Z', message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', observedGeneration: 1, reason: Failed, status: 'True', type: Failed}
      jobs:
      - {component: w, digest: 436ef7f3f13923eb, message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', state: Failed}
      observedGeneration: 1
      phase: Finished
      waitingSince: '2026-12-25T09:47:53Z'
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata:
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 1
      labels: {graphmap.io/inferred: 'true'}
      name: job-tune
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, kind: Job, name: tune, uid: c41d7c6f-2ef8-45fa-9436-791140406682}
      resourceVersion: '587'
      uid: 71df234e-3b92-4991-88ea-5bffbc3c8cbf
    spec:
      components:
      - indexes:
        - factors: {batch.kubernetes.io/job-completion-index: 1}
          offset: 0
        name: rank
        replicas: 4
        requests: {cpu: '9'}
        selector:
          matchLabels: {batch.kubernetes.io/job-name: tune}
      duration: 6h
      oracle: auto
      traffic:
      - {bandwidth: 1.6G, from: rank, groupSize: 2, pattern: Ring, to: rank}
      - {bandwidth: 400M, from: rank, pattern: Chain, stride: 2, to: rank}
      trafficPolicy: Advise
    status:
      bound: 4/4
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:49Z', message: 4 pods on 4 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:49Z', message: 'hops with no agent: leaf-0, leaf-1', observedGeneration: 1,
        reason: NoAgent, status: 'False', type: PathsPinned}
      observedGeneration: 1
      phase: Running
      placement:
        components:
        - name: rank
          replicas: 4
          requests: {cpu: 9, pods: 1}
        durationSeconds: 21600
        format: 1
        generation: 1
        guarantee: heuristic
        oracle: search
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWKkrMy9Y1UNKBMAxhDCMYw1gpFsjKLy1JBSmvVirLTARpy0lNTANqA8oVJGYWgaQMY2t10KV1lIoLMvNSwSywkCGyDiM8Ogyx6jDH0IEibQh0Q2wtAEZP8rLdAAAA
        placedAt: '2026-12-25T09:47:49Z'
        pods: {rank-0: node-0, rank-1: node-3, rank-2: node-5, rank-3: node-7}
        released: []
        traffic:
        - {bandwidth: 1600000000, from: rank, groupSize: 2, pattern: Ring, to: rank}
        - {bandwidth: 400000000, from: rank, pattern: Chain, stride: 2, to: rank}
        trafficPolicy: Advise
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:52Z', generation: 1, name: preemptor, namespace: team, resourceVersion: '675',
      uid: bc379d2b-034c-477d-96d8-0558c387c908}
    spec:
      components:
      - {name: w, replicas: 1}
      oracle: auto
    status:
      bound: 0/1
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:52Z', message: component w needs room for 1 pod of 1 example.com/fpga; there
          is room for 0 on its 8 eligible nodes (insufficient example.com/fpga on 8); it displaces team/victim, observedGeneration: 1,
        reason: InsufficientResources, status: 'False', type: Placed}
      nomination:
        evicted: true
        links: []
        nodes:
          node-6: {example.com/fpga: 1, pods: 1}
        priority: 100
        victims:
        - {graph: team/victim, placedAt: '2026-12-25T09:47:50Z', pods: 1, priority: 0}
      observedGeneration: 1
      phase: Pending
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: serve, namespace: team, resourceVersion: '441',
      uid: f3dc3d99-409d-4465-ad11-76cfa458dc8e}
    spec:
      components:
      - name: server
        replicas: 1
        template:
          spec:
            containers:
            - image: app
              name: main
              resources:
                limits: {}
                requests: {cpu: '1', memory: 1Gi}
      - maxPerNode: 1
        name: worker
        replicas: 8
        template:
          spec:
            containers:
            - image: app
              name: main
              resources:
                limits: {}
                requests: {cpu: '1', memory: 1Gi}
      oracle: auto
      traffic:
      - {bandwidth: 500M, from: server, pattern: AllToAll, to: worker}
      - {bandwidth: 100M, from: worker, pattern: AllToAll, to: worker}
    status:
      bound: 9/9
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 9 pods on 8 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'hops with no agent: leaf-0, leaf-1', observedGeneration: 1,
        reason: NoAgent, status: 'False', type: PathsPinned}
      observedGeneration: 1
      phase: Running
      placement:
        components:
        - name: server
          replicas: 1
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        - name: worker
          replicas: 8
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        format: 1
        generation: 1
        guarantee: heuristic
        oracle: search
        paths: H4sIAAAAAAAAA32O2wrCMAyG3yXXEWw3O/VVpBe9iFAcdrRzXoy9+5KBZh4YJfDR/IeMUNrUFzhf4JnyjfKuBnzhQdEpNoyF8sC4198VGkWrWIFHyOnRk7SNMMQgrS2FK5t514WYZWVQ3pHn5Cf8FJq1sLaLstnU861dvNNy329X5dCy1XLIezZCzP8QMbrvED/N+EFrx1wBAAA=
        placedAt: '2026-12-25T09:47:46Z'
        pods: {server-0: node-4, worker-0: node-4, worker-1: node-5, worker-2: node-7, worker-3: node-6, worker-4: node-0,
          worker-5: node-1, worker-6: node-2, worker-7: node-3}
        released: []
        traffic:
        - {bandwidth: 500000000, from: server, pattern: AllToAll, to: worker}
        - {bandwidth: 100000000, from: worker, pattern: AllToAll, to: worker}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata:
      creationTimestamp: '2026-12-25T09:47:49Z'
      generation: 2
      labels: {graphmap.io/inferred: 'true'}
      name: services
      namespace: team
      resourceVersion: '643'
      uid: 5bfb86ff-429d-4e69-942e-c2f1568e0f38
    spec:
      components:
      - indexes:
        - factors: {apps.kubernetes.io/pod-index: 1}
          offset: 0
        minReplicas: 0
        name: db
        preferSeparateNodes: true
        replicas: 1
        requests: {cpu: 100m}
        selector:
          matchExpressions:
          - {key: statefulset.kubernetes.io/pod-name, operator: Exists}
          matchLabels: {app: db}
      - minReplicas: 0
        movable: true
        name: web
        preferSeparateNodes: true
        replicas: 2
        requests: {cpu: 100m}
        selector:
          matchExpressions:
          - {key: pod-template-hash, operator: Exists}
          matchLabels: {app: web}
      oracle: auto
      traffic:
      - {from: web, pattern: AllToAll, to: db, totalBandwidth: 20M}
      trafficPolicy: Advise
    status:
      bound: 3/3
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:50Z', message: 3 pods on 2 nodes, observedGeneration: 2, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:50Z', message: 'nothing needs pinning: each pair of pods has one shortest path,
          and the plan takes it', observedGeneration: 2, reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 2
      phase: Running
      placement:
        components:
        - minReplicas: 0
          name: db
          replicas: 1
          requests: {cpu: 0.1, pods: 1}
        - minReplicas: 0
          name: web
          replicas: 2
          requests: {cpu: 0.1, pods: 1}
        format: 1
        generation: 2
        guarantee: exact
        oracle: star
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWSknSNVDSUSpPBdGxOkpF+aUlqSCZaqWyzESQipzUxDRdQ5BcQWJmEUjKMLY2thYAFgwskkQAAAA=
        placedAt: '2026-12-25T09:47:49Z'
        pods: {db-0: node-7, web-0: node-6, web-1: node-7}
        released: []
        traffic:
        - {from: web, pattern: AllToAll, to: db, totalBandwidth: 20000000}
        trafficPolicy: Advise
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: spare, namespace: team, resourceVersion: '438',
      uid: 13201cf2-4a9b-4e5b-afa2-02746dd72300}
    spec:
      components:
      - maxPerNode: 1
        name: w
        replicas: 3
        requests: {cpu: '1', memory: 1Gi}
      oracle: auto
      traffic:
      - {bandwidth: 1G, from: w, pattern: AllToAll, to: w}
    status:
      bound: 2/3
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 3 pods on 3 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'nothing needs pinning: each pair of pods has one shortest path,
          and the plan takes it', observedGeneration: 1, reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 1
      phase: Placed
      placement:
        components:
        - name: w
          replicas: 3
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        format: 1
        generation: 1
        guarantee: heuristic
        oracle: search
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWKtc1UNIBkoZg0kgpVkepKL+0JBUkWa1UlpkIUpSTmpgGVAeUK0jMLAJJGeoY6hjH1sbWAgAINZ7OSwAAAA==
        placedAt: '2026-12-25T09:47:46Z'
        pods: {w-0: node-0, w-1: node-1, w-2: node-2}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: train, namespace: team, resourceVersion: '465',
      uid: adf2cc60-9d67-4fca-87ce-9533de249c1f}
    spec:
      components:
      - maxPerNode: 1
        name: rank
        replicas: 5
        template:
          spec:
            containers:
            - image: app
              name: main
              resources:
                limits: {}
                requests: {cpu: '1', memory: 1Gi}
            restartPolicy: Never
      - maxPerNode: 1
        name: loader
        replicas: 1
        template:
          spec:
            containers:
            - image: app
              name: main
              resources:
                limits: {}
                requests: {cpu: '1', memory: 1Gi}
            restartPolicy: Never
      duration: 2h
      oracle: auto
      traffic:
      - {from: rank, pattern: Ring, to: rank, totalBandwidth: 10G}
      - {bandwidth: 300M, from: loader, pattern: Paired, to: rank}
    status:
      bound: 6/6
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 6 pods on 5 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'hops with no agent: leaf-0, leaf-1', observedGeneration: 1,
        reason: NoAgent, status: 'False', type: PathsPinned}
      jobs:
      - {component: loader, digest: 7e12007b4d14ec82, state: Active}
      - {component: rank, digest: 7e12007b4d14ec82, state: Active}
      observedGeneration: 1
      phase: Running
      placement:
        components:
        - name: rank
          replicas: 5
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        - name: loader
          replicas: 1
          requests: {cpu: 1, memory: 1073741824, pods: 1}
        durationSeconds: 7200
        format: 1
        generation: 1
        guarantee: heuristic
        oracle: search
        paths: H4sIAAAAAAAAA6tWKs7JLylWsopWyslPTEkt0jVQ0lEqSszLRjAMYQwTGMMIxjBWigWy8ktLUkFGVCuVZSaCjUpNTAPqB8oVJGYWgaTMdIx0DHUsY2t10BXpKBUXZOalgllgIUNkfYZmGFpQ5I0wjTTENBLFKcYGeLQYYtViZAJyemwtAHRQjkYuAQAA
        placedAt: '2026-12-25T09:47:46Z'
        pods: {loader-0: node-3, rank-0: node-1, rank-1: node-3, rank-2: node-6, rank-3: node-5, rank-4: node-2}
        released: []
        traffic:
        - {from: rank, pattern: Ring, to: rank, totalBandwidth: 10000000000}
        - {bandwidth: 300000000, from: loader, pattern: Paired, to: rank}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:50Z', generation: 1, name: victim, namespace: team, resourceVersion: '680',
      uid: 25877c88-5d00-4e96-81fc-b645612de9a8}
    spec:
      components:
      - name: w
        replicas: 1
        requests: {example.com/fpga: '1'}
      oracle: auto
    status:
      bound: 0/1
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:52Z', message: component w needs room for 1 pod of 1 example.com/fpga; there
          is room for 0 on its 8 eligible nodes (insufficient example.com/fpga on 8); some room is held for a workload that
          preempts others, observedGeneration: 1, reason: InsufficientResources, status: 'False', type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:52Z', message: 'displaced by team/preemptor, whose priority is 100; it had
          0', observedGeneration: 1, reason: Preempted, status: 'True', type: Preempted}
      observedGeneration: 1
      phase: Pending
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:46Z', generation: 1, name: waiting, namespace: team, resourceVersion: '289',
      uid: 618f7670-8017-416d-8702-255ee62273e3}
    spec:
      components:
      - name: w
        replicas: 2
        requests: {cpu: '1', example.com/gpu: '1'}
      oracle: auto
      traffic:
      - {bandwidth: 1G, from: w, pattern: AllToAll, to: w}
    status:
      bound: 0/2
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:46Z', message: 'component w needs room for 2 pods of 1 cpu, 1 example.com/gpu;
          there is room for 1 on its 8 eligible nodes (insufficient example.com/gpu on 8)', observedGeneration: 1, reason: InsufficientResources,
        status: 'False', type: Placed}
      observedGeneration: 1
      phase: Pending
      whole: false
