# Recorded from GraphMap 0.2.0 by `python -m hack.release`. Do not edit it.
flags: [--preemption]
loads: {graphmap_link_congestion_ratio leaf-0 spine-0: 0.10125, graphmap_link_congestion_ratio leaf-0 spine-1: 0.10125, graphmap_link_congestion_ratio leaf-1 spine-0: 0.10125,
  graphmap_link_congestion_ratio leaf-1 spine-1: 0.10125, graphmap_link_congestion_ratio node-0 leaf-0: 0.268, graphmap_link_congestion_ratio node-1 leaf-0: 0.26,
  graphmap_link_congestion_ratio node-2 leaf-0: 0.22, graphmap_link_congestion_ratio node-3 leaf-0: 0.256, graphmap_link_congestion_ratio node-4 leaf-1: 0.256,
  graphmap_link_congestion_ratio node-5 leaf-1: 0.208, graphmap_link_congestion_ratio node-6 leaf-1: 0.3, graphmap_link_congestion_ratio node-7 leaf-1: 0.208,
  graphmap_link_load_bytes_per_second leaf-0 spine-0: 506250000.0, graphmap_link_load_bytes_per_second leaf-0 spine-1: 506250000.0,
  graphmap_link_load_bytes_per_second leaf-1 spine-0: 506250000.0, graphmap_link_load_bytes_per_second leaf-1 spine-1: 506250000.0,
  graphmap_link_load_bytes_per_second node-0 leaf-0: 837500000.0, graphmap_link_load_bytes_per_second node-1 leaf-0: 812500000.0,
  graphmap_link_load_bytes_per_second node-2 leaf-0: 687500000.0, graphmap_link_load_bytes_per_second node-3 leaf-0: 800000000.0,
  graphmap_link_load_bytes_per_second node-4 leaf-1: 800000000.0, graphmap_link_load_bytes_per_second node-5 leaf-1: 650000000.0,
  graphmap_link_load_bytes_per_second node-6 leaf-1: 937500000.0, graphmap_link_load_bytes_per_second node-7 leaf-1: 650000000.0,
  graphmap_node_congestion_ratio node-0 cpu: 0.75625, graphmap_node_congestion_ratio node-0 memory: 0.09375, graphmap_node_congestion_ratio node-0 pods: 0.045454545454545456,
  graphmap_node_congestion_ratio node-1 cpu: 0.75, graphmap_node_congestion_ratio node-1 memory: 0.09375, graphmap_node_congestion_ratio node-1 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-2 cpu: 0.6875, graphmap_node_congestion_ratio node-2 memory: 0.0625, graphmap_node_congestion_ratio node-2 pods: 0.02727272727272727,
  graphmap_node_congestion_ratio node-3 cpu: 0.75, graphmap_node_congestion_ratio node-3 memory: 0.09375, graphmap_node_congestion_ratio node-3 pods: 0.03636363636363636,
  graphmap_node_congestion_ratio node-4 cpu: 0.20625000000000002, graphmap_node_congestion_ratio node-4 memory: 0.09375, graphmap_node_congestion_ratio node-4 pods: 0.05454545454545454,
  graphmap_node_congestion_ratio node-5 cpu: 0.1875, graphmap_node_congestion_ratio node-5 memory: 0.09375, graphmap_node_congestion_ratio node-5 pods: 0.02727272727272727,
  graphmap_node_congestion_ratio node-6 cpu: 0.1875, graphmap_node_congestion_ratio node-6 example.com/fpga: 1.0, graphmap_node_congestion_ratio node-6 memory: 0.09375,
  graphmap_node_congestion_ratio node-6 pods: 0.03636363636363636, graphmap_node_congestion_ratio node-7 cpu: 0.25625, graphmap_node_congestion_ratio node-7 example.com/gpu: 0.5,
  graphmap_node_congestion_ratio node-7 memory: 0.125, graphmap_node_congestion_ratio node-7 pods: 0.045454545454545456, graphmap_node_load node-0 cpu: 12.1,
  graphmap_node_load node-0 memory: 3221225472.0, graphmap_node_load node-0 pods: 5.0, graphmap_node_load node-1 cpu: 12.0,
  graphmap_node_load node-1 memory: 3221225472.0, graphmap_node_load node-1 pods: 4.0, graphmap_node_load node-2 cpu: 11.0,
  graphmap_node_load node-2 memory: 2147483648.0, graphmap_node_load node-2 pods: 3.0, graphmap_node_load node-3 cpu: 12.0,
  graphmap_node_load node-3 memory: 3221225472.0, graphmap_node_load node-3 pods: 4.0, graphmap_node_load node-4 cpu: 3.3000000000000003,
  graphmap_node_load node-4 memory: 3221225472.0, graphmap_node_load node-4 pods: 6.0, graphmap_node_load node-5 cpu: 3.0,
  graphmap_node_load node-5 memory: 3221225472.0, graphmap_node_load node-5 pods: 3.0, graphmap_node_load node-6 cpu: 3.0,
  graphmap_node_load node-6 example.com/fpga: 1.0, graphmap_node_load node-6 memory: 3221225472.0, graphmap_node_load node-6 pods: 4.0,
  graphmap_node_load node-7 cpu: 4.1, graphmap_node_load node-7 example.com/gpu: 1.0, graphmap_node_load node-7 memory: 4294967296.0,
  graphmap_node_load node-7 pods: 5.0, graphmap_peak_congestion_ratio link: 0.3, graphmap_peak_congestion_ratio node: 1.0,
  graphmap_workload_link_load_bytes_per_second edited node-0 leaf-0: 125000000.0, graphmap_workload_link_load_bytes_per_second edited node-1 leaf-0: 125000000.0,
  graphmap_workload_link_load_bytes_per_second elastic leaf-0 spine-0: 12500000.0, graphmap_workload_link_load_bytes_per_second elastic leaf-0 spine-1: 12500000.0,
  graphmap_workload_link_load_bytes_per_second elastic leaf-1 spine-0: 12500000.0, graphmap_workload_link_load_bytes_per_second elastic leaf-1 spine-1: 12500000.0,
  graphmap_workload_link_load_bytes_per_second elastic node-0 leaf-0: 25000000.0, graphmap_workload_link_load_bytes_per_second elastic node-4 leaf-1: 25000000.0,
  graphmap_workload_link_load_bytes_per_second extra node-5 leaf-1: 250000000.0, graphmap_workload_link_load_bytes_per_second extra node-6 leaf-1: 250000000.0,
  graphmap_workload_link_load_bytes_per_second extra node-7 leaf-1: 250000000.0, graphmap_workload_link_load_bytes_per_second serve leaf-0 spine-0: 225000000.0,
  graphmap_workload_link_load_bytes_per_second serve leaf-0 spine-1: 225000000.0, graphmap_workload_link_load_bytes_per_second serve leaf-1 spine-0: 225000000.0,
  graphmap_workload_link_load_bytes_per_second serve leaf-1 spine-1: 225000000.0, graphmap_workload_link_load_bytes_per_second serve node-0 leaf-0: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-1 leaf-0: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-2 leaf-0: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-3 leaf-0: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-4 leaf-1: 525000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-5 leaf-1: 150000000.0, graphmap_workload_link_load_bytes_per_second serve node-6 leaf-1: 150000000.0,
  graphmap_workload_link_load_bytes_per_second serve node-7 leaf-1: 150000000.0, graphmap_workload_link_load_bytes_per_second spare node-4 leaf-1: 250000000.0,
  graphmap_workload_link_load_bytes_per_second spare node-5 leaf-1: 250000000.0, graphmap_workload_link_load_bytes_per_second spare node-7 leaf-1: 250000000.0,
  graphmap_workload_link_load_bytes_per_second train leaf-0 spine-0: 268750000.0, graphmap_workload_link_load_bytes_per_second train leaf-0 spine-1: 268750000.0,
  graphmap_workload_link_load_bytes_per_second train leaf-1 spine-0: 268750000.0, graphmap_workload_link_load_bytes_per_second train leaf-1 spine-1: 268750000.0,
  graphmap_workload_link_load_bytes_per_second train node-0 leaf-0: 537500000.0, graphmap_workload_link_load_bytes_per_second train node-1 leaf-0: 537500000.0,
  graphmap_workload_link_load_bytes_per_second train node-2 leaf-0: 537500000.0, graphmap_workload_link_load_bytes_per_second train node-3 leaf-0: 650000000.0,
  graphmap_workload_link_load_bytes_per_second train node-6 leaf-1: 537500000.0}
