# Generated from graphmap/spec/ by `python -m hack.generate_crds`. Edit the models, not this file.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: workloadgraphs.graphmap.io
spec:
  group: graphmap.io
  scope: Namespaced
  names:
    kind: WorkloadGraph
    plural: workloadgraphs
    shortNames:
    - wg
    singular: workloadgraph
    categories:
    - graphmap
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Phase
      type: string
      jsonPath: .status.phase
    - name: Bound
      type: string
      jsonPath: .status.bound
    - name: Reason
      type: string
      jsonPath: .status.conditions[?(@.type=="Placed")].reason
    - name: Oracle
      type: string
      jsonPath: .status.placement.oracle
      priority: 1
    - name: Pinned
      type: string
      jsonPath: .status.conditions[?(@.type=="PathsPinned")].status
      priority: 1
    - name: Message
      type: string
      jsonPath: .status.conditions[?(@.type=="Placed")].message
      priority: 1
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: A workload that GraphMap places whole, so that the busiest link stays as idle as it can.
        type: object
        required:
        - spec
        properties:
          apiVersion:
            type: string
          kind:
            type: string
          metadata:
            type: object
          spec:
            description: Pods that are placed together, and the traffic between them.
            properties:
              duration:
                description: How long it is expected to run once placed, such as `90m`, `1h30m` or `2d`. Omitted means indefinite.
                  A workload that runs longer is not stopped.
                maxLength: 32
                pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h|d))+$
                type: string
                x-kubernetes-validations:
                - message: must be more than 0
                  rule: self.matches('[1-9]')
              components:
                description: Groups of pods that have the same role and size.
                items:
                  properties:
                    name:
                      description: The value of its pods' `graphmap.io/component` label.
                      maxLength: 63
                      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                      type: string
                    replicas:
                      description: How many pods are placed together. Pods beyond these get extra slots.
                      default: 1
                      maxLength: 32
                      maximum: 999999999
                      minimum: 1
                      pattern: ^[1-9][0-9]{0,8}$
                      x-kubernetes-int-or-string: true
                    minReplicas:
                      description: If given, only this many are placed together. Each other pod is placed when it comes, if
                        it fits.
                      minimum: 0
                      type: integer
                    selector:
                      description: Picks its pods among those of the namespace that name GraphMap as their scheduler and have
                        no `graphmap.io/workload` label. If several graphs match a pod, the oldest written one gets it.
                      properties:
                        matchLabels:
                          description: Labels that a pod must have.
                          type: object
                          additionalProperties:
                            type: string
                        matchExpressions:
                          description: Requirements on a pod's labels. A pod must meet all of them, and also have `matchLabels`.
                          items:
                            properties:
                              key:
                                description: The key of the pod label that the requirement applies to.
                                maxLength: 317
                                pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                                type: string
                              operator:
                                description: 'How the label is tested: against `values`, or only for whether it exists.'
                                enum:
                                - In
                                - NotIn
                                - Exists
                                - DoesNotExist
                                type: string
                              values:
                                description: The values that `In` and `NotIn` compare the label with.
                                items:
                                  type: string
                                type: array
                            required:
                            - key
                            - operator
                            type: object
                            x-kubernetes-validations:
                            - message: In and NotIn need values, and Exists and DoesNotExist take none
                              rule: (has(self.values) && size(self.values) > 0) == self.operator.endsWith('In')
                          maxItems: 32
                          type: array
                      type: object
                    indexes:
                      description: How the pods that `selector` picks are numbered. The first rule that matches a pod gives
                        its index. Omitted means by the usual index labels.
                      items:
                        properties:
                          matchLabels:
                            description: The labels that a pod must have for this rule to give its index.
                            type: object
                            additionalProperties:
                              type: string
                          offset:
                            description: The number that is added to the sum from `factors` to give the pod's index.
                            default: 0
                            type: integer
                          factors:
                            description: A factor for each pod label that holds a number. The index is `offset` plus each
                              number times its factor.
                            type: object
                            additionalProperties:
                              type: integer
                        type: object
                      maxItems: 256
                      type: array
                    template:
                      description: A pod template, if GraphMap is to run the pods. Without one, some other controller makes
                        them.
                      properties:
                        metadata:
                          properties:
                            name:
                              type: string
                            namespace:
                              type: string
                            labels:
                              type: object
                              additionalProperties:
                                type: string
                            annotations:
                              type: object
                              additionalProperties:
                                type: string
                          type: object
                          x-kubernetes-preserve-unknown-fields: true
                        spec:
                          properties:
                            containers:
                              items:
                                properties:
                                  name:
                                    type: string
                                  resources:
                                    properties:
                                      requests:
                                        type: object
                                        additionalProperties:
                                          maxItems: 0
                                          maxLength: 32
                                          maxProperties: 0
                                          maximum: 1000000000000000
                                          minItems: 1
                                          minProperties: 1
                                          minimum: 0
                                          not:
                                            enum:
                                            - true
                                            - false
                                          pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                          x-kubernetes-preserve-unknown-fields: true
                                      limits:
                                        type: object
                                        additionalProperties:
                                          maxItems: 0
                                          maxLength: 32
                                          maxProperties: 0
                                          maximum: 1000000000000000
                                          minItems: 1
                                          minProperties: 1
                                          minimum: 0
                                          not:
                                            enum:
                                            - true
                                            - false
                                          pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                          x-kubernetes-preserve-unknown-fields: true
                                    type: object
                                    x-kubernetes-preserve-unknown-fields: true
                                  ports:
                                    items:
                                      properties:
                                        containerPort:
                                          type: integer
                                        hostPort:
                                          type: integer
                                        hostIP:
                                          type: string
                                        protocol:
                                          type: string
                                      type: object
                                      x-kubernetes-preserve-unknown-fields: true
                                    type: array
                                type: object
                                x-kubernetes-preserve-unknown-fields: true
                              minItems: 1
                              type: array
                            initContainers:
                              items:
                                properties:
                                  name:
                                    type: string
                                  resources:
                                    properties:
                                      requests:
                                        type: object
                                        additionalProperties:
                                          maxItems: 0
                                          maxLength: 32
                                          maxProperties: 0
                                          maximum: 1000000000000000
                                          minItems: 1
                                          minProperties: 1
                                          minimum: 0
                                          not:
                                            enum:
                                            - true
                                            - false
                                          pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                          x-kubernetes-preserve-unknown-fields: true
                                      limits:
                                        type: object
                                        additionalProperties:
                                          maxItems: 0
                                          maxLength: 32
                                          maxProperties: 0
                                          maximum: 1000000000000000
                                          minItems: 1
                                          minProperties: 1
                                          minimum: 0
                                          not:
                                            enum:
                                            - true
                                            - false
                                          pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                          x-kubernetes-preserve-unknown-fields: true
                                    type: object
                                    x-kubernetes-preserve-unknown-fields: true
                                  ports:
                                    items:
                                      properties:
                                        containerPort:
                                          type: integer
                                        hostPort:
                                          type: integer
                                        hostIP:
                                          type: string
                                        protocol:
                                          type: string
                                      type: object
                                      x-kubernetes-preserve-unknown-fields: true
                                    type: array
                                type: object
                                x-kubernetes-preserve-unknown-fields: true
                              type: array
                            resources:
                              properties:
                                requests:
                                  type: object
                                  additionalProperties:
                                    maxItems: 0
                                    maxLength: 32
                                    maxProperties: 0
                                    maximum: 1000000000000000
                                    minItems: 1
                                    minProperties: 1
                                    minimum: 0
                                    not:
                                      enum:
                                      - true
                                      - false
                                    pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                    x-kubernetes-preserve-unknown-fields: true
                                limits:
                                  type: object
                                  additionalProperties:
                                    maxItems: 0
                                    maxLength: 32
                                    maxProperties: 0
                                    maximum: 1000000000000000
                                    minItems: 1
                                    minProperties: 1
                                    minimum: 0
                                    not:
                                      enum:
                                      - true
                                      - false
                                    pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                    x-kubernetes-preserve-unknown-fields: true
                              type: object
                              x-kubernetes-preserve-unknown-fields: true
                            overhead:
                              type: object
                              additionalProperties:
                                maxItems: 0
                                maxLength: 32
                                maxProperties: 0
                                maximum: 1000000000000000
                                minItems: 1
                                minProperties: 1
                                minimum: 0
                                not:
                                  enum:
                                  - true
                                  - false
                                pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                                x-kubernetes-preserve-unknown-fields: true
                            resourceClaims:
                              items:
                                properties:
                                  resourceClaimName:
                                    type: string
                                  resourceClaimTemplateName:
                                    type: string
                                type: object
                                x-kubernetes-preserve-unknown-fields: true
                              type: array
                            nodeName:
                              type: string
                            nodeSelector:
                              type: object
                              additionalProperties:
                                type: string
                            affinity:
                              properties:
                                nodeAffinity:
                                  properties:
                                    requiredDuringSchedulingIgnoredDuringExecution:
                                      properties:
                                        nodeSelectorTerms:
                                          items:
                                            properties:
                                              matchExpressions:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                              matchFields:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                            type: object
                                            x-kubernetes-preserve-unknown-fields: true
                                          type: array
                                      required:
                                      - nodeSelectorTerms
                                      type: object
                                      x-kubernetes-preserve-unknown-fields: true
                                  type: object
                                  x-kubernetes-preserve-unknown-fields: true
                                podAffinity:
                                  properties:
                                    requiredDuringSchedulingIgnoredDuringExecution:
                                      items:
                                        properties:
                                          topologyKey:
                                            type: string
                                          labelSelector:
                                            properties:
                                              matchLabels:
                                                type: object
                                                additionalProperties:
                                                  type: string
                                              matchExpressions:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                            type: object
                                            x-kubernetes-preserve-unknown-fields: true
                                          namespaceSelector:
                                            properties:
                                              matchLabels:
                                                type: object
                                                additionalProperties:
                                                  type: string
                                              matchExpressions:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                            type: object
                                            x-kubernetes-preserve-unknown-fields: true
                                          namespaces:
                                            items:
                                              type: string
                                            type: array
                                          matchLabelKeys:
                                            items:
                                              type: string
                                            type: array
                                          mismatchLabelKeys:
                                            items:
                                              type: string
                                            type: array
                                        required:
                                        - topologyKey
                                        type: object
                                        x-kubernetes-preserve-unknown-fields: true
                                      type: array
                                  type: object
                                  x-kubernetes-preserve-unknown-fields: true
                                podAntiAffinity:
                                  properties:
                                    requiredDuringSchedulingIgnoredDuringExecution:
                                      items:
                                        properties:
                                          topologyKey:
                                            type: string
                                          labelSelector:
                                            properties:
                                              matchLabels:
                                                type: object
                                                additionalProperties:
                                                  type: string
                                              matchExpressions:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                            type: object
                                            x-kubernetes-preserve-unknown-fields: true
                                          namespaceSelector:
                                            properties:
                                              matchLabels:
                                                type: object
                                                additionalProperties:
                                                  type: string
                                              matchExpressions:
                                                items:
                                                  properties:
                                                    key:
                                                      type: string
                                                    operator:
                                                      enum:
                                                      - In
                                                      - NotIn
                                                      - Exists
                                                      - DoesNotExist
                                                      - Gt
                                                      - Lt
                                                      type: string
                                                    values:
                                                      items:
                                                        type: string
                                                      type: array
                                                  required:
                                                  - key
                                                  - operator
                                                  type: object
                                                  x-kubernetes-preserve-unknown-fields: true
                                                type: array
                                            type: object
                                            x-kubernetes-preserve-unknown-fields: true
                                          namespaces:
                                            items:
                                              type: string
                                            type: array
                                          matchLabelKeys:
                                            items:
                                              type: string
                                            type: array
                                          mismatchLabelKeys:
                                            items:
                                              type: string
                                            type: array
                                        required:
                                        - topologyKey
                                        type: object
                                        x-kubernetes-preserve-unknown-fields: true
                                      type: array
                                  type: object
                                  x-kubernetes-preserve-unknown-fields: true
                              type: object
                              x-kubernetes-preserve-unknown-fields: true
                            tolerations:
                              items:
                                properties:
                                  key:
                                    type: string
                                  operator:
                                    type: string
                                  value:
                                    type: string
                                  effect:
                                    type: string
                                type: object
                                x-kubernetes-preserve-unknown-fields: true
                              type: array
                            hostNetwork:
                              type: boolean
                            restartPolicy:
                              type: string
                            schedulerName:
                              type: string
                            priority:
                              type: integer
                          required:
                          - containers
                          type: object
                          x-kubernetes-preserve-unknown-fields: true
                      required:
                      - spec
                      type: object
                      x-kubernetes-preserve-unknown-fields: true
                    requests:
                      description: What each pod will request, so that planning can start before the pods exist. A template
                        or real pods override it.
                      type: object
                      additionalProperties:
                        maxItems: 0
                        maxLength: 32
                        maxProperties: 0
                        maximum: 1000000000000000
                        minItems: 1
                        minProperties: 1
                        minimum: 0
                        not:
                          enum:
                          - true
                          - false
                        pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                        x-kubernetes-preserve-unknown-fields: true
                    nodeSelector:
                      description: Labels that the pods' nodes must have, besides what the pods themselves require.
                      type: object
                      additionalProperties:
                        type: string
                    maxPerNode:
                      description: The most pods of this component that one node may hold.
                      maxLength: 32
                      maximum: 999999999
                      minimum: 1
                      pattern: ^[1-9][0-9]{0,8}$
                      x-kubernetes-int-or-string: true
                    preferSeparateNodes:
                      description: Whether to put as few of its pods on one node as the free room allows.
                      type: boolean
                    spread:
                      description: 'Where its pods prefer to go, in place of `preferSeparateNodes`. zone: to separate nodes,
                        in at least two zones. node: to separate nodes. none: to as few nodes as hold them, but at least two.'
                      enum:
                      - zone
                      - node
                      - none
                      type: string
                    tolerations:
                      description: What its pods will tolerate, so that planning can start before they exist. A template or
                        real pods override it.
                      items:
                        properties:
                          key:
                            description: The taint's key. Omitted means every key.
                            type: string
                          operator:
                            description: '`Equal` tolerates only a taint with this `value`, and `Exists` one with any value.
                              Omitted means `Equal`.'
                            enum:
                            - Equal
                            - Exists
                            type: string
                          value:
                            description: The taint's value.
                            type: string
                          effect:
                            description: The taint's effect. Omitted means every effect.
                            type: string
                        type: object
                      type: array
                    movable:
                      description: If given, it holds for this component in place of the graph's `movable`.
                      type: boolean
                    unsupported:
                      description: 'In an inferred graph: what the source requires of these pods that GraphMap cannot follow.
                        They get no node.'
                      maxLength: 1024
                      minLength: 1
                      type: string
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: minReplicas must not be more than replicas
                    rule: '!has(self.minReplicas) || self.minReplicas <= int(self.replicas)'
                maxItems: 256
                minItems: 1
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
              traffic:
                description: Which pods exchange traffic. Entries that name the same pod pair add up. Pods on one node use
                  no link.
                items:
                  properties:
                    from:
                      description: A component. The order of the two matters only if `direction` is `OneWay`.
                      maxLength: 63
                      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                      type: string
                    to:
                      description: Another component, or the same one.
                      maxLength: 63
                      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                      type: string
                    bandwidth:
                      description: Bits per second for each pod pair, such as `500M`.
                      maxLength: 32
                      maximum: 1000000000000000
                      minimum: 0
                      pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                      x-kubernetes-int-or-string: true
                      x-kubernetes-validations:
                      - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or
                          10GB) or 500M (not 500m)'
                        rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                          || self.endsWith(''B''))'
                    totalBandwidth:
                      description: Bits per second, split evenly over the pod pairs. Give this or `bandwidth`.
                      maxLength: 32
                      maximum: 1000000000000000
                      minimum: 0
                      pattern: ^\+?([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                      x-kubernetes-int-or-string: true
                      x-kubernetes-validations:
                      - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or
                          10GB) or 500M (not 500m)'
                        rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                          || self.endsWith(''B''))'
                    pattern:
                      description: '`AllToAll`: every pair once. `Ring`: each pod and the next, and the last and the first.
                        `Chain`: a ring that is not closed. Over two components, both run through the pods of `from` and then
                        those of `to`. `Paired`: pod i of the larger component and pod floor(i * few / many) of the smaller.'
                      enum:
                      - AllToAll
                      - Ring
                      - Paired
                      - Chain
                      type: string
                      default: AllToAll
                    groupSize:
                      description: Within one component, applies the pattern to each run of this many consecutive pods.
                      maximum: 4096
                      minimum: 1
                      type: integer
                    stride:
                      description: Within one component, applies the pattern to each set of pods i, i + stride, i + 2 * stride
                        and so on. With `groupSize`, the sets are taken within each run.
                      maximum: 4096
                      minimum: 1
                      type: integer
                    direction:
                      description: '`Both`, the default: each pair''s bandwidth is held in both directions. `OneWay`: it goes
                        from `from` to `to`, and in a ring or a chain from each pod to the next. With `AllToAll` in one component,
                        each pod sends to each.'
                      enum:
                      - Both
                      - OneWay
                      type: string
                    trafficDistribution:
                      description: 'If `from` calls `to` through a Service, how that routes: `PreferSameZone` and `PreferSameNode`
                        as in its field of this name, `Local` for its `internalTrafficPolicy`, or `Auto` for its topology
                        mode. Each pod of `from` then has its traffic with the pods of `to` that the Service gives it. This
                        needs `trafficPolicy: Advise`.'
                      enum:
                      - PreferSameZone
                      - PreferSameNode
                      - Local
                      - Auto
                      type: string
                  required:
                  - from
                  - to
                  type: object
                  x-kubernetes-validations:
                  - message: give exactly one of bandwidth (for each pod pair) and totalBandwidth (split over the pairs)
                    rule: has(self.bandwidth) != has(self.totalBandwidth)
                  - message: 'groupSize and stride divide one component: from and to must be the same'
                    rule: '!(has(self.groupSize) || has(self.stride)) || self.from == self.to'
                  - message: 'Paired joins two components: from and to must differ'
                    rule: self.pattern != 'Paired' || self.from != self.to
                  - message: 'trafficDistribution is for calls between two components: from and to must differ'
                    rule: '!has(self.trafficDistribution) || self.from != self.to'
                maxItems: 2048
                type: array
              trafficPolicy:
                description: '`Reserve`, the default: the traffic is reserved on the links, and the graph waits if that would
                  pass `maxCongestion`. `Advise`: it steers this placement and later ones, but reserves nothing and makes
                  no graph wait.'
                enum:
                - Reserve
                - Advise
                type: string
              within:
                description: A node label, such as a rack's. All pods are placed on nodes that have one and the same value
                  of it. This is short for an entry of `domains` with only that label.
                maxLength: 317
                pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                type: string
              domains:
                description: Which pods share a topology domain, such as a rack. All required rules hold at once, so they
                  can be nested. Of the preferred rules, an earlier one comes first.
                items:
                  properties:
                    label:
                      description: A node label. The nodes that have one value of it are a domain. `graphmap.io/tier-1` stands
                        for the Substrate's lowest switches, and `graphmap.io/tier-2` for the next. `graphmap.io/smallest`
                        stands for a node, an NVLink domain or a tier, whichever is the first to hold a group.
                      maxLength: 317
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                      type: string
                    components:
                      description: The components whose pods the rule is about, counted in this order. Omitted means all.
                      items:
                        maxLength: 63
                        pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                        type: string
                      maxItems: 256
                      type: array
                    groupSize:
                      description: Each run of this many pods is a group, and the last may be shorter. Omitted means that
                        all are one group.
                      maximum: 4096
                      minimum: 1
                      type: integer
                    offset:
                      description: The rule leaves out this many pods at the start.
                      maximum: 4096
                      minimum: 0
                      type: integer
                    count:
                      description: The rule is about only this many pods.
                      maximum: 4096
                      minimum: 1
                      type: integer
                    mode:
                      description: '`Required`: the graph waits until each group has a domain. `Preferred`: a group that fits
                        in none tries the Substrate''s wider tiers, and is otherwise free.'
                      enum:
                      - Required
                      - Preferred
                      type: string
                      default: Required
                    exclusive:
                      description: Whether each group has a domain that no other group of this rule has.
                      type: boolean
                    name:
                      description: Exclusive rules that have the same name and label also keep their groups apart from each
                        other's.
                      maxLength: 63
                      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                      type: string
                    near:
                      description: Picks other graphs' pods in the namespace. Each group prefers a domain that has one of
                        them.
                      properties:
                        matchLabels:
                          description: Labels that a pod must have.
                          type: object
                          additionalProperties:
                            type: string
                        matchExpressions:
                          description: Requirements on a pod's labels. A pod must meet all of them, and also have `matchLabels`.
                          items:
                            properties:
                              key:
                                description: The key of the pod label that the requirement applies to.
                                maxLength: 317
                                pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                                type: string
                              operator:
                                description: 'How the label is tested: against `values`, or only for whether it exists.'
                                enum:
                                - In
                                - NotIn
                                - Exists
                                - DoesNotExist
                                type: string
                              values:
                                description: The values that `In` and `NotIn` compare the label with.
                                items:
                                  type: string
                                type: array
                            required:
                            - key
                            - operator
                            type: object
                            x-kubernetes-validations:
                            - message: In and NotIn need values, and Exists and DoesNotExist take none
                              rule: (has(self.values) && size(self.values) > 0) == self.operator.endsWith('In')
                          maxItems: 32
                          type: array
                      type: object
                  required:
                  - label
                  type: object
                  x-kubernetes-validations:
                  - message: '`near` and the label graphmap.io/smallest need mode: Preferred'
                    rule: self.mode == 'Preferred' || !has(self.near) && self.label != 'graphmap.io/smallest'
                maxItems: 3072
                type: array
              whenIncomplete:
                description: 'What to do when a running gang has lost a pod and there is no node for it. `Wait`, the default:
                  keep the others running. `Restart`: after the gang timeout, evict them all if the whole gang fits elsewhere.'
                enum:
                - Wait
                - Restart
                type: string
              oracle:
                description: 'The method that places it: `star`, `tree`, `clique`, `exact` or `search`. `auto` picks the best
                  that applies.'
                default: auto
                enum:
                - auto
                - star
                - tree
                - clique
                - exact
                - search
                type: string
              movable:
                description: Whether an operator with `--rebalance` may evict running pods, one at a time, to relieve a busy
                  link. Omitted means that it may not.
                type: boolean
            required:
            - components
            type: object
            x-kubernetes-validations:
            - message: 'traffic names an unknown component: each `from` must be the name of one of the components'
              rule: '!has(self.traffic) || sets.contains(self.components.map(c, c.name), self.traffic.map(t, t.from))'
            - message: 'traffic names an unknown component: each `to` must be the name of one of the components'
              rule: '!has(self.traffic) || sets.contains(self.components.map(c, c.name), self.traffic.map(t, t.to))'
            - message: 'trafficDistribution needs trafficPolicy: Advise, as a Service decides which links such traffic uses'
              rule: '!has(self.traffic) || has(self.trafficPolicy) && self.trafficPolicy == ''Advise'' || self.traffic.all(t,
                !has(t.trafficDistribution))'
            - message: 'domains names an unknown component: each must be the name of one of the components'
              rule: '!has(self.domains) || [self.components].map(c, {?c[?0].name.orValue(''''): c[?0].replicas, ?c[?1].name.orValue(''''):
                c[?1].replicas, ?c[?2].name.orValue(''''): c[?2].replicas, ?c[?3].name.orValue(''''): c[?3].replicas, ?c[?4].name.orValue(''''):
                c[?4].replicas, ?c[?5].name.orValue(''''): c[?5].replicas, ?c[?6].name.orValue(''''): c[?6].replicas, ?c[?7].name.orValue(''''):
                c[?7].replicas, ?c[?8].name.orValue(''''): c[?8].replicas, ?c[?9].name.orValue(''''): c[?9].replicas, ?c[?10].name.orValue(''''):
                c[?10].replicas, ?c[?11].name.orValue(''''): c[?11].replicas, ?c[?12].name.orValue(''''): c[?12].replicas,
                ?c[?13].name.orValue(''''): c[?13].replicas, ?c[?14].name.orValue(''''): c[?14].replicas, ?c[?15].name.orValue(''''):
                c[?15].replicas, ?c[?16].name.orValue(''''): c[?16].replicas, ?c[?17].name.orValue(''''): c[?17].replicas,
                ?c[?18].name.orValue(''''): c[?18].replicas, ?c[?19].name.orValue(''''): c[?19].replicas, ?c[?20].name.orValue(''''):
                c[?20].replicas, ?c[?21].name.orValue(''''): c[?21].replicas, ?c[?22].name.orValue(''''): c[?22].replicas,
                ?c[?23].name.orValue(''''): c[?23].replicas, ?c[?24].name.orValue(''''): c[?24].replicas, ?c[?25].name.orValue(''''):
                c[?25].replicas, ?c[?26].name.orValue(''''): c[?26].replicas, ?c[?27].name.orValue(''''): c[?27].replicas,
                ?c[?28].name.orValue(''''): c[?28].replicas, ?c[?29].name.orValue(''''): c[?29].replicas, ?c[?30].name.orValue(''''):
                c[?30].replicas, ?c[?31].name.orValue(''''): c[?31].replicas, ?c[?32].name.orValue(''''): c[?32].replicas,
                ?c[?33].name.orValue(''''): c[?33].replicas, ?c[?34].name.orValue(''''): c[?34].replicas, ?c[?35].name.orValue(''''):
                c[?35].replicas, ?c[?36].name.orValue(''''): c[?36].replicas, ?c[?37].name.orValue(''''): c[?37].replicas,
                ?c[?38].name.orValue(''''): c[?38].replicas, ?c[?39].name.orValue(''''): c[?39].replicas, ?c[?40].name.orValue(''''):
                c[?40].replicas, ?c[?41].name.orValue(''''): c[?41].replicas, ?c[?42].name.orValue(''''): c[?42].replicas,
                ?c[?43].name.orValue(''''): c[?43].replicas, ?c[?44].name.orValue(''''): c[?44].replicas, ?c[?45].name.orValue(''''):
                c[?45].replicas, ?c[?46].name.orValue(''''): c[?46].replicas, ?c[?47].name.orValue(''''): c[?47].replicas,
                ?c[?48].name.orValue(''''): c[?48].replicas, ?c[?49].name.orValue(''''): c[?49].replicas, ?c[?50].name.orValue(''''):
                c[?50].replicas, ?c[?51].name.orValue(''''): c[?51].replicas, ?c[?52].name.orValue(''''): c[?52].replicas,
                ?c[?53].name.orValue(''''): c[?53].replicas, ?c[?54].name.orValue(''''): c[?54].replicas, ?c[?55].name.orValue(''''):
                c[?55].replicas, ?c[?56].name.orValue(''''): c[?56].replicas, ?c[?57].name.orValue(''''): c[?57].replicas,
                ?c[?58].name.orValue(''''): c[?58].replicas, ?c[?59].name.orValue(''''): c[?59].replicas, ?c[?60].name.orValue(''''):
                c[?60].replicas, ?c[?61].name.orValue(''''): c[?61].replicas, ?c[?62].name.orValue(''''): c[?62].replicas,
                ?c[?63].name.orValue(''''): c[?63].replicas, ?c[?64].name.orValue(''''): c[?64].replicas, ?c[?65].name.orValue(''''):
                c[?65].replicas, ?c[?66].name.orValue(''''): c[?66].replicas, ?c[?67].name.orValue(''''): c[?67].replicas,
                ?c[?68].name.orValue(''''): c[?68].replicas, ?c[?69].name.orValue(''''): c[?69].replicas, ?c[?70].name.orValue(''''):
                c[?70].replicas, ?c[?71].name.orValue(''''): c[?71].replicas, ?c[?72].name.orValue(''''): c[?72].replicas,
                ?c[?73].name.orValue(''''): c[?73].replicas, ?c[?74].name.orValue(''''): c[?74].replicas, ?c[?75].name.orValue(''''):
                c[?75].replicas, ?c[?76].name.orValue(''''): c[?76].replicas, ?c[?77].name.orValue(''''): c[?77].replicas,
                ?c[?78].name.orValue(''''): c[?78].replicas, ?c[?79].name.orValue(''''): c[?79].replicas, ?c[?80].name.orValue(''''):
                c[?80].replicas, ?c[?81].name.orValue(''''): c[?81].replicas, ?c[?82].name.orValue(''''): c[?82].replicas,
                ?c[?83].name.orValue(''''): c[?83].replicas, ?c[?84].name.orValue(''''): c[?84].replicas, ?c[?85].name.orValue(''''):
                c[?85].replicas, ?c[?86].name.orValue(''''): c[?86].replicas, ?c[?87].name.orValue(''''): c[?87].replicas,
                ?c[?88].name.orValue(''''): c[?88].replicas, ?c[?89].name.orValue(''''): c[?89].replicas, ?c[?90].name.orValue(''''):
                c[?90].replicas, ?c[?91].name.orValue(''''): c[?91].replicas, ?c[?92].name.orValue(''''): c[?92].replicas,
                ?c[?93].name.orValue(''''): c[?93].replicas, ?c[?94].name.orValue(''''): c[?94].replicas, ?c[?95].name.orValue(''''):
                c[?95].replicas, ?c[?96].name.orValue(''''): c[?96].replicas, ?c[?97].name.orValue(''''): c[?97].replicas,
                ?c[?98].name.orValue(''''): c[?98].replicas, ?c[?99].name.orValue(''''): c[?99].replicas, ?c[?100].name.orValue(''''):
                c[?100].replicas, ?c[?101].name.orValue(''''): c[?101].replicas, ?c[?102].name.orValue(''''): c[?102].replicas,
                ?c[?103].name.orValue(''''): c[?103].replicas, ?c[?104].name.orValue(''''): c[?104].replicas, ?c[?105].name.orValue(''''):
                c[?105].replicas, ?c[?106].name.orValue(''''): c[?106].replicas, ?c[?107].name.orValue(''''): c[?107].replicas,
                ?c[?108].name.orValue(''''): c[?108].replicas, ?c[?109].name.orValue(''''): c[?109].replicas, ?c[?110].name.orValue(''''):
                c[?110].replicas, ?c[?111].name.orValue(''''): c[?111].replicas, ?c[?112].name.orValue(''''): c[?112].replicas,
                ?c[?113].name.orValue(''''): c[?113].replicas, ?c[?114].name.orValue(''''): c[?114].replicas, ?c[?115].name.orValue(''''):
                c[?115].replicas, ?c[?116].name.orValue(''''): c[?116].replicas, ?c[?117].name.orValue(''''): c[?117].replicas,
                ?c[?118].name.orValue(''''): c[?118].replicas, ?c[?119].name.orValue(''''): c[?119].replicas, ?c[?120].name.orValue(''''):
                c[?120].replicas, ?c[?121].name.orValue(''''): c[?121].replicas, ?c[?122].name.orValue(''''): c[?122].replicas,
                ?c[?123].name.orValue(''''): c[?123].replicas, ?c[?124].name.orValue(''''): c[?124].replicas, ?c[?125].name.orValue(''''):
                c[?125].replicas, ?c[?126].name.orValue(''''): c[?126].replicas, ?c[?127].name.orValue(''''): c[?127].replicas,
                ?c[?128].name.orValue(''''): c[?128].replicas, ?c[?129].name.orValue(''''): c[?129].replicas, ?c[?130].name.orValue(''''):
                c[?130].replicas, ?c[?131].name.orValue(''''): c[?131].replicas, ?c[?132].name.orValue(''''): c[?132].replicas,
                ?c[?133].name.orValue(''''): c[?133].replicas, ?c[?134].name.orValue(''''): c[?134].replicas, ?c[?135].name.orValue(''''):
                c[?135].replicas, ?c[?136].name.orValue(''''): c[?136].replicas, ?c[?137].name.orValue(''''): c[?137].replicas,
                ?c[?138].name.orValue(''''): c[?138].replicas, ?c[?139].name.orValue(''''): c[?139].replicas, ?c[?140].name.orValue(''''):
                c[?140].replicas, ?c[?141].name.orValue(''''): c[?141].replicas, ?c[?142].name.orValue(''''): c[?142].replicas,
                ?c[?143].name.orValue(''''): c[?143].replicas, ?c[?144].name.orValue(''''): c[?144].replicas, ?c[?145].name.orValue(''''):
                c[?145].replicas, ?c[?146].name.orValue(''''): c[?146].replicas, ?c[?147].name.orValue(''''): c[?147].replicas,
                ?c[?148].name.orValue(''''): c[?148].replicas, ?c[?149].name.orValue(''''): c[?149].replicas, ?c[?150].name.orValue(''''):
                c[?150].replicas, ?c[?151].name.orValue(''''): c[?151].replicas, ?c[?152].name.orValue(''''): c[?152].replicas,
                ?c[?153].name.orValue(''''): c[?153].replicas, ?c[?154].name.orValue(''''): c[?154].replicas, ?c[?155].name.orValue(''''):
                c[?155].replicas, ?c[?156].name.orValue(''''): c[?156].replicas, ?c[?157].name.orValue(''''): c[?157].replicas,
                ?c[?158].name.orValue(''''): c[?158].replicas, ?c[?159].name.orValue(''''): c[?159].replicas, ?c[?160].name.orValue(''''):
                c[?160].replicas, ?c[?161].name.orValue(''''): c[?161].replicas, ?c[?162].name.orValue(''''): c[?162].replicas,
                ?c[?163].name.orValue(''''): c[?163].replicas, ?c[?164].name.orValue(''''): c[?164].replicas, ?c[?165].name.orValue(''''):
                c[?165].replicas, ?c[?166].name.orValue(''''): c[?166].replicas, ?c[?167].name.orValue(''''): c[?167].replicas,
                ?c[?168].name.orValue(''''): c[?168].replicas, ?c[?169].name.orValue(''''): c[?169].replicas, ?c[?170].name.orValue(''''):
                c[?170].replicas, ?c[?171].name.orValue(''''): c[?171].replicas, ?c[?172].name.orValue(''''): c[?172].replicas,
                ?c[?173].name.orValue(''''): c[?173].replicas, ?c[?174].name.orValue(''''): c[?174].replicas, ?c[?175].name.orValue(''''):
                c[?175].replicas, ?c[?176].name.orValue(''''): c[?176].replicas, ?c[?177].name.orValue(''''): c[?177].replicas,
                ?c[?178].name.orValue(''''): c[?178].replicas, ?c[?179].name.orValue(''''): c[?179].replicas, ?c[?180].name.orValue(''''):
                c[?180].replicas, ?c[?181].name.orValue(''''): c[?181].replicas, ?c[?182].name.orValue(''''): c[?182].replicas,
                ?c[?183].name.orValue(''''): c[?183].replicas, ?c[?184].name.orValue(''''): c[?184].replicas, ?c[?185].name.orValue(''''):
                c[?185].replicas, ?c[?186].name.orValue(''''): c[?186].replicas, ?c[?187].name.orValue(''''): c[?187].replicas,
                ?c[?188].name.orValue(''''): c[?188].replicas, ?c[?189].name.orValue(''''): c[?189].replicas, ?c[?190].name.orValue(''''):
                c[?190].replicas, ?c[?191].name.orValue(''''): c[?191].replicas, ?c[?192].name.orValue(''''): c[?192].replicas,
                ?c[?193].name.orValue(''''): c[?193].replicas, ?c[?194].name.orValue(''''): c[?194].replicas, ?c[?195].name.orValue(''''):
                c[?195].replicas, ?c[?196].name.orValue(''''): c[?196].replicas, ?c[?197].name.orValue(''''): c[?197].replicas,
                ?c[?198].name.orValue(''''): c[?198].replicas, ?c[?199].name.orValue(''''): c[?199].replicas, ?c[?200].name.orValue(''''):
                c[?200].replicas, ?c[?201].name.orValue(''''): c[?201].replicas, ?c[?202].name.orValue(''''): c[?202].replicas,
                ?c[?203].name.orValue(''''): c[?203].replicas, ?c[?204].name.orValue(''''): c[?204].replicas, ?c[?205].name.orValue(''''):
                c[?205].replicas, ?c[?206].name.orValue(''''): c[?206].replicas, ?c[?207].name.orValue(''''): c[?207].replicas,
                ?c[?208].name.orValue(''''): c[?208].replicas, ?c[?209].name.orValue(''''): c[?209].replicas, ?c[?210].name.orValue(''''):
                c[?210].replicas, ?c[?211].name.orValue(''''): c[?211].replicas, ?c[?212].name.orValue(''''): c[?212].replicas,
                ?c[?213].name.orValue(''''): c[?213].replicas, ?c[?214].name.orValue(''''): c[?214].replicas, ?c[?215].name.orValue(''''):
                c[?215].replicas, ?c[?216].name.orValue(''''): c[?216].replicas, ?c[?217].name.orValue(''''): c[?217].replicas,
                ?c[?218].name.orValue(''''): c[?218].replicas, ?c[?219].name.orValue(''''): c[?219].replicas, ?c[?220].name.orValue(''''):
                c[?220].replicas, ?c[?221].name.orValue(''''): c[?221].replicas, ?c[?222].name.orValue(''''): c[?222].replicas,
                ?c[?223].name.orValue(''''): c[?223].replicas, ?c[?224].name.orValue(''''): c[?224].replicas, ?c[?225].name.orValue(''''):
                c[?225].replicas, ?c[?226].name.orValue(''''): c[?226].replicas, ?c[?227].name.orValue(''''): c[?227].replicas,
                ?c[?228].name.orValue(''''): c[?228].replicas, ?c[?229].name.orValue(''''): c[?229].replicas, ?c[?230].name.orValue(''''):
                c[?230].replicas, ?c[?231].name.orValue(''''): c[?231].replicas, ?c[?232].name.orValue(''''): c[?232].replicas,
                ?c[?233].name.orValue(''''): c[?233].replicas, ?c[?234].name.orValue(''''): c[?234].replicas, ?c[?235].name.orValue(''''):
                c[?235].replicas, ?c[?236].name.orValue(''''): c[?236].replicas, ?c[?237].name.orValue(''''): c[?237].replicas,
                ?c[?238].name.orValue(''''): c[?238].replicas, ?c[?239].name.orValue(''''): c[?239].replicas, ?c[?240].name.orValue(''''):
                c[?240].replicas, ?c[?241].name.orValue(''''): c[?241].replicas, ?c[?242].name.orValue(''''): c[?242].replicas,
                ?c[?243].name.orValue(''''): c[?243].replicas, ?c[?244].name.orValue(''''): c[?244].replicas, ?c[?245].name.orValue(''''):
                c[?245].replicas, ?c[?246].name.orValue(''''): c[?246].replicas, ?c[?247].name.orValue(''''): c[?247].replicas,
                ?c[?248].name.orValue(''''): c[?248].replicas, ?c[?249].name.orValue(''''): c[?249].replicas, ?c[?250].name.orValue(''''):
                c[?250].replicas, ?c[?251].name.orValue(''''): c[?251].replicas, ?c[?252].name.orValue(''''): c[?252].replicas,
                ?c[?253].name.orValue(''''): c[?253].replicas, ?c[?254].name.orValue(''''): c[?254].replicas, ?c[?255].name.orValue(''''):
                c[?255].replicas}).all(n, self.domains.all(d, !has(d.components) || d.components.all(x, x in n)))'
            - message: the components' replicas add up to more than the limit of 4096 pods; split the graph
              rule: self.components.map(c, int(c.replicas)).sum() <= 4096
            - message: traffic joins more than the limit of 2100000 pod pairs; use Ring or Paired, or fewer pods
              rule: '!has(self.traffic) || [self.components].map(c, {?c[?0].name.orValue(''''): c[?0].replicas, ?c[?1].name.orValue(''''):
                c[?1].replicas, ?c[?2].name.orValue(''''): c[?2].replicas, ?c[?3].name.orValue(''''): c[?3].replicas, ?c[?4].name.orValue(''''):
                c[?4].replicas, ?c[?5].name.orValue(''''): c[?5].replicas, ?c[?6].name.orValue(''''): c[?6].replicas, ?c[?7].name.orValue(''''):
                c[?7].replicas, ?c[?8].name.orValue(''''): c[?8].replicas, ?c[?9].name.orValue(''''): c[?9].replicas, ?c[?10].name.orValue(''''):
                c[?10].replicas, ?c[?11].name.orValue(''''): c[?11].replicas, ?c[?12].name.orValue(''''): c[?12].replicas,
                ?c[?13].name.orValue(''''): c[?13].replicas, ?c[?14].name.orValue(''''): c[?14].replicas, ?c[?15].name.orValue(''''):
                c[?15].replicas, ?c[?16].name.orValue(''''): c[?16].replicas, ?c[?17].name.orValue(''''): c[?17].replicas,
                ?c[?18].name.orValue(''''): c[?18].replicas, ?c[?19].name.orValue(''''): c[?19].replicas, ?c[?20].name.orValue(''''):
                c[?20].replicas, ?c[?21].name.orValue(''''): c[?21].replicas, ?c[?22].name.orValue(''''): c[?22].replicas,
                ?c[?23].name.orValue(''''): c[?23].replicas, ?c[?24].name.orValue(''''): c[?24].replicas, ?c[?25].name.orValue(''''):
                c[?25].replicas, ?c[?26].name.orValue(''''): c[?26].replicas, ?c[?27].name.orValue(''''): c[?27].replicas,
                ?c[?28].name.orValue(''''): c[?28].replicas, ?c[?29].name.orValue(''''): c[?29].replicas, ?c[?30].name.orValue(''''):
                c[?30].replicas, ?c[?31].name.orValue(''''): c[?31].replicas, ?c[?32].name.orValue(''''): c[?32].replicas,
                ?c[?33].name.orValue(''''): c[?33].replicas, ?c[?34].name.orValue(''''): c[?34].replicas, ?c[?35].name.orValue(''''):
                c[?35].replicas, ?c[?36].name.orValue(''''): c[?36].replicas, ?c[?37].name.orValue(''''): c[?37].replicas,
                ?c[?38].name.orValue(''''): c[?38].replicas, ?c[?39].name.orValue(''''): c[?39].replicas, ?c[?40].name.orValue(''''):
                c[?40].replicas, ?c[?41].name.orValue(''''): c[?41].replicas, ?c[?42].name.orValue(''''): c[?42].replicas,
                ?c[?43].name.orValue(''''): c[?43].replicas, ?c[?44].name.orValue(''''): c[?44].replicas, ?c[?45].name.orValue(''''):
                c[?45].replicas, ?c[?46].name.orValue(''''): c[?46].replicas, ?c[?47].name.orValue(''''): c[?47].replicas,
                ?c[?48].name.orValue(''''): c[?48].replicas, ?c[?49].name.orValue(''''): c[?49].replicas, ?c[?50].name.orValue(''''):
                c[?50].replicas, ?c[?51].name.orValue(''''): c[?51].replicas, ?c[?52].name.orValue(''''): c[?52].replicas,
                ?c[?53].name.orValue(''''): c[?53].replicas, ?c[?54].name.orValue(''''): c[?54].replicas, ?c[?55].name.orValue(''''):
                c[?55].replicas, ?c[?56].name.orValue(''''): c[?56].replicas, ?c[?57].name.orValue(''''): c[?57].replicas,
                ?c[?58].name.orValue(''''): c[?58].replicas, ?c[?59].name.orValue(''''): c[?59].replicas, ?c[?60].name.orValue(''''):
                c[?60].replicas, ?c[?61].name.orValue(''''): c[?61].replicas, ?c[?62].name.orValue(''''): c[?62].replicas,
                ?c[?63].name.orValue(''''): c[?63].replicas, ?c[?64].name.orValue(''''): c[?64].replicas, ?c[?65].name.orValue(''''):
                c[?65].replicas, ?c[?66].name.orValue(''''): c[?66].replicas, ?c[?67].name.orValue(''''): c[?67].replicas,
                ?c[?68].name.orValue(''''): c[?68].replicas, ?c[?69].name.orValue(''''): c[?69].replicas, ?c[?70].name.orValue(''''):
                c[?70].replicas, ?c[?71].name.orValue(''''): c[?71].replicas, ?c[?72].name.orValue(''''): c[?72].replicas,
                ?c[?73].name.orValue(''''): c[?73].replicas, ?c[?74].name.orValue(''''): c[?74].replicas, ?c[?75].name.orValue(''''):
                c[?75].replicas, ?c[?76].name.orValue(''''): c[?76].replicas, ?c[?77].name.orValue(''''): c[?77].replicas,
                ?c[?78].name.orValue(''''): c[?78].replicas, ?c[?79].name.orValue(''''): c[?79].replicas, ?c[?80].name.orValue(''''):
                c[?80].replicas, ?c[?81].name.orValue(''''): c[?81].replicas, ?c[?82].name.orValue(''''): c[?82].replicas,
                ?c[?83].name.orValue(''''): c[?83].replicas, ?c[?84].name.orValue(''''): c[?84].replicas, ?c[?85].name.orValue(''''):
                c[?85].replicas, ?c[?86].name.orValue(''''): c[?86].replicas, ?c[?87].name.orValue(''''): c[?87].replicas,
                ?c[?88].name.orValue(''''): c[?88].replicas, ?c[?89].name.orValue(''''): c[?89].replicas, ?c[?90].name.orValue(''''):
                c[?90].replicas, ?c[?91].name.orValue(''''): c[?91].replicas, ?c[?92].name.orValue(''''): c[?92].replicas,
                ?c[?93].name.orValue(''''): c[?93].replicas, ?c[?94].name.orValue(''''): c[?94].replicas, ?c[?95].name.orValue(''''):
                c[?95].replicas, ?c[?96].name.orValue(''''): c[?96].replicas, ?c[?97].name.orValue(''''): c[?97].replicas,
                ?c[?98].name.orValue(''''): c[?98].replicas, ?c[?99].name.orValue(''''): c[?99].replicas, ?c[?100].name.orValue(''''):
                c[?100].replicas, ?c[?101].name.orValue(''''): c[?101].replicas, ?c[?102].name.orValue(''''): c[?102].replicas,
                ?c[?103].name.orValue(''''): c[?103].replicas, ?c[?104].name.orValue(''''): c[?104].replicas, ?c[?105].name.orValue(''''):
                c[?105].replicas, ?c[?106].name.orValue(''''): c[?106].replicas, ?c[?107].name.orValue(''''): c[?107].replicas,
                ?c[?108].name.orValue(''''): c[?108].replicas, ?c[?109].name.orValue(''''): c[?109].replicas, ?c[?110].name.orValue(''''):
                c[?110].replicas, ?c[?111].name.orValue(''''): c[?111].replicas, ?c[?112].name.orValue(''''): c[?112].replicas,
                ?c[?113].name.orValue(''''): c[?113].replicas, ?c[?114].name.orValue(''''): c[?114].replicas, ?c[?115].name.orValue(''''):
                c[?115].replicas, ?c[?116].name.orValue(''''): c[?116].replicas, ?c[?117].name.orValue(''''): c[?117].replicas,
                ?c[?118].name.orValue(''''): c[?118].replicas, ?c[?119].name.orValue(''''): c[?119].replicas, ?c[?120].name.orValue(''''):
                c[?120].replicas, ?c[?121].name.orValue(''''): c[?121].replicas, ?c[?122].name.orValue(''''): c[?122].replicas,
                ?c[?123].name.orValue(''''): c[?123].replicas, ?c[?124].name.orValue(''''): c[?124].replicas, ?c[?125].name.orValue(''''):
                c[?125].replicas, ?c[?126].name.orValue(''''): c[?126].replicas, ?c[?127].name.orValue(''''): c[?127].replicas,
                ?c[?128].name.orValue(''''): c[?128].replicas, ?c[?129].name.orValue(''''): c[?129].replicas, ?c[?130].name.orValue(''''):
                c[?130].replicas, ?c[?131].name.orValue(''''): c[?131].replicas, ?c[?132].name.orValue(''''): c[?132].replicas,
                ?c[?133].name.orValue(''''): c[?133].replicas, ?c[?134].name.orValue(''''): c[?134].replicas, ?c[?135].name.orValue(''''):
                c[?135].replicas, ?c[?136].name.orValue(''''): c[?136].replicas, ?c[?137].name.orValue(''''): c[?137].replicas,
                ?c[?138].name.orValue(''''): c[?138].replicas, ?c[?139].name.orValue(''''): c[?139].replicas, ?c[?140].name.orValue(''''):
                c[?140].replicas, ?c[?141].name.orValue(''''): c[?141].replicas, ?c[?142].name.orValue(''''): c[?142].replicas,
                ?c[?143].name.orValue(''''): c[?143].replicas, ?c[?144].name.orValue(''''): c[?144].replicas, ?c[?145].name.orValue(''''):
                c[?145].replicas, ?c[?146].name.orValue(''''): c[?146].replicas, ?c[?147].name.orValue(''''): c[?147].replicas,
                ?c[?148].name.orValue(''''): c[?148].replicas, ?c[?149].name.orValue(''''): c[?149].replicas, ?c[?150].name.orValue(''''):
                c[?150].replicas, ?c[?151].name.orValue(''''): c[?151].replicas, ?c[?152].name.orValue(''''): c[?152].replicas,
                ?c[?153].name.orValue(''''): c[?153].replicas, ?c[?154].name.orValue(''''): c[?154].replicas, ?c[?155].name.orValue(''''):
                c[?155].replicas, ?c[?156].name.orValue(''''): c[?156].replicas, ?c[?157].name.orValue(''''): c[?157].replicas,
                ?c[?158].name.orValue(''''): c[?158].replicas, ?c[?159].name.orValue(''''): c[?159].replicas, ?c[?160].name.orValue(''''):
                c[?160].replicas, ?c[?161].name.orValue(''''): c[?161].replicas, ?c[?162].name.orValue(''''): c[?162].replicas,
                ?c[?163].name.orValue(''''): c[?163].replicas, ?c[?164].name.orValue(''''): c[?164].replicas, ?c[?165].name.orValue(''''):
                c[?165].replicas, ?c[?166].name.orValue(''''): c[?166].replicas, ?c[?167].name.orValue(''''): c[?167].replicas,
                ?c[?168].name.orValue(''''): c[?168].replicas, ?c[?169].name.orValue(''''): c[?169].replicas, ?c[?170].name.orValue(''''):
                c[?170].replicas, ?c[?171].name.orValue(''''): c[?171].replicas, ?c[?172].name.orValue(''''): c[?172].replicas,
                ?c[?173].name.orValue(''''): c[?173].replicas, ?c[?174].name.orValue(''''): c[?174].replicas, ?c[?175].name.orValue(''''):
                c[?175].replicas, ?c[?176].name.orValue(''''): c[?176].replicas, ?c[?177].name.orValue(''''): c[?177].replicas,
                ?c[?178].name.orValue(''''): c[?178].replicas, ?c[?179].name.orValue(''''): c[?179].replicas, ?c[?180].name.orValue(''''):
                c[?180].replicas, ?c[?181].name.orValue(''''): c[?181].replicas, ?c[?182].name.orValue(''''): c[?182].replicas,
                ?c[?183].name.orValue(''''): c[?183].replicas, ?c[?184].name.orValue(''''): c[?184].replicas, ?c[?185].name.orValue(''''):
                c[?185].replicas, ?c[?186].name.orValue(''''): c[?186].replicas, ?c[?187].name.orValue(''''): c[?187].replicas,
                ?c[?188].name.orValue(''''): c[?188].replicas, ?c[?189].name.orValue(''''): c[?189].replicas, ?c[?190].name.orValue(''''):
                c[?190].replicas, ?c[?191].name.orValue(''''): c[?191].replicas, ?c[?192].name.orValue(''''): c[?192].replicas,
                ?c[?193].name.orValue(''''): c[?193].replicas, ?c[?194].name.orValue(''''): c[?194].replicas, ?c[?195].name.orValue(''''):
                c[?195].replicas, ?c[?196].name.orValue(''''): c[?196].replicas, ?c[?197].name.orValue(''''): c[?197].replicas,
                ?c[?198].name.orValue(''''): c[?198].replicas, ?c[?199].name.orValue(''''): c[?199].replicas, ?c[?200].name.orValue(''''):
                c[?200].replicas, ?c[?201].name.orValue(''''): c[?201].replicas, ?c[?202].name.orValue(''''): c[?202].replicas,
                ?c[?203].name.orValue(''''): c[?203].replicas, ?c[?204].name.orValue(''''): c[?204].replicas, ?c[?205].name.orValue(''''):
                c[?205].replicas, ?c[?206].name.orValue(''''): c[?206].replicas, ?c[?207].name.orValue(''''): c[?207].replicas,
                ?c[?208].name.orValue(''''): c[?208].replicas, ?c[?209].name.orValue(''''): c[?209].replicas, ?c[?210].name.orValue(''''):
                c[?210].replicas, ?c[?211].name.orValue(''''): c[?211].replicas, ?c[?212].name.orValue(''''): c[?212].replicas,
                ?c[?213].name.orValue(''''): c[?213].replicas, ?c[?214].name.orValue(''''): c[?214].replicas, ?c[?215].name.orValue(''''):
                c[?215].replicas, ?c[?216].name.orValue(''''): c[?216].replicas, ?c[?217].name.orValue(''''): c[?217].replicas,
                ?c[?218].name.orValue(''''): c[?218].replicas, ?c[?219].name.orValue(''''): c[?219].replicas, ?c[?220].name.orValue(''''):
                c[?220].replicas, ?c[?221].name.orValue(''''): c[?221].replicas, ?c[?222].name.orValue(''''): c[?222].replicas,
                ?c[?223].name.orValue(''''): c[?223].replicas, ?c[?224].name.orValue(''''): c[?224].replicas, ?c[?225].name.orValue(''''):
                c[?225].replicas, ?c[?226].name.orValue(''''): c[?226].replicas, ?c[?227].name.orValue(''''): c[?227].replicas,
                ?c[?228].name.orValue(''''): c[?228].replicas, ?c[?229].name.orValue(''''): c[?229].replicas, ?c[?230].name.orValue(''''):
                c[?230].replicas, ?c[?231].name.orValue(''''): c[?231].replicas, ?c[?232].name.orValue(''''): c[?232].replicas,
                ?c[?233].name.orValue(''''): c[?233].replicas, ?c[?234].name.orValue(''''): c[?234].replicas, ?c[?235].name.orValue(''''):
                c[?235].replicas, ?c[?236].name.orValue(''''): c[?236].replicas, ?c[?237].name.orValue(''''): c[?237].replicas,
                ?c[?238].name.orValue(''''): c[?238].replicas, ?c[?239].name.orValue(''''): c[?239].replicas, ?c[?240].name.orValue(''''):
                c[?240].replicas, ?c[?241].name.orValue(''''): c[?241].replicas, ?c[?242].name.orValue(''''): c[?242].replicas,
                ?c[?243].name.orValue(''''): c[?243].replicas, ?c[?244].name.orValue(''''): c[?244].replicas, ?c[?245].name.orValue(''''):
                c[?245].replicas, ?c[?246].name.orValue(''''): c[?246].replicas, ?c[?247].name.orValue(''''): c[?247].replicas,
                ?c[?248].name.orValue(''''): c[?248].replicas, ?c[?249].name.orValue(''''): c[?249].replicas, ?c[?250].name.orValue(''''):
                c[?250].replicas, ?c[?251].name.orValue(''''): c[?251].replicas, ?c[?252].name.orValue(''''): c[?252].replicas,
                ?c[?253].name.orValue(''''): c[?253].replicas, ?c[?254].name.orValue(''''): c[?254].replicas, ?c[?255].name.orValue(''''):
                c[?255].replicas}).all(n, self.traffic.map(t, !(t.from in n && t.to in n) ? 0 : t.pattern == ''Paired'' ?
                (int(n[t.from]) > int(n[t.to]) ? int(n[t.from]) : int(n[t.to])) : t.from != t.to ? (t.pattern == ''AllToAll''
                ? int(n[t.from]) * int(n[t.to]) : int(n[t.from]) + int(n[t.to])) : t.pattern != ''AllToAll'' ? int(n[t.to])
                : int(n[t.to]) * (((has(t.groupSize) && t.groupSize < int(n[t.to]) ? t.groupSize : int(n[t.to])) - 1) / (has(t.stride)
                ? t.stride : 1)) / 2).sum() <= 2100000)'
          status:
            description: The state of the WorkloadGraph. Only the operator writes it.
            properties:
              phase:
                description: 'Pending: the graph has no complete placement. Placed: it has one. Running: its pods run. Finished:
                  its pods have ended, and it reserves nothing.'
                enum:
                - Pending
                - Placed
                - Running
                - Finished
                type: string
              observedGeneration:
                description: The generation of the spec that the operator last saw.
                type: integer
              conditions:
                description: Placed says whether the spec fits, or why not. PathsPinned says whether packets follow the plan.
                  Failed is set once the graph's job has failed. Preempted is set from when the graph is displaced until it
                  has returned. StatusReadable is set if a part of this status could not be read, until the spec is next edited.
                  Whole is set, to False, while a running gang lacks some of its pods.
                items:
                  properties:
                    type:
                      description: What the condition is about.
                      type: string
                    status:
                      description: Whether the condition holds.
                      enum:
                      - 'True'
                      - 'False'
                      - Unknown
                      type: string
                    reason:
                      description: Why the condition has this status, as one fixed word for programs.
                      type: string
                    message:
                      description: Why the condition has this status, in words and figures for people.
                      type: string
                    lastTransitionTime:
                      description: When `status` last changed.
                      format: date-time
                      type: string
                    observedGeneration:
                      description: The generation of the spec that the condition describes.
                      type: integer
                  required:
                  - type
                  - status
                  - reason
                  - message
                  - lastTransitionTime
                  type: object
                type: array
              bound:
                description: How many of the slots have a bound pod, as in 7/8.
                type: string
              whole:
                description: Whether every replica of this run has had a bound pod. From then on, the gang timeout evicts
                  no pod.
                type: boolean
              waitingSince:
                description: When the graph moved to the back of the queue, if that happened after it was created.
                format: date-time
                type: string
              placement:
                description: The node of each pod, and what is reserved for it.
                properties:
                  format:
                    description: The version of the stored placement's format.
                    type: integer
                    enum:
                    - 1
                  generation:
                    description: The generation of the spec whose components and traffic were placed.
                    type: integer
                  placedAt:
                    description: When the workload was first placed. Its duration counts from here.
                    format: date-time
                    type: string
                  durationSeconds:
                    description: How long the workload is expected to run, in seconds. Absent means that it has no expected
                      end.
                    type: number
                  oracle:
                    description: The oracle that last chose nodes, or `pack` if there was no traffic. Empty if the pods were
                      adopted.
                    type: string
                  guarantee:
                    description: 'What the oracle guarantees about the placement: exact, bounded or heuristic.'
                    type: string
                  components:
                    description: The components, as they were placed.
                    items:
                      properties:
                        name:
                          description: The component's name.
                          type: string
                        replicas:
                          description: The component's `replicas` when it was placed. Traffic patterns cover these and the
                            extra slots in `pods`.
                          minimum: 0
                          type: integer
                        minReplicas:
                          description: The component's `minReplicas` when it was placed.
                          minimum: 0
                          type: integer
                        requests:
                          description: The resources reserved for a pod that does not exist yet, in cores, bytes and devices.
                          type: object
                          additionalProperties:
                            type: number
                      required:
                      - name
                      - replicas
                      - requests
                      type: object
                    type: array
                  traffic:
                    description: The traffic, as it was placed. A pair loads links only while both of its slots are in `pods`.
                    items:
                      properties:
                        from:
                          description: The component at one end of the traffic.
                          type: string
                        to:
                          description: The component at the other end. It equals `from` for traffic within one component.
                          type: string
                        pattern:
                          description: Which pairs of pods exchange traffic.
                          enum:
                          - AllToAll
                          - Ring
                          - Paired
                          - Chain
                          type: string
                        bandwidth:
                          description: Bits per second for each pair of pods.
                          minimum: 0
                          type: number
                        totalBandwidth:
                          description: Bits per second for all the pairs together.
                          minimum: 0
                          type: number
                        groupSize:
                          description: The pattern applies separately to each run of this many consecutive pods.
                          minimum: 1
                          type: integer
                        stride:
                          description: The pattern applies separately to each set of pods i, i + stride, i + 2 * stride and
                            so on.
                          minimum: 1
                          type: integer
                        direction:
                          description: '`OneWay` if the traffic goes only from `from` to `to`, or from each pod to the next.
                            Absent means both ways.'
                          type: string
                          enum:
                          - OneWay
                        trafficDistribution:
                          description: How the Service routes through which `from` calls `to`. Absent means that `pattern`
                            holds.
                          enum:
                          - PreferSameZone
                          - PreferSameNode
                          - Local
                          - Auto
                          type: string
                      required:
                      - from
                      - to
                      - pattern
                      type: object
                    type: array
                  trafficPolicy:
                    description: '`Advise` if the traffic only guides the placement. Absent means that its bandwidth is reserved.'
                    type: string
                    enum:
                    - Advise
                  pods:
                    description: The node of each slot. A slot is named after its component and index, as in worker-3.
                    type: object
                    additionalProperties:
                      type: string
                  released:
                    description: Slots that reserve nothing until they get a pod. Their last pod finished, or no pod was created
                      in time.
                    items:
                      type: string
                    type: array
                  paths:
                    description: Under Pinned routing, the path of every pair of pods on two nodes, as JSON that is gzipped
                      and in base64.
                    type: string
                  move:
                    description: The move of one pod, while it is under way. The slot holds both nodes, and the links that
                      it needs on either.
                    properties:
                      slot:
                        description: The slot that moves.
                        type: string
                      uid:
                        description: The uid of the pod that is to be evicted.
                        type: string
                      node:
                        description: The node that is held for the evicted pod's replacement.
                        type: string
                      paths:
                        description: The placement's `paths` after the move.
                        type: string
                    required:
                    - slot
                    - uid
                    - node
                    type: object
                required:
                - generation
                - placedAt
                - components
                - pods
                type: object
              nomination:
                description: 'While the graph preempts others: the graphs that it displaces, and the room that is held for
                  it.'
                properties:
                  priority:
                    description: The preemptor's priority. Only a workload with a higher priority may take the room.
                    type: integer
                  victims:
                    description: The graphs that the preemptor displaces.
                    items:
                      properties:
                        graph:
                          description: The namespace and name of the displaced graph, as in team-a/train.
                          type: string
                        placedAt:
                          description: The `placedAt` of the placement that is preempted. A later placement of the same graph
                            is not affected.
                          format: date-time
                          type: string
                        priority:
                          description: The highest priority among the pods that the displaced graph loses.
                          type: integer
                        pods:
                          description: How many pods the displaced graph loses.
                          type: integer
                        slots:
                          description: 'For an inferred graph of services: the slots that it loses, with their nodes. Absent
                            means the whole graph.'
                          type: object
                          additionalProperties:
                            type: string
                      required:
                      - graph
                      - placedAt
                      - priority
                      - pods
                      type: object
                    type: array
                  victimPods:
                    description: The pods with no graph that the preemptor displaces. That takes `--preemption-scope=all`.
                    items:
                      properties:
                        pod:
                          description: The pod's namespace and name, as in team-a/web-0.
                          type: string
                        uid:
                          description: The pod's uid. A later pod of the same name is left alone.
                          type: string
                        priority:
                          description: The pod's priority.
                          type: integer
                      required:
                      - pod
                      - uid
                      - priority
                      type: object
                    type: array
                  evicted:
                    description: Whether the victims' pods have been evicted. They may still be in their grace period.
                    type: boolean
                  nodes:
                    description: The resources that are held on each node, in cores, bytes and devices.
                    type: object
                    additionalProperties:
                      type: object
                      additionalProperties:
                        type: number
                  links:
                    description: The bandwidth that is held on each link.
                    items:
                      properties:
                        between:
                          description: The link's two ends.
                          items:
                            type: string
                          maxItems: 2
                          minItems: 2
                          type: array
                        bandwidth:
                          description: The bandwidth that is held in the link's busier direction, in bits per second.
                          minimum: 0
                          type: number
                        back:
                          description: 'If less is held from the second end to the first: how much. Absent means the same
                            in both directions.'
                          minimum: 0
                          type: number
                      required:
                      - between
                      - bandwidth
                      type: object
                    type: array
                required:
                - priority
                type: object
              jobs:
                description: The Jobs that were made from templates. One that has ended is not made again, even if it is deleted.
                items:
                  properties:
                    component:
                      description: The component whose template the Job runs.
                      type: string
                    digest:
                      description: A hash of the template and of this graph's uid. The entry applies only while both are unchanged.
                      type: string
                    state:
                      description: 'The Job''s state. Unknown: it was deleted while no operator ran. It may have finished,
                        so it is not run again.'
                      enum:
                      - Active
                      - Complete
                      - Failed
                      - Unknown
                      type: string
                    message:
                      description: Why the Job failed.
                      type: string
                  required:
                  - component
                  - digest
                  - state
                  type: object
                type: array
              probes:
                description: What the nodes' probes found, if the path agents steer an overlay.
                properties:
                  unpinned:
                    description: The first 100 paths that no source port takes. Their packets follow ordinary routing.
                    items:
                      properties:
                        planned:
                          description: The devices of one direction of a planned path, from the sending node.
                          items:
                            type: string
                          type: array
                        seen:
                          description: 'Where probes went, up to the first hop that differs: a device, an unknown address,
                            or `*` for no answer.'
                          items:
                            type: string
                          type: array
                        reason:
                          description: Why the path is not pinned, as a reason of the PathsPinned condition.
                          type: string
                        link:
                          description: The two ends of the link that is broken or in doubt, if one is.
                          items:
                            type: string
                          type: array
                      required:
                      - planned
                      - reason
                      type: object
                    type: array
                  unconfirmedNodes:
                    description: The nodes that may send on further paths that are not pinned. The paths from all other nodes
                      are confirmed.
                    items:
                      type: string
                    type: array
                type: object
            type: object
        x-kubernetes-validations:
        - rule: size(self.metadata.name) <= 63
          message: metadata.name must have at most 63 characters, because pods carry it as a label
