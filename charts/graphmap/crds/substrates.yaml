# Generated from graphmap/spec/ by `python -m hack.generate_crds`. Edit the models, not this file.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: substrates.graphmap.io
spec:
  group: graphmap.io
  scope: Cluster
  names:
    kind: Substrate
    plural: substrates
    singular: substrate
    categories:
    - graphmap
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Ready
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].status
    - name: Routing
      type: string
      jsonPath: .spec.routing
    - name: Nodes
      type: integer
      jsonPath: .status.nodes
    - name: Links
      type: integer
      jsonPath: .status.links
    - name: Message
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].message
      priority: 1
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: The network that joins the nodes. GraphMap uses the Substrate named "default".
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
            description: 'The network: a tree from node labels, any graph of links, or both.'
            properties:
              nodeBandwidth:
                description: The bandwidth of each node's link to the lowest tier, or to one core switch if there are no tiers,
                  in bits per second. A node that `links` names does not get this link.
                maxLength: 32
                maximum: 1000000000000000
                minimum: 1
                pattern: ^\+?(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                x-kubernetes-int-or-string: true
                x-kubernetes-validations:
                - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or 10GB)
                    or 500M (not 500m)'
                  rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                    || self.endsWith(''B''))'
              nodeBandwidths:
                description: Other bandwidths for some nodes. A node gets the first that matches it.
                items:
                  properties:
                    nodeSelector:
                      description: Labels that a node must have, such as its instance type.
                      type: object
                      additionalProperties:
                        type: string
                    bandwidth:
                      description: The bandwidth of such a node's link, in bits per second.
                      maxLength: 32
                      maximum: 1000000000000000
                      minimum: 1
                      pattern: ^\+?(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                      x-kubernetes-int-or-string: true
                      x-kubernetes-validations:
                      - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or
                          10GB) or 500M (not 500m)'
                        rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                          || self.endsWith(''B''))'
                  required:
                  - nodeSelector
                  - bandwidth
                  type: object
                maxItems: 1024
                type: array
              nodeBandwidthLabels:
                description: Node labels that give a node's bandwidth in megabits per second, as Karpenter's does. A node
                  that matches none of `nodeBandwidths` takes its bandwidth from the first of these that it has, or else from
                  `nodeBandwidth`. Without `nodeBandwidth` there is no tree, and they are not used.
                items:
                  maxLength: 317
                  pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                  type: string
                maxItems: 16
                type: array
              tiers:
                description: The levels of the tree, coarsest first. If two zones each have a rack `r1`, those are two racks.
                items:
                  properties:
                    label:
                      description: The node label whose values name this tier's switches.
                      maxLength: 317
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$
                      type: string
                    uplink:
                      description: The bandwidth from each of this tier's switches to the one above it, in bits per second.
                      maxLength: 32
                      maximum: 1000000000000000
                      minimum: 1
                      pattern: ^\+?(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                      x-kubernetes-int-or-string: true
                      x-kubernetes-validations:
                      - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or
                          10GB) or 500M (not 500m)'
                        rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                          || self.endsWith(''B''))'
                    pricePerGB:
                      description: What a GB costs between two of this tier's domains, both ends together, such as `"0.02"`.
                        A GB that leaves the domains of several tiers costs the highest of their prices.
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
                  required:
                  - label
                  - uplink
                  type: object
                maxItems: 8
                type: array
                x-kubernetes-list-map-keys:
                - label
                x-kubernetes-list-type: map
              switches:
                description: The devices in `links` that are neither nodes nor switches of the tree.
                items:
                  properties:
                    name:
                      description: The switch's name, as `links` refer to it. It must differ from every node's name.
                      maxLength: 600
                      pattern: "^[^\\x00-\\x20\\x7f\uFFFD]+$"
                      type: string
                  required:
                  - name
                  type: object
                maxItems: 4096
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
              links:
                description: Full-duplex links. Links between the same two devices form one bundle.
                items:
                  properties:
                    between:
                      description: 'The link''s two ends: nodes, `switches`, or switches of the tree (`core`, `core/zone-a`,
                        `core/zone-a/r1`).'
                      items:
                        maxLength: 600
                        pattern: "^[^\\x00-\\x20\\x7f\uFFFD]+$"
                        type: string
                      maxItems: 2
                      minItems: 2
                      type: array
                    bandwidth:
                      description: The link's bandwidth in each direction, in bits per second, such as `25G`.
                      maxLength: 32
                      maximum: 1000000000000000
                      minimum: 1
                      pattern: ^\+?(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?$
                      x-kubernetes-int-or-string: true
                      x-kubernetes-validations:
                      - message: 'a bandwidth is bits per second, not negative and with no unit: write 10G (not 10Gbps or
                          10GB) or 500M (not 500m)'
                        rule: 'type(self) in [int] ? self >= 0 : !(self.startsWith(''-'') || self.endsWith(''m'') || self.endsWith(''s'')
                          || self.endsWith(''B''))'
                    addresses:
                      description: Each end's IP address on this link, in the order of `between`. The path agent needs them
                        to pin paths. A second pair may follow, for an overlay that has tunnels in both IP families.
                      items:
                        maxLength: 45
                        type: string
                        x-kubernetes-validations:
                        - message: must be an IP address, with no prefix length
                          rule: isIP(self)
                      maxItems: 4
                      minItems: 2
                      type: array
                  required:
                  - between
                  - bandwidth
                  type: object
                  x-kubernetes-validations:
                  - message: a link must join two different devices
                    rule: size(self.between) != 2 || self.between[0] != self.between[1]
                  - message: addresses come in pairs, one for each end
                    rule: '!has(self.addresses) || size(self.addresses) != 3'
                maxItems: 16384
                type: array
              routing:
                description: '`ECMP`: each switch splits traffic evenly over its shortest paths. `Pinned`: GraphMap chooses
                  one path for each pod pair, and the path agent installs it.'
                enum:
                - ECMP
                - Pinned
                type: string
                default: ECMP
              relayNodes:
                description: Whether traffic may pass through nodes, as in an edge mesh.
                default: false
                type: boolean
              maxCongestion:
                description: A workload waits if it would push a link's load past this share of its bandwidth.
                default: '1'
                exclusiveMinimum: true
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
                pattern: ^\+?(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$
                x-kubernetes-preserve-unknown-fields: true
              nodeWeight:
                description: How much a full node counts compared with a full link. At 0 only links count. At 1 both count
                  equally. Online, only a weight above the default spreads pods over nodes.
                default: '0.25'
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
            x-kubernetes-validations:
            - message: describe the network with nodeBandwidth, links or both
              rule: has(self.nodeBandwidth) || (has(self.links) && size(self.links) > 0)
            - message: tiers need nodeBandwidth, the bandwidth of each node's own link
              rule: has(self.nodeBandwidth) || !has(self.tiers) || size(self.tiers) == 0
            - message: nodeBandwidths needs nodeBandwidth, the bandwidth of a node that matches none
              rule: has(self.nodeBandwidth) || !has(self.nodeBandwidths) || size(self.nodeBandwidths) == 0
          status:
            description: The state of the Substrate. Only the operator writes it.
            properties:
              observedGeneration:
                description: The generation of the spec that the operator last saw.
                type: integer
              conditions:
                description: Ready says whether workloads are placed on this Substrate. TrafficMeasured says whether Prometheus
                  answers.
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
              nodes:
                description: How many nodes the Substrate connects.
                type: integer
              links:
                description: How many links the Substrate has.
                type: integer
              problems:
                description: Where the spec and the cluster disagree, such as a node that lacks a tier's label.
                items:
                  type: string
                type: array
              downLinks:
                description: The links that a path agent reports as down, each as its two ends. New plans do not use them.
                items:
                  items:
                    type: string
                  type: array
                type: array
              assumedInstanceTypes:
                description: The instance types that get `nodeBandwidth` because no label in `nodeBandwidthLabels` gives their
                  speed. Empty if the spec lists no such labels.
                items:
                  type: string
                type: array
            type: object