namespace: team
objects:
  deployments:
  - metadata:
      annotations: {deployment.kubernetes.io/revision: '1', graphmap.io/movable: 'true'}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      name: web
      namespace: team
      resourceVersion: '625'
      uid: 78b7cc6c-f5ce-41aa-bcd5-516e656c47f5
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
      - {lastTransitionTime: '2026-12-25T09:47:23Z', lastUpdateTime: '2026-12-25T09:47:23Z', message: Deployment has minimum
          availability., reason: MinimumReplicasAvailable, status: 'True', type: Available}
      - {lastTransitionTime: '2026-12-25T09:47:21Z', lastUpdateTime: '2026-12-25T09:47:23Z', message: ReplicaSet "web-5df68f969b"
          has successfully progressed., reason: NewReplicaSetAvailable, status: 'True', type: Progressing}
      observedGeneration: 1
      readyReplicas: 2
      replicas: 2
      updatedReplicas: 2
  jobs:
  - metadata:
      annotations: {graphmap.io/digest: 6d8cab3fe2f9536c}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: w, graphmap.io/workload: done}
      name: done-w
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: done, uid: c1d66bc7-2bbb-434c-81f6-e91ab27d82e5}
      resourceVersion: '515'
      uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d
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
        matchLabels: {batch.kubernetes.io/controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, batch.kubernetes.io/job-name: done-w,
            controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, graphmap.io/component: w, graphmap.io/workload: done, job-name: done-w}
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
      completionTime: '2026-12-25T09:47:21Z'
      conditions:
      - {lastProbeTime: '2026-12-25T09:47:21Z', lastTransitionTime: '2026-12-25T09:47:21Z', message: Reached expected number
          of succeeded pods, reason: CompletionsReached, status: 'True', type: SuccessCriteriaMet}
      - {lastProbeTime: '2026-12-25T09:47:21Z', lastTransitionTime: '2026-12-25T09:47:21Z', message: Reached expected number
          of succeeded pods, reason: CompletionsReached, status: 'True', type: Complete}
      failedIndexes: ''
      ready: 0
      startTime: '2026-12-25T09:47:18Z'
      succeeded: 2
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, batch.kubernetes.io/job-name: elastic,
        controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, job-name: elastic}
      name: elastic
      namespace: team
      resourceVersion: '633'
      uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d
    spec:
      backoffLimit: 6
      completionMode: Indexed
      completions: 3
      manualSelector: false
      parallelism: 3
      podReplacementPolicy: TerminatingOrFailed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d}
      suspend: false
      template:
        metadata:
          labels: {app: elastic, batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, batch.kubernetes.io/job-name: elastic,
            controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, job-name: elastic}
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
      startTime: '2026-12-25T09:47:21Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 3e2c9a080c34c6bb}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: w, graphmap.io/workload: failed}
      name: failed-w
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: failed, uid: b41df464-933e-4251-aec4-0899bca931f8}
      resourceVersion: '669'
      uid: d8b78f4c-cc3d-4143-b779-697f03ab3792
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
        matchLabels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-name: failed-w,
            controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w, graphmap.io/workload: failed,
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
      - {lastProbeTime: '2026-12-25T09:47:25Z', lastTransitionTime: '2026-12-25T09:47:25Z', message: Job has reached the specified
          backoff limit, reason: BackoffLimitExceeded, status: 'True', type: FailureTarget}
      - {lastProbeTime: '2026-12-25T09:47:25Z', lastTransitionTime: '2026-12-25T09:47:25Z', message: Job has reached the specified
          backoff limit, reason: BackoffLimitExceeded, status: 'True', type: Failed}
      failed: 7
      failedIndexes: ''
      ready: 0
      startTime: '2026-12-25T09:47:22Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 2267130608294e51}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: loader, graphmap.io/workload: train}
      name: train-loader
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b}
      resourceVersion: '484'
      uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba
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
        matchLabels: {batch.kubernetes.io/controller-uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba, batch.kubernetes.io/job-name: train-loader,
            controller-uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba, graphmap.io/component: loader, graphmap.io/workload: train,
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
      startTime: '2026-12-25T09:47:19Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/digest: 8a74f32b9e7f3f6c}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: rank, graphmap.io/workload: train}
      name: train-rank
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b}
      resourceVersion: '476'
      uid: fc4ee00f-44af-473d-8539-f0987253a28a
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
        matchLabels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      suspend: false
      template:
        metadata:
          labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-name: train-rank,
            controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank, graphmap.io/workload: train,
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
      startTime: '2026-12-25T09:47:19Z'
      terminating: 0
      uncountedTerminatedPods: {}
  - metadata:
      annotations: {graphmap.io/bandwidth: 2G, graphmap.io/duration: 6h, graphmap.io/parallelism: pp=2}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-name: tune,
        controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
      name: tune
      namespace: team
      resourceVersion: '631'
      uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f
    spec:
      backoffLimit: 6
      completionMode: Indexed
      completions: 4
      manualSelector: false
      parallelism: 4
      podReplacementPolicy: TerminatingOrFailed
      selector:
        matchLabels: {batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      suspend: false
      template:
        metadata:
          labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-name: tune,
            controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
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
      startTime: '2026-12-25T09:47:21Z'
      terminating: 0
      uncountedTerminatedPods: {}
  nodes:
  - metadata:
      annotations: {node.alpha.kubernetes.io/ttl: '0'}
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-0}
      name: node-0
      resourceVersion: '249'
      uid: c77f18bb-3b22-48ab-be27-d5418c9d4e14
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-1}
      name: node-1
      resourceVersion: '250'
      uid: 7d346cc7-1efe-4f57-a351-15666385015a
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-2}
      name: node-2
      resourceVersion: '252'
      uid: 642ee052-42af-4c03-9c01-3750296bb6f0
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-3}
      name: node-3
      resourceVersion: '254'
      uid: 6bc075ab-4552-41a3-8ca9-fcef20bbcfff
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-4}
      name: node-4
      resourceVersion: '256'
      uid: 75519ae3-a351-4764-8f05-0023f2e92dca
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-5}
      name: node-5
      resourceVersion: '251'
      uid: 0c23a6d5-19cc-4ce9-bc38-35d69dc6304d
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-6}
      name: node-6
      resourceVersion: '253'
      uid: 4f79b643-8536-4b14-b35d-0f785d792f75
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
      creationTimestamp: '2026-12-25T09:47:17Z'
      labels: {kubernetes.io/hostname: node-7}
      name: node-7
      resourceVersion: '255'
      uid: 2953b60e-21e6-4126-ac4a-a7585504c7cf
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
      annotations: {graphmap.io/placement: ef046997-7e6a-45b0-84a4-baa809c7954f/1798192041, graphmap.io/slot: db-0, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generateName: db-
      generation: 1
      labels: {app: db, apps.kubernetes.io/pod-index: '0', controller-revision-hash: db-c587b84b5, statefulset.kubernetes.io/pod-name: db-0}
      name: db-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: db, uid: 86965373-e124-40fc-878f-5a71c7af2598}
      resourceVersion: '621'
      uid: bd1f741b-dad7-4829-9243-2cc8fcd01ced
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-7h6c9, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: db-0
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
      - name: kube-api-access-7h6c9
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-4
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: c1d66bc7-2bbb-434c-81f6-e91ab27d82e5/1798192038,
        graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generateName: done-w-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: done-w, controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, graphmap.io/component: w,
        graphmap.io/workload: done, job-name: done-w}
      name: done-w-0-x2b95
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: done-w, uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d}
      resourceVersion: '509'
      uid: 44002779-7bbb-46ee-9351-24ec76c2c6e7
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-28z2t, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: done-w-0
      nodeName: node-5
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
      - name: kube-api-access-28z2t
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'False', type: Ready}
      phase: Succeeded
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: c1d66bc7-2bbb-434c-81f6-e91ab27d82e5/1798192038,
        graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: done-w-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: done-w, controller-uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d, graphmap.io/component: w,
        graphmap.io/workload: done, job-name: done-w}
      name: done-w-1-hc92q
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: done-w, uid: 91b7e04f-fe6b-4c73-adce-5d66c313042d}
      resourceVersion: '507'
      uid: da5f1721-51da-4b4e-8364-91637f28d39e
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-x8dvq, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: done-w-1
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
      - name: kube-api-access-x8dvq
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'False', type: Ready}
      phase: Succeeded
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 65227bfe-71d9-48b1-ad3f-be7b7f89e23a/1798192038, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: edited}
      name: edited-w-0
      namespace: team
      resourceVersion: '387'
      uid: 0425d7f2-e30e-4f96-b996-71af4d9e7c32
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-n685l, readOnly: true}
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
      - name: kube-api-access-n685l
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 65227bfe-71d9-48b1-ad3f-be7b7f89e23a/1798192038, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: edited}
      name: edited-w-1
      namespace: team
      resourceVersion: '383'
      uid: 2b859ae1-1814-49d6-9a57-ca00cf8e81d8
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-wvjgh, readOnly: true}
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
      - name: kube-api-access-wvjgh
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', graphmap.io/placement: ebfaa6ab-a3f7-40b7-8db5-cce738feaf08/1798192042,
        graphmap.io/slot: w-0, graphmap.io/workload: elastic}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-0-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: elastic, controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, job-name: elastic}
      name: elastic-0-6lvp5
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d}
      resourceVersion: '557'
      uid: 0fe3eabc-9764-47c6-b64f-7c65d5d860b9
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-2hsf9, readOnly: true}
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
      - name: kube-api-access-2hsf9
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', graphmap.io/placement: ebfaa6ab-a3f7-40b7-8db5-cce738feaf08/1798192042,
        graphmap.io/slot: w-1, graphmap.io/workload: elastic}
      creationTimestamp: '2026-12-25T09:47:22Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-1-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: elastic, controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, job-name: elastic}
      name: elastic-1-xkpwx
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d}
      resourceVersion: '585'
      uid: 3f68a598-c5ad-44f4-acfc-ecca13aa51af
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-nzhkb, readOnly: true}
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
      - name: kube-api-access-nzhkb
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2'}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: elastic-2-
      generation: 1
      labels: {app: elastic, batch.kubernetes.io/controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: elastic, controller-uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d, job-name: elastic}
      name: elastic-2-fvbg4
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: elastic, uid: 02774218-a3a9-4cf4-ae50-21c8e12a887d}
      resourceVersion: '567'
      uid: 23264c40-f0d6-40b5-9f30-cbe4a47befc5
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-vrp7g, readOnly: true}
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
      - name: kube-api-access-vrp7g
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', message: '0/8 nodes are available: 2 GraphMap: waiting
          for a place in WorkloadGraph elastic, whose status says why, 6 node(s) didn''t match Pod''s node affinity/selector.
          no new claims to deallocate', observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 6ce6c93c-6c81-4f2b-a252-484a244298cc/1798192038, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-0
      namespace: team
      resourceVersion: '364'
      uid: 6d0aecac-2e38-4fe8-9397-5710f3f93e56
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-lgvrh, readOnly: true}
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
      - name: kube-api-access-lgvrh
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 6ce6c93c-6c81-4f2b-a252-484a244298cc/1798192038, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-1
      namespace: team
      resourceVersion: '385'
      uid: a4b674f0-794c-4de5-860f-5dca5af6e5a6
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-62kxb, readOnly: true}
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
      - name: kube-api-access-62kxb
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: 6ce6c93c-6c81-4f2b-a252-484a244298cc/1798192038, graphmap.io/slot: w-2}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '2', graphmap.io/component: w, graphmap.io/workload: extra}
      name: extra-w-2
      namespace: team
      resourceVersion: '629'
      uid: cd16f2fa-7b10-4677-96fb-e0a0adef8316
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-l7c97, readOnly: true}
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
      - name: kube-api-access-l7c97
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-6
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-0-9pjsd
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '668'
      uid: 96539c97-3558-4309-b64a-ed0762687479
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-8bfhp, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-0
      nodeName: node-4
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
      - name: kube-api-access-8bfhp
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-1-6695n
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '662'
      uid: e6629dd0-4b5a-427f-b590-54dd9a9bb95c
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-vm2nr, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-1
      nodeName: node-4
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
      - name: kube-api-access-vm2nr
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-2}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-2-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-2-2wwln
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '666'
      uid: 316ec1bc-4d04-402d-9181-547dc2e28bce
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-qrt2l, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-2
      nodeName: node-4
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
      - name: kube-api-access-qrt2l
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-3}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-3-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-3-9mqpd
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '664'
      uid: 0256a9bf-c037-4ec9-86f1-5b84320b2716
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-wbj2j, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-3
      nodeName: node-4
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
      - name: kube-api-access-wbj2j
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '4', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-4}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-4-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '4',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-4-jwgkq
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '665'
      uid: d99693f1-1650-4e11-bd66-8ab805041028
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-bzzgq, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-4
      nodeName: node-4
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
      - name: kube-api-access-bzzgq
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '5', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-5}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-5-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '5',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-5-w2tpt
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '667'
      uid: 87f7aa6b-f756-4a5e-9722-b101b6b0e6a6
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-hb9bl, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-5
      nodeName: node-4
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
      - name: kube-api-access-hb9bl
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '6', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: b41df464-933e-4251-aec4-0899bca931f8/1798192041,
        graphmap.io/slot: w-6}
      creationTimestamp: '2026-12-25T09:47:22Z'
      generateName: failed-w-6-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, batch.kubernetes.io/job-completion-index: '6',
        batch.kubernetes.io/job-name: failed-w, controller-uid: d8b78f4c-cc3d-4143-b779-697f03ab3792, graphmap.io/component: w,
        graphmap.io/workload: failed, job-name: failed-w}
      name: failed-w-6-tgjvp
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: failed-w, uid: d8b78f4c-cc3d-4143-b779-697f03ab3792}
      resourceVersion: '663'
      uid: 78314935-db36-4c02-b4b7-4c6ac790c2c9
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-zr8jf, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: failed-w-6
      nodeName: node-4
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
      - name: kube-api-access-zr8jf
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', status: 'False', type: Ready}
      phase: Failed
      qosClass: Burstable
  - metadata:
      creationTimestamp: '2026-12-25T09:47:24Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: preemptor}
      name: preemptor-w-0
      namespace: team
      resourceVersion: '648'
      uid: e7fd37a9-6fbf-4c32-aa4b-8d7f36a109bf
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-jlvgf, readOnly: true}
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
      - name: kube-api-access-jlvgf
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:24Z', message: '0/8 nodes are available: 8 Insufficient
          example.com/fpga. no new claims to deallocate', observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: BestEffort
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: server-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generateName: serve-server-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', controller-revision-hash: serve-server-6766f5bdc4, graphmap.io/component: server,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-server-0}
      name: serve-server-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-server, uid: ce5dd9fd-f917-4a86-b9e7-b77e0094f696}
      resourceVersion: '423'
      uid: 8b51e261-8885-4044-b414-5d992337bff5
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-6mjkh, readOnly: true}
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
      - name: kube-api-access-6mjkh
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-0}
      name: serve-worker-0
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '411'
      uid: 245f5689-8eb4-4c48-9d84-1a98ac08f426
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-whfl5, readOnly: true}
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
      - name: kube-api-access-whfl5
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-1}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-1}
      name: serve-worker-1
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '419'
      uid: e665bff2-7db0-4a89-8df8-0efe947e1b6a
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-7qfhn, readOnly: true}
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
      - name: kube-api-access-7qfhn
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-2}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '2', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-2}
      name: serve-worker-2
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '416'
      uid: 1982067b-b5a9-49ab-a092-1a933a7a06a6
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-jws8g, readOnly: true}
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
      - name: kube-api-access-jws8g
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-3}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '3', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-3}
      name: serve-worker-3
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '414'
      uid: 41b51cd3-71ee-4284-88f4-f417ffb5f310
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-67zz6, readOnly: true}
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
      - name: kube-api-access-67zz6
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-4}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '4', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-4}
      name: serve-worker-4
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '400'
      uid: 28317234-3d8d-433c-9b82-6d21667ac15c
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-bfj8d, readOnly: true}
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
      - name: kube-api-access-bfj8d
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-5}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '5', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-5}
      name: serve-worker-5
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '421'
      uid: 3633d3f6-f660-431f-855c-69e1b7fc0f28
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-lh5gs, readOnly: true}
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
      - name: kube-api-access-lh5gs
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-6}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '6', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-6}
      name: serve-worker-6
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '417'
      uid: a436f09a-fd79-4cbe-9449-67bc336da086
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-x5jlb, readOnly: true}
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
      - name: kube-api-access-x5jlb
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: b1a709ae-b46d-4db9-a970-580aa83d546c/1798192038, graphmap.io/slot: worker-7}
      creationTimestamp: '2026-12-25T09:47:19Z'
      generateName: serve-worker-
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '7', controller-revision-hash: serve-worker-74b55f94f5, graphmap.io/component: worker,
        graphmap.io/workload: serve, statefulset.kubernetes.io/pod-name: serve-worker-7}
      name: serve-worker-7
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: StatefulSet, name: serve-worker, uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a}
      resourceVersion: '420'
      uid: 251b626f-2b28-43a7-9b5d-44bb81ed5134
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-h4whp, readOnly: true}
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
      - name: kube-api-access-h4whp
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: ead6911e-f33e-40d2-a920-0668dc9ad2ea/1798192038, graphmap.io/slot: w-0}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: spare}
      name: spare-w-0
      namespace: team
      resourceVersion: '357'
      uid: 7d8e0f21-33e3-4a18-824d-33050bb72566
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-5rxfx, readOnly: true}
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
      - name: kube-api-access-5rxfx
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: ead6911e-f33e-40d2-a920-0668dc9ad2ea/1798192038, graphmap.io/slot: w-1}
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: spare}
      name: spare-w-1
      namespace: team
      resourceVersion: '373'
      uid: 2001eb4c-8562-4bf3-98f3-2ec737563b03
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-cmwsj, readOnly: true}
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
      - name: kube-api-access-cmwsj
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: loader-0}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-loader-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: train-loader, controller-uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba, graphmap.io/component: loader,
        graphmap.io/workload: train, job-name: train-loader}
      name: train-loader-0-lsrqq
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-loader, uid: 67dd6368-f841-4b35-95ce-3f41f9eeefba}
      resourceVersion: '431'
      uid: bfed1782-12bb-4d41-8799-b18058669e6f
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-mrkqw, readOnly: true}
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
      - name: kube-api-access-mrkqw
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: rank-0}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-0-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-0-5f2bk
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      resourceVersion: '427'
      uid: 37d672ee-c1b0-4a68-b924-2567e4efc9e0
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-tnjdk, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-0
      nodeName: node-0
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
      - name: kube-api-access-tnjdk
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: rank-1}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-1-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-1-vrjnr
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      resourceVersion: '430'
      uid: be261ede-5f78-4fe9-8ba4-27d9188eba43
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-89qsf, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-1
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
      - name: kube-api-access-89qsf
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: rank-2}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-2-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-2-vnld7
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      resourceVersion: '426'
      uid: e34bb7e7-aef1-4267-b89d-4e9d18758e5c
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-dvs65, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-2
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
      - name: kube-api-access-dvs65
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: rank-3}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-3-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-3-4dtjq
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      resourceVersion: '429'
      uid: d7ab1479-0904-4bc3-b0a8-ed9d9810fe3d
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-55vbq, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-3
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
      - name: kube-api-access-55vbq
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '4', batch.kubernetes.io/job-index-failure-count: '0', graphmap.io/placement: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b/1798192038,
        graphmap.io/slot: rank-4}
      creationTimestamp: '2026-12-25T09:47:19Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: train-rank-4-
      generation: 1
      labels: {batch.kubernetes.io/controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, batch.kubernetes.io/job-completion-index: '4',
        batch.kubernetes.io/job-name: train-rank, controller-uid: fc4ee00f-44af-473d-8539-f0987253a28a, graphmap.io/component: rank,
        graphmap.io/workload: train, job-name: train-rank}
      name: train-rank-4-555j8
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: train-rank, uid: fc4ee00f-44af-473d-8539-f0987253a28a}
      resourceVersion: '433'
      uid: d8a8125b-8f74-447d-a439-bde06ca826cc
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-hnvrb, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: train-rank-4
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
      - name: kube-api-access-hnvrb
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:21Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '0', graphmap.io/placement: a97d6609-6348-49d8-9182-77dd26af6ca4/1798192041,
        graphmap.io/slot: rank-0, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-0-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-completion-index: '0',
        batch.kubernetes.io/job-name: tune, controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
      name: tune-0-xdqgl
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      resourceVersion: '618'
      uid: 4f957d37-5185-4dcd-8dcb-74f394c77d41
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-tqjrg, readOnly: true}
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
      - name: kube-api-access-tqjrg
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-0
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '1', graphmap.io/placement: a97d6609-6348-49d8-9182-77dd26af6ca4/1798192041,
        graphmap.io/slot: rank-1, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-1-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-completion-index: '1',
        batch.kubernetes.io/job-name: tune, controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
      name: tune-1-v2kxk
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      resourceVersion: '624'
      uid: 5bad81d4-1e42-4266-874e-dce1fb6fd10f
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-5mws2, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-1
      nodeName: node-1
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
      - name: kube-api-access-5mws2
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-1
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '2', graphmap.io/placement: a97d6609-6348-49d8-9182-77dd26af6ca4/1798192041,
        graphmap.io/slot: rank-2, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-2-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-completion-index: '2',
        batch.kubernetes.io/job-name: tune, controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
      name: tune-2-qlxq6
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      resourceVersion: '626'
      uid: becb62da-6ddd-4c6f-bc56-36f9e270ec12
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-5tn6s, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-2
      nodeName: node-2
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
      - name: kube-api-access-5tn6s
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-2
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {batch.kubernetes.io/job-completion-index: '3', graphmap.io/placement: a97d6609-6348-49d8-9182-77dd26af6ca4/1798192041,
        graphmap.io/slot: rank-3, graphmap.io/workload: job-tune}
      creationTimestamp: '2026-12-25T09:47:21Z'
      finalizers: [batch.kubernetes.io/job-tracking]
      generateName: tune-3-
      generation: 1
      labels: {app: tune, batch.kubernetes.io/controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, batch.kubernetes.io/job-completion-index: '3',
        batch.kubernetes.io/job-name: tune, controller-uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f, job-name: tune}
      name: tune-3-s4vnt
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, blockOwnerDeletion: true, controller: true, kind: Job, name: tune, uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      resourceVersion: '627'
      uid: 25002209-0c6b-44fb-af98-e87eacf6f299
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-q4mq2, readOnly: true}
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      hostname: tune-3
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
      - name: kube-api-access-q4mq2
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-3
      phase: Running
      qosClass: Burstable
  - metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: unmanaged, namespace: team, resourceVersion: '260',
      uid: 6f140a5d-ef8f-42de-9156-8afaa95487b0}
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-q2tpc, readOnly: true}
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
      - name: kube-api-access-q2tpc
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:18Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:18Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:18Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:18Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: e84de608-f191-4819-8c80-546ca68524e5/1798192042, graphmap.io/slot: w-0, test.graphmap.io/linger: ''}
      creationTimestamp: '2026-12-25T09:47:21Z'
      deletionGracePeriodSeconds: 30
      deletionTimestamp: '2026-12-25T09:47:55Z'
      generation: 2
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: victim}
      name: victim-w-0
      namespace: team
      resourceVersion: '654'
      uid: f571f4e8-b27d-44b6-bb2d-0963474c4277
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-jlndp, readOnly: true}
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
      - name: kube-api-access-jlndp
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:25Z', message: 'Eviction API: evicting', reason: EvictionByEvictionAPI,
        status: 'True', type: DisruptionTarget}
      nominatedNodeName: node-6
      phase: Running
      qosClass: BestEffort
  - metadata:
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '0', graphmap.io/component: w, graphmap.io/workload: waiting}
      name: waiting-w-0
      namespace: team
      resourceVersion: '370'
      uid: c077f256-54e6-45cd-881a-b5e952649c9b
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-trxdc, readOnly: true}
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
      - name: kube-api-access-trxdc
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:20Z', message: '0/8 nodes are available: 1 GraphMap: waiting
          for a place in WorkloadGraph waiting, whose status says why, 7 Insufficient example.com/gpu. no new claims to deallocate',
        observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {apps.kubernetes.io/pod-index: '1', graphmap.io/component: w, graphmap.io/workload: waiting}
      name: waiting-w-1
      namespace: team
      resourceVersion: '360'
      uid: ce6a1493-6d7f-4856-82a0-85d068e7bcf7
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-jmqnr, readOnly: true}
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
      - name: kube-api-access-jmqnr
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:19Z', message: '0/8 nodes are available: 1 GraphMap: waiting
          for a place in WorkloadGraph waiting, whose status says why, 7 Insufficient example.com/gpu. no new claims to deallocate',
        observedGeneration: 1, reason: Unschedulable, status: 'False', type: PodScheduled}
      phase: Pending
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: ef046997-7e6a-45b0-84a4-baa809c7954f/1798192041, graphmap.io/slot: web-0, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generateName: web-5df68f969b-
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b-nnmsp
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: ReplicaSet, name: web-5df68f969b, uid: cadcecda-3812-4e9c-907e-10eb65728885}
      resourceVersion: '620'
      uid: d47774b8-7281-43a4-8d30-2b2dd92b8434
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-w7fmn, readOnly: true}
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
      - name: kube-api-access-w7fmn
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:23Z', status: 'True', type: Ready}
      nominatedNodeName: node-4
      phase: Running
      qosClass: Burstable
  - metadata:
      annotations: {graphmap.io/placement: ef046997-7e6a-45b0-84a4-baa809c7954f/1798192041, graphmap.io/slot: web-1, graphmap.io/workload: services}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generateName: web-5df68f969b-
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b-s7hnq
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: ReplicaSet, name: web-5df68f969b, uid: cadcecda-3812-4e9c-907e-10eb65728885}
      resourceVersion: '571'
      uid: 2f07c6c9-bea4-4cde-9995-55d9e2c1b433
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
        - {mountPath: /var/run/secrets/kubernetes.io/serviceaccount, name: kube-api-access-wjhh8, readOnly: true}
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
      - name: kube-api-access-wjhh8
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
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: PodScheduled}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Initialized}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: ContainersReady}
      - {lastProbeTime: null, lastTransitionTime: '2026-12-25T09:47:22Z', status: 'True', type: Ready}
      phase: Running
      qosClass: Burstable
  priorityclasses:
  - metadata: {creationTimestamp: '2026-12-25T09:47:21Z', generation: 1, name: high, resourceVersion: '442', uid: 7c281214-6d18-4f85-b863-d6f995d10cd4}
    preemptionPolicy: PreemptLowerPriority
    value: 100
  replicasets:
  - metadata:
      annotations: {deployment.kubernetes.io/desired-replicas: '2', deployment.kubernetes.io/max-replicas: '3', deployment.kubernetes.io/revision: '1',
        graphmap.io/movable: 'true'}
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {app: web, pod-template-hash: 5df68f969b}
      name: web-5df68f969b
      namespace: team
      ownerReferences:
      - {apiVersion: apps/v1, blockOwnerDeletion: true, controller: true, kind: Deployment, name: web, uid: 78b7cc6c-f5ce-41aa-bcd5-516e656c47f5}
      resourceVersion: '622'
      uid: cadcecda-3812-4e9c-907e-10eb65728885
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
  - metadata: {creationTimestamp: '2026-12-25T09:47:21Z', name: db, namespace: team, resourceVersion: '446', uid: 18f59b8c-48e6-43dc-b022-24ce3f0a7ae6}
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
      creationTimestamp: '2026-12-25T09:47:18Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: done}
      name: done-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: done, uid: c1d66bc7-2bbb-434c-81f6-e91ab27d82e5}
      resourceVersion: '302'
      uid: 48ea63e3-191b-4a0e-a9ec-86f2f04af953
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
      creationTimestamp: '2026-12-25T09:47:22Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: failed}
      name: failed-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: failed, uid: b41df464-933e-4251-aec4-0899bca931f8}
      resourceVersion: '528'
      uid: 7549ddb0-999b-4504-8fed-10fa87982ef4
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
      creationTimestamp: '2026-12-25T09:47:18Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: serve}
      name: serve-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: b1a709ae-b46d-4db9-a970-580aa83d546c}
      resourceVersion: '287'
      uid: 420f9207-4f38-4298-8771-9e2466b0a8ae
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
      creationTimestamp: '2026-12-25T09:47:19Z'
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/workload: train}
      name: train-pods
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: train, uid: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b}
      resourceVersion: '318'
      uid: b71434da-6ca3-4f72-b842-a34641e5467c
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
  - metadata: {creationTimestamp: '2026-12-25T09:47:21Z', generation: 1, name: db, namespace: team, resourceVersion: '623',
      uid: 86965373-e124-40fc-878f-5a71c7af2598}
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
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: server, graphmap.io/workload: serve}
      name: serve-server
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: b1a709ae-b46d-4db9-a970-580aa83d546c}
      resourceVersion: '425'
      uid: ce5dd9fd-f917-4a86-b9e7-b77e0094f696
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
      creationTimestamp: '2026-12-25T09:47:18Z'
      generation: 1
      labels: {app.kubernetes.io/managed-by: graphmap, graphmap.io/component: worker, graphmap.io/workload: serve}
      name: serve-worker
      namespace: team
      ownerReferences:
      - {apiVersion: graphmap.io/v1alpha1, controller: true, kind: WorkloadGraph, name: serve, uid: b1a709ae-b46d-4db9-a970-580aa83d546c}
      resourceVersion: '424'
      uid: d81c1ea9-e31f-4c4c-ac1a-020c41c54a1a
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
    metadata: {creationTimestamp: '2026-12-25T09:47:17Z', generation: 1, name: default, resourceVersion: '258', uid: d20e9f0c-761b-43a6-8928-a8d6476e15da}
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
      routing: ECMP
      switches:
      - {name: leaf-0}
      - {name: leaf-1}
      - {name: spine-0}
      - {name: spine-1}
    status:
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 8 of 8 nodes take workloads, observedGeneration: 1, reason: Ready,
        status: 'True', type: Ready}
      downLinks: []
      links: 12
      nodes: 8
      observedGeneration: 1
      problems: []
  workloadgraphs:
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: done, namespace: team, resourceVersion: '534',
      uid: c1d66bc7-2bbb-434c-81f6-e91ab27d82e5}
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
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'its pods have ended, and it holds nothing', observedGeneration: 1,
        reason: Finished, status: 'True', type: Placed}
      jobs:
      - {component: w, digest: 440f9b334fb9fa33, state: Complete}
      observedGeneration: 1
      phase: Finished
      waitingSince: '2026-12-25T09:47:21Z'
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 2, name: edited, namespace: team, resourceVersion: '459',
      uid: 65227bfe-71d9-48b1-ad3f-be7b7f89e23a}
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
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: "the edit waits: the best placement found needs 900G on link\
          \ node-0 \u2194 leaf-0, which has 19.5G of 25G free", observedGeneration: 2, reason: InsufficientBandwidth, status: 'False',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 2,
        reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 2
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
        placedAt: '2026-12-25T09:47:18Z'
        pods: {w-0: node-0, w-1: node-1}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:21Z', generation: 1, name: elastic, namespace: team, resourceVersion: '613',
      uid: ebfaa6ab-a3f7-40b7-8db5-cce738feaf08}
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
      - {lastTransitionTime: '2026-12-25T09:47:22Z', message: 'no place for w-2: there is no way to pack its 3 pods together
          onto the 2 nodes that have room for any of them', observedGeneration: 1, reason: InsufficientResources, status: 'False',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:22Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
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
        guarantee: heuristic
        oracle: search
        placedAt: '2026-12-25T09:47:22Z'
        pods: {w-0: node-4, w-1: node-0}
        released: []
        traffic:
        - {bandwidth: 200000000, from: w, pattern: Chain, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: extra, namespace: team, resourceVersion: '652',
      uid: 6ce6c93c-6c81-4f2b-a252-484a244298cc}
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
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 3 pods on 3 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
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
        placedAt: '2026-12-25T09:47:18Z'
        pods: {w-0: node-5, w-1: node-7, w-2: node-6}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:21Z', generation: 1, name: failed, namespace: team, resourceVersion: '671',
      uid: b41df464-933e-4251-aec4-0899bca931f8}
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
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', observedGeneration: 1, reason: Failed, status: 'True', type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:25Z', message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', observedGeneration: 1, reason: Failed, status: 'True', type: Failed}
      jobs:
      - {component: w, digest: 1bb31786ff033907, message: 'Job failed-w has failed: Job has reached the specified backoff
          limit', state: Failed}
      observedGeneration: 1
      phase: Finished
      waitingSince: '2026-12-25T09:47:25Z'
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata:
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {graphmap.io/inferred: 'true'}
      name: job-tune
      namespace: team
      ownerReferences:
      - {apiVersion: batch/v1, kind: Job, name: tune, uid: 9c9f98bc-a004-4049-ab3d-e59f43318a5f}
      resourceVersion: '632'
      uid: a97d6609-6348-49d8-9182-77dd26af6ca4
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
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: 4 pods on 4 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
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
        placedAt: '2026-12-25T09:47:21Z'
        pods: {rank-0: node-0, rank-1: node-1, rank-2: node-2, rank-3: node-3}
        released: []
        traffic:
        - {bandwidth: 1600000000, from: rank, groupSize: 2, pattern: Ring, to: rank}
        - {bandwidth: 400000000, from: rank, pattern: Chain, stride: 2, to: rank}
        trafficPolicy: Advise
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:24Z', generation: 1, name: preemptor, namespace: team, resourceVersion: '658',
      uid: 6d626bcd-bc1f-4b39-8518-6d58ea2cca3c}
    spec:
      components:
      - {name: w, replicas: 1}
      oracle: auto
    status:
      bound: 0/1
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:24Z', message: component w needs room for 1 pod of 1 example.com/fpga; there
          is room for 0 on its 8 eligible nodes (insufficient example.com/fpga on 8); it displaces team/victim, observedGeneration: 1,
        reason: InsufficientResources, status: 'False', type: Placed}
      nomination:
        evicted: true
        links: []
        nodes:
          node-6: {example.com/fpga: 1, pods: 1}
        priority: 100
        victims:
        - {graph: team/victim, placedAt: '2026-12-25T09:47:22Z', pods: 1, priority: 0}
      observedGeneration: 1
      phase: Pending
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: serve, namespace: team, resourceVersion: '458',
      uid: b1a709ae-b46d-4db9-a970-580aa83d546c}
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
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 9 pods on 8 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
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
        placedAt: '2026-12-25T09:47:18Z'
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
      creationTimestamp: '2026-12-25T09:47:21Z'
      generation: 1
      labels: {graphmap.io/inferred: 'true'}
      name: services
      namespace: team
      resourceVersion: '634'
      uid: ef046997-7e6a-45b0-84a4-baa809c7954f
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
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: 3 pods on 2 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:21Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
      observedGeneration: 1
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
        generation: 1
        guarantee: heuristic
        oracle: search
        placedAt: '2026-12-25T09:47:21Z'
        pods: {db-0: node-4, web-0: node-4, web-1: node-7}
        released: []
        traffic:
        - {from: web, pattern: AllToAll, to: db, totalBandwidth: 20000000}
        trafficPolicy: Advise
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: spare, namespace: team, resourceVersion: '474',
      uid: ead6911e-f33e-40d2-a920-0668dc9ad2ea}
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
      - {lastTransitionTime: '2026-12-25T09:47:19Z', message: 3 pods on 3 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:19Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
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
        placedAt: '2026-12-25T09:47:18Z'
        pods: {w-0: node-4, w-1: node-5, w-2: node-7}
        released: []
        traffic:
        - {bandwidth: 1000000000, from: w, pattern: AllToAll, to: w}
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: train, namespace: team, resourceVersion: '482',
      uid: 79ce74d2-d8b8-40c1-8ca8-d8e0e30d927b}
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
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 6 pods on 5 nodes, observedGeneration: 1, reason: Placed, status: 'True',
        type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'nothing needs pinning: routing is ECMP', observedGeneration: 1,
        reason: NothingToPin, status: 'True', type: PathsPinned}
      jobs:
      - {component: loader, digest: ede02a93ab2855ec, state: Active}
      - {component: rank, digest: ede02a93ab2855ec, state: Active}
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
        placedAt: '2026-12-25T09:47:18Z'
        pods: {loader-0: node-3, rank-0: node-0, rank-1: node-2, rank-2: node-3, rank-3: node-1, rank-4: node-6}
        released: []
        traffic:
        - {from: rank, pattern: Ring, to: rank, totalBandwidth: 10000000000}
        - {bandwidth: 300000000, from: loader, pattern: Paired, to: rank}
      whole: true
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:21Z', generation: 1, name: victim, namespace: team, resourceVersion: '659',
      uid: e84de608-f191-4819-8c80-546ca68524e5}
    spec:
      components:
      - name: w
        replicas: 1
        requests: {example.com/fpga: '1'}
      oracle: auto
    status:
      bound: 0/1
      conditions:
      - {lastTransitionTime: '2026-12-25T09:47:25Z', message: component w needs room for 1 pod of 1 example.com/fpga; there
          is room for 0 on its 8 eligible nodes (insufficient example.com/fpga on 8); some room is held for a workload that
          preempts others, observedGeneration: 1, reason: InsufficientResources, status: 'False', type: Placed}
      - {lastTransitionTime: '2026-12-25T09:47:25Z', message: 'displaced by team/preemptor, whose priority is 100; it had
          0', observedGeneration: 1, reason: Preempted, status: 'True', type: Preempted}
      observedGeneration: 1
      phase: Pending
      whole: false
  - apiVersion: graphmap.io/v1alpha1
    kind: WorkloadGraph
    metadata: {creationTimestamp: '2026-12-25T09:47:18Z', generation: 1, name: waiting, namespace: team, resourceVersion: '305',
      uid: cf1375eb-7be3-46ee-aca6-49edabec17fc}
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
      - {lastTransitionTime: '2026-12-25T09:47:18Z', message: 'component w needs room for 2 pods of 1 cpu, 1 example.com/gpu,
          1Gi memory; there is room for 1 on its 8 eligible nodes (insufficient example.com/gpu on 8)', observedGeneration: 1,
        reason: InsufficientResources, status: 'False', type: Placed}
      observedGeneration: 1
      phase: Pending
      whole: false
