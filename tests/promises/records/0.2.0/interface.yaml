# Recorded from GraphMap 0.2.0 by `python -m hack.release`. Do not edit it.
python:
  "Congestion": {"bases": []}
  "Congestion links": {"position": 0, "keyword": true, "required": true}
  "Congestion nodes": {"position": 1, "keyword": true, "required": true}
  "Congestion.links": {}
  "Congestion.nodes": {}
  "Congestion.peak_link": {}
  "Congestion.peak_node": {}
  "GraphMapError": {"bases": ["Exception", "BaseException"]}
  "InvalidInput": {"bases": ["GraphMapError", "ValueError", "Exception", "BaseException"]}
  "InvalidMapping": {"bases": ["GraphMapError", "Exception", "BaseException"]}
  "Mapping": {"bases": []}
  "Mapping nodes": {"position": 0, "keyword": true, "required": true}
  "Mapping paths": {"position": 1, "keyword": true, "default": "<factory>"}
  "Mapping.nodes": {}
  "Mapping.paths": {}
  "NoPlacement": {"bases": ["GraphMapError", "Exception", "BaseException"]}
  "NoPlacement reason": {"position": 0, "keyword": true, "required": true}
  "NoPlacement message": {"position": 1, "keyword": true, "required": true}
  "NoPlacement proven": {"position": 2, "keyword": true, "default": "False"}
  "NoPlacement pod": {"position": 3, "keyword": true, "default": "''"}
  "OfflinePlan": {"bases": []}
  "OfflinePlan solutions": {"position": 0, "keyword": true, "required": true}
  "OfflinePlan refusals": {"position": 1, "keyword": true, "required": true}
  "OfflinePlan congestion": {"position": 2, "keyword": true, "required": true}
  "OfflinePlan lower_bound": {"position": 3, "keyword": true, "required": true}
  "OfflinePlan.congestion": {}
  "OfflinePlan.lower_bound": {}
  "OfflinePlan.refusals": {}
  "OfflinePlan.solutions": {}
  "OnlineGraphMap": {"bases": []}
  "OnlineGraphMap substrate": {"position": 0, "keyword": true, "required": true}
  "OnlineGraphMap oracle": {"keyword": true, "default": "'auto'"}
  "OnlineGraphMap seed": {"keyword": true, "default": "0"}
  "OnlineGraphMap max_congestion": {"keyword": true, "default": "inf"}
  "OnlineGraphMap node_weight": {"keyword": true, "default": "0.25"}
  "OnlineGraphMap auto_release": {"keyword": true, "default": "True"}
  "OnlineGraphMap theorem": {"keyword": true, "default": "False"}
  "OnlineGraphMap estimate": {"keyword": true, "default": "None"}
  "OnlineGraphMap.congestion": {"callable": true}
  "OnlineGraphMap.place": {"callable": true}
  "OnlineGraphMap.place name": {"position": 0, "keyword": true, "required": true}
  "OnlineGraphMap.place workload": {"position": 1, "keyword": true, "required": true}
  "OnlineGraphMap.place time": {"keyword": true, "default": "0.0"}
  "OnlineGraphMap.place duration": {"keyword": true, "default": "inf"}
  "OnlineGraphMap.release": {"callable": true}
  "OnlineGraphMap.release name": {"position": 0, "keyword": true, "required": true}
  "Solution": {"bases": []}
  "Solution mapping": {"position": 0, "keyword": true, "required": true}
  "Solution oracle": {"position": 1, "keyword": true, "required": true}
  "Solution guarantee": {"position": 2, "keyword": true, "required": true}
  "Solution cost": {"position": 3, "keyword": true, "required": true}
  "Solution note": {"position": 4, "keyword": true, "default": "''"}
  "Solution.cost": {}
  "Solution.guarantee": {}
  "Solution.mapping": {}
  "Solution.note": {}
  "Solution.oracle": {}
  "Substrate": {"bases": []}
  "Substrate nodes": {"position": 0, "keyword": true, "required": true}
  "Substrate links": {"position": 1, "keyword": true, "required": true}
  "Substrate routing": {"keyword": true, "default": "<Routing.ECMP: 'ECMP'>"}
  "Substrate relay_nodes": {"keyword": true, "default": "False"}
  "Substrate.carries": {"callable": true}
  "Substrate.carries path": {"position": 0, "keyword": true, "required": true}
  "Substrate.from_networkx": {"callable": true}
  "Substrate.from_networkx graph": {"position": 0, "keyword": true, "required": true}
  "Substrate.from_networkx routing": {"keyword": true, "default": "<Routing.ECMP: 'ECMP'>"}
  "Substrate.from_networkx relay_nodes": {"keyword": true, "default": "False"}
  "Substrate.has_node": {"callable": true}
  "Substrate.has_node name": {"position": 0, "keyword": true, "required": true}
  "Substrate.link_index": {}
  "Substrate.link_name": {"callable": true}
  "Substrate.link_name link": {"position": 0, "keyword": true, "required": true}
  "Substrate.links": {}
  "Substrate.topology": {}
  "Substrate.transit": {}
  "Unsupported": {"bases": ["GraphMapError", "Exception", "BaseException"]}
  "Workload": {"bases": []}
  "Workload pods": {"position": 0, "keyword": true, "required": true}
  "Workload flows": {"position": 1, "keyword": true, "required": true}
  "Workload bandwidth": {"position": 2, "keyword": true, "required": true}
  "Workload max_per_node": {"position": 3, "keyword": true, "default": "<factory>"}
  "Workload apart": {"position": 4, "keyword": true, "default": "frozenset()"}
  "Workload.apart": {}
  "Workload.bandwidth": {}
  "Workload.build": {"callable": true}
  "Workload.build pods": {"position": 0, "keyword": true, "required": true}
  "Workload.build pairs": {"position": 1, "keyword": true, "default": "()"}
  "Workload.build bandwidth": {"position": 2, "keyword": true, "default": "()"}
  "Workload.build max_per_node": {"keyword": true, "default": "None"}
  "Workload.build apart": {"keyword": true, "default": "()"}
  "Workload.flows": {}
  "Workload.from_networkx": {"callable": true}
  "Workload.from_networkx graph": {"position": 0, "keyword": true, "required": true}
  "Workload.max_per_node": {}
  "Workload.pairs": {}
  "Workload.pods": {}
  "Workload.running_on": {"callable": true}
  "Workload.running_on nodes": {"position": 0, "keyword": true, "required": true}
  "offline_graph_map": {"callable": true}
  "offline_graph_map substrate": {"position": 0, "keyword": true, "required": true}
  "offline_graph_map workloads": {"position": 1, "keyword": true, "required": true}
  "offline_graph_map stays": {"keyword": true, "default": "None"}
  "offline_graph_map oracle": {"keyword": true, "default": "'auto'"}
  "offline_graph_map seed": {"keyword": true, "default": "0"}
  "offline_graph_map max_congestion": {"keyword": true, "default": "inf"}
  "offline_graph_map node_weight": {"keyword": true, "default": "0.25"}
  "single_map": {"callable": true}
  "single_map substrate": {"position": 0, "keyword": true, "required": true}
  "single_map workload": {"position": 1, "keyword": true, "required": true}
  "single_map link_costs": {"keyword": true, "default": "None"}
  "single_map node_costs": {"keyword": true, "default": "None"}
  "single_map oracle": {"keyword": true, "default": "'auto'"}
  "single_map seed": {"keyword": true, "default": "0"}
  "tree_bicriteria": {"callable": true}
  "tree_bicriteria substrate": {"position": 0, "keyword": true, "required": true}
  "tree_bicriteria workload": {"position": 1, "keyword": true, "required": true}
  "tree_bicriteria link_costs": {"keyword": true, "default": "None"}
  "tree_bicriteria node_costs": {"keyword": true, "default": "None"}
  "tree_bicriteria seed": {"keyword": true, "default": "0"}
  "verify": {"callable": true}
  "verify substrate": {"position": 0, "keyword": true, "required": true}
  "verify placed": {"position": 1, "keyword": true, "required": true}
  "verify max_congestion": {"keyword": true, "default": "inf"}
  "verify max_node_congestion": {"keyword": true, "default": "1.0"}
  "tree_bicriteria().cost": {}
  "tree_bicriteria().lp_value": {}
  "tree_bicriteria().mapping": {}
  "tree_bicriteria().overload": {}
  "tree_bicriteria().restricted": {}
  "NoPlacement.message": {}
  "NoPlacement.pod": {}
  "NoPlacement.proven": {}
  "NoPlacement.reason": {}
commands:
  "script graphmap": {}
  "script kubectl-graphmap": {}
  "graphmap": {}
  "graphmap --namespace": {"takesValue": true}
  "graphmap -n": {"takesValue": true}
  "graphmap --context": {"takesValue": true}
  "graphmap --kubeconfig": {"takesValue": true}
  "graphmap --version": {"takesValue": false, "default": false}
  "graphmap assess": {}
  "graphmap assess argument-1": {"takesValue": true, "repeats": true}
  "graphmap assess --cluster": {"takesValue": false, "default": false}
  "graphmap assess --max-moves": {"takesValue": true}
  "graphmap assess --output": {"takesValue": true, "default": "table", "enum": ["table", "json"]}
  "graphmap assess -o": {"takesValue": true, "default": "table", "enum": ["table", "json"]}
  "graphmap assess --plot": {"takesValue": true}
  "graphmap assess --node-bandwidth": {"takesValue": true}
  "graphmap assess --uplink": {"takesValue": true, "repeats": true}
  "graphmap assess --label": {"takesValue": true, "repeats": true}
  "graphmap assess --namespace": {"takesValue": true}
  "graphmap assess -n": {"takesValue": true}
  "graphmap assess --context": {"takesValue": true}
  "graphmap assess --kubeconfig": {"takesValue": true}
  "graphmap assess --prometheus-url": {"takesValue": true}
  "graphmap assess --traffic-source": {"takesValue": true, "default": "agent"}
  "graphmap assess --traffic-window": {"takesValue": true, "default": "5m"}
  "graphmap assess --prometheus-timeout": {"takesValue": true, "default": "30s"}
  "graphmap assess --prometheus-token-file": {"takesValue": true}
  "graphmap assess --prometheus-username": {"takesValue": true}
  "graphmap assess --prometheus-password-file": {"takesValue": true}
  "graphmap assess --prometheus-ca-file": {"takesValue": true}
  "graphmap assess --prometheus-tenant": {"takesValue": true}
  "graphmap plan": {}
  "graphmap plan argument-1": {"takesValue": true, "repeats": true}
  "graphmap plan --cluster": {"takesValue": false, "default": false}
  "graphmap plan --all": {"takesValue": false, "default": false}
  "graphmap plan --oracle": {"takesValue": true, "enum": ["auto", "star", "tree", "clique", "exact", "search"]}
  "graphmap plan --offline": {"takesValue": false, "default": false}
  "graphmap plan --seed": {"takesValue": true, "default": 0, "minimum": 0, "maximum": 4294967295}
  "graphmap plan --output": {"takesValue": true, "default": "table", "enum": ["table", "json"]}
  "graphmap plan -o": {"takesValue": true, "default": "table", "enum": ["table", "json"]}
  "graphmap plan --plot": {"takesValue": true}
  "graphmap plan --namespace": {"takesValue": true}
  "graphmap plan -n": {"takesValue": true}
  "graphmap plan --context": {"takesValue": true}
  "graphmap plan --kubeconfig": {"takesValue": true}
  "graphmap plan --prometheus-url": {"takesValue": true}
  "graphmap plan --traffic-source": {"takesValue": true, "default": "agent"}
  "graphmap plan --traffic-window": {"takesValue": true, "default": "5m"}
  "graphmap plan --prometheus-timeout": {"takesValue": true, "default": "30s"}
  "graphmap plan --prometheus-token-file": {"takesValue": true}
  "graphmap plan --prometheus-username": {"takesValue": true}
  "graphmap plan --prometheus-password-file": {"takesValue": true}
  "graphmap plan --prometheus-ca-file": {"takesValue": true}
  "graphmap plan --prometheus-tenant": {"takesValue": true}
  "graphmap infer": {}
  "graphmap infer argument-1": {"takesValue": true, "repeats": true}
  "graphmap infer --cluster": {"takesValue": false, "default": false}
  "graphmap infer --all": {"takesValue": false, "default": false}
  "graphmap infer --namespace": {"takesValue": true}
  "graphmap infer -n": {"takesValue": true}
  "graphmap infer --context": {"takesValue": true}
  "graphmap infer --kubeconfig": {"takesValue": true}
  "graphmap infer --prometheus-url": {"takesValue": true}
  "graphmap infer --traffic-source": {"takesValue": true, "default": "agent"}
  "graphmap infer --traffic-window": {"takesValue": true, "default": "5m"}
  "graphmap infer --prometheus-timeout": {"takesValue": true, "default": "30s"}
  "graphmap infer --prometheus-token-file": {"takesValue": true}
  "graphmap infer --prometheus-username": {"takesValue": true}
  "graphmap infer --prometheus-password-file": {"takesValue": true}
  "graphmap infer --prometheus-ca-file": {"takesValue": true}
  "graphmap infer --prometheus-tenant": {"takesValue": true}
  "graphmap discover": {}
  "graphmap discover argument-1": {"takesValue": true, "repeats": true}
  "graphmap discover --node-bandwidth": {"takesValue": true}
  "graphmap discover --uplink": {"takesValue": true, "repeats": true}
  "graphmap discover --label": {"takesValue": true, "repeats": true}
  "graphmap discover --speed-unit": {"takesValue": true}
  "graphmap discover --cluster": {"takesValue": false, "default": false}
  "graphmap discover --nodes": {"takesValue": true}
  "graphmap discover --hosts": {"takesValue": true, "repeats": true}
  "graphmap discover --exclude": {"takesValue": true, "repeats": true}
  "graphmap discover --topology": {"takesValue": true}
  "graphmap discover --namespace": {"takesValue": true}
  "graphmap discover -n": {"takesValue": true}
  "graphmap discover --context": {"takesValue": true}
  "graphmap discover --kubeconfig": {"takesValue": true}
  "graphmap explain": {}
  "graphmap explain argument-1": {"takesValue": true, "repeats": true, "required": true}
  "graphmap explain --filename": {"takesValue": true, "repeats": true}
  "graphmap explain -f": {"takesValue": true, "repeats": true}
  "graphmap explain --all": {"takesValue": false, "default": false}
  "graphmap explain --all-workloads": {"takesValue": false, "default": false}
  "graphmap explain --namespace": {"takesValue": true}
  "graphmap explain -n": {"takesValue": true}
  "graphmap explain --context": {"takesValue": true}
  "graphmap explain --kubeconfig": {"takesValue": true}
  "graphmap explain --prometheus-url": {"takesValue": true}
  "graphmap explain --traffic-source": {"takesValue": true, "default": "agent"}
  "graphmap explain --traffic-window": {"takesValue": true, "default": "5m"}
  "graphmap explain --prometheus-timeout": {"takesValue": true, "default": "30s"}
  "graphmap explain --prometheus-token-file": {"takesValue": true}
  "graphmap explain --prometheus-username": {"takesValue": true}
  "graphmap explain --prometheus-password-file": {"takesValue": true}
  "graphmap explain --prometheus-ca-file": {"takesValue": true}
  "graphmap explain --prometheus-tenant": {"takesValue": true}
  "graphmap operator": {}
  "graphmap operator --extender-port": {"takesValue": true, "default": 8888, "minimum": 1, "maximum": 65535}
  "graphmap operator --metrics-port": {"takesValue": true, "default": 9090, "minimum": 1, "maximum": 65535}
  "graphmap operator --metrics-address": {"takesValue": true, "default": "127.0.0.1"}
  "graphmap operator --max-series": {"takesValue": true, "default": 2000, "minimum": 0}
  "graphmap operator --log-level": {"takesValue": true, "default": "info", "enum": ["debug", "info", "warning", "error"]}
  "graphmap operator --starvation-timeout": {"takesValue": true, "default": "5m"}
  "graphmap operator --reservation-timeout": {"takesValue": true, "default": "5m"}
  "graphmap operator --gang-timeout": {"takesValue": true, "default": "5m"}
  "graphmap operator --preemption": {"takesValue": false, "default": false}
  "graphmap operator --no-preemption": {"takesValue": false, "default": false}
  "graphmap operator --leader-election": {"takesValue": false, "default": true}
  "graphmap operator --no-leader-election": {"takesValue": false, "default": true}
  "graphmap operator --lease-name": {"takesValue": true, "default": "graphmap-scheduler"}
  "graphmap operator --lease-namespace": {"takesValue": true}
  "graphmap operator --identity": {"takesValue": true}
  "graphmap operator --rebalance": {"takesValue": false, "default": false}
  "graphmap operator --no-rebalance": {"takesValue": false, "default": false}
  "graphmap operator --rebalance-moves-per-hour": {"takesValue": true, "default": 10, "minimum": 1}
  "graphmap operator --rebalance-after": {"takesValue": true, "default": "15m"}
  "graphmap operator --prometheus-url": {"takesValue": true}
  "graphmap operator --traffic-source": {"takesValue": true, "default": "agent"}
  "graphmap operator --traffic-window": {"takesValue": true, "default": "5m"}
  "graphmap operator --prometheus-timeout": {"takesValue": true, "default": "30s"}
  "graphmap operator --prometheus-token-file": {"takesValue": true}
  "graphmap operator --prometheus-username": {"takesValue": true}
  "graphmap operator --prometheus-password-file": {"takesValue": true}
  "graphmap operator --prometheus-ca-file": {"takesValue": true}
  "graphmap operator --prometheus-tenant": {"takesValue": true}
  "graphmap agent": {}
  "graphmap agent --device": {"takesValue": true, "required": true}
  "graphmap agent --dry-run": {"takesValue": false, "default": false}
  "graphmap agent --clean-up": {"takesValue": false, "default": false}
  "graphmap agent --count-traffic": {"takesValue": false, "default": false}
  "graphmap agent --mark-mask": {"takesValue": true, "default": "0x7f"}
  "graphmap agent --report-namespace": {"takesValue": true}
  "graphmap agent --metrics-port": {"takesValue": true, "default": 9091, "minimum": 1, "maximum": 65535}
  "graphmap agent --metrics-address": {"takesValue": true, "default": "127.0.0.1"}
  "graphmap agent --log-level": {"takesValue": true, "default": "info", "enum": ["debug", "info", "warning", "error"]}
resources:
  "graphmap.io/v1alpha1 Substrate": {"type": ["object"], "kind": "Substrate", "plural": "substrates", "singular": "substrate", "categories": ["graphmap"], "scope": "Cluster", "subresources": ["status"], "columns": ["Ready", "Routing", "Nodes", "Links", "Message", "Age"]}
  "graphmap.io/v1alpha1 Substrate.apiVersion": {"type": ["string"]}
  "graphmap.io/v1alpha1 Substrate.kind": {"type": ["string"]}
  "graphmap.io/v1alpha1 Substrate.metadata": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.spec": {"type": ["object"], "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.nodeBandwidth": {"minimum": 1, "maximum": 1000000000000000, "maxLength": 32, "pattern": "^\\+?(0*[1-9][0-9]*(\\.[0-9]*)?|0*\\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\\+?[0-9]{1,2})?$", "type": ["integer", "string"]}
  "graphmap.io/v1alpha1 Substrate.spec.tiers": {"type": ["array"], "maxItems": 8}
  "graphmap.io/v1alpha1 Substrate.spec.tiers[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.spec.tiers[].label": {"type": ["string"], "maxLength": 317, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$", "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.tiers[].uplink": {"minimum": 1, "maximum": 1000000000000000, "maxLength": 32, "pattern": "^\\+?(0*[1-9][0-9]*(\\.[0-9]*)?|0*\\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\\+?[0-9]{1,2})?$", "type": ["integer", "string"], "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.switches": {"type": ["array"], "maxItems": 4096}
  "graphmap.io/v1alpha1 Substrate.spec.switches[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.spec.switches[].name": {"type": ["string"], "maxLength": 600, "pattern": "^[^\\x00-\\x20\\x7f\ufffd]+$", "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.links": {"type": ["array"], "maxItems": 16384}
  "graphmap.io/v1alpha1 Substrate.spec.links[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.spec.links[].between": {"type": ["array"], "minItems": 2, "maxItems": 2, "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.links[].between[]": {"type": ["string"], "maxLength": 600, "pattern": "^[^\\x00-\\x20\\x7f\ufffd]+$"}
  "graphmap.io/v1alpha1 Substrate.spec.links[].bandwidth": {"minimum": 1, "maximum": 1000000000000000, "maxLength": 32, "pattern": "^\\+?(0*[1-9][0-9]*(\\.[0-9]*)?|0*\\.0*[1-9][0-9]*)([KMGTPE]i|[kMGTPE]|[eE]\\+?[0-9]{1,2})?$", "type": ["integer", "string"], "required": true}
  "graphmap.io/v1alpha1 Substrate.spec.links[].addresses": {"type": ["array"], "minItems": 2, "maxItems": 2}
  "graphmap.io/v1alpha1 Substrate.spec.links[].addresses[]": {"type": ["string"], "maxLength": 45}
  "graphmap.io/v1alpha1 Substrate.spec.routing": {"type": ["string"], "enum": ["ECMP", "Pinned"], "default": "ECMP"}
  "graphmap.io/v1alpha1 Substrate.spec.relayNodes": {"type": ["boolean"], "default": false}
  "graphmap.io/v1alpha1 Substrate.spec.maxCongestion": {"minimum": 0, "exclusiveMinimum": true, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?(0*[1-9][0-9]*(\\.[0-9]*)?|0*\\.0*[1-9][0-9]*)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "default": "1", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 Substrate.spec.nodeWeight": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "default": "0.25", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 Substrate.status": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.status.observedGeneration": {"type": ["integer"]}
  "graphmap.io/v1alpha1 Substrate.status.conditions": {"type": ["array"]}
  "graphmap.io/v1alpha1 Substrate.status.conditions[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].type": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].status": {"type": ["string"], "enum": ["True", "False", "Unknown"], "required": true}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].reason": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].message": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].lastTransitionTime": {"type": ["string"], "format": "date-time", "required": true}
  "graphmap.io/v1alpha1 Substrate.status.conditions[].observedGeneration": {"type": ["integer"]}
  "graphmap.io/v1alpha1 Substrate.status.nodes": {"type": ["integer"]}
  "graphmap.io/v1alpha1 Substrate.status.links": {"type": ["integer"]}
  "graphmap.io/v1alpha1 Substrate.status.problems": {"type": ["array"]}
  "graphmap.io/v1alpha1 Substrate.status.problems[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 Substrate.status.downLinks": {"type": ["array"]}
  "graphmap.io/v1alpha1 Substrate.status.downLinks[]": {"type": ["array"]}
  "graphmap.io/v1alpha1 Substrate.status.downLinks[][]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph": {"type": ["object"], "kind": "WorkloadGraph", "plural": "workloadgraphs", "shortNames": ["wg"], "singular": "workloadgraph", "categories": ["graphmap"], "scope": "Namespaced", "subresources": ["status"], "columns": ["Phase", "Bound", "Reason", "Oracle", "Pinned", "Message", "Age"]}
  "graphmap.io/v1alpha1 WorkloadGraph.apiVersion": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.kind": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.metadata": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec": {"type": ["object"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.duration": {"type": ["string"], "maxLength": 32, "pattern": "^([0-9]+(\\.[0-9]+)?(ms|s|m|h|d))+$"}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components": {"type": ["array"], "minItems": 1, "maxItems": 256, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].name": {"type": ["string"], "maxLength": 63, "pattern": "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].replicas": {"minimum": 1, "maximum": 999999999, "maxLength": 32, "pattern": "^[1-9][0-9]{0,8}$", "default": 1, "type": ["integer", "string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].minReplicas": {"type": ["integer"], "minimum": 0}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions": {"type": ["array"], "maxItems": 32}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions[].key": {"type": ["string"], "maxLength": 317, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].selector.matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes": {"type": ["array"], "maxItems": 256}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[].matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[].matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[].offset": {"type": ["integer"], "default": 0}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[].factors": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].indexes[].factors.*": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.name": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.namespace": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.labels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.labels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.annotations": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.metadata.annotations.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec": {"type": ["object"], "keepsUnknownFields": true, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers": {"type": ["array"], "minItems": 1, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].name": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].resources": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].resources.requests": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].resources.requests.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].resources.limits": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].resources.limits.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports[].containerPort": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports[].hostPort": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports[].hostIP": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.containers[].ports[].protocol": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].name": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].resources": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].resources.requests": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].resources.requests.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].resources.limits": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].resources.limits.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports[].containerPort": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports[].hostPort": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports[].hostIP": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.initContainers[].ports[].protocol": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resources": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resources.requests": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resources.requests.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resources.limits": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resources.limits.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.overhead": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.overhead.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resourceClaims": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resourceClaims[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resourceClaims[].resourceClaimName": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.resourceClaims[].resourceClaimTemplateName": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.nodeName": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.nodeSelector": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.nodeSelector.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms": {"type": ["array"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms[].matchFields[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].topologyKey": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaces": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaces[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].matchLabelKeys": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].matchLabelKeys[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].mismatchLabelKeys": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution[].mismatchLabelKeys[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].topologyKey": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].labelSelector.matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchLabels": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchLabels.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].key": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].operator": {"type": ["string"], "enum": ["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].values": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaceSelector.matchExpressions[].values[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaces": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].namespaces[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].matchLabelKeys": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].matchLabelKeys[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].mismatchLabelKeys": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution[].mismatchLabelKeys[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations[]": {"type": ["object"], "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations[].key": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations[].operator": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations[].value": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.tolerations[].effect": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.hostNetwork": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.restartPolicy": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.schedulerName": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].template.spec.priority": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].requests": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].requests.*": {"minimum": 0, "minItems": 1, "minProperties": 1, "maximum": 1000000000000000, "maxLength": 32, "maxItems": 0, "maxProperties": 0, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?$", "keepsUnknownFields": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].nodeSelector": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].nodeSelector.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].maxPerNode": {"minimum": 1, "maximum": 999999999, "maxLength": 32, "pattern": "^[1-9][0-9]{0,8}$", "type": ["integer", "string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].preferSeparateNodes": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations[].key": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations[].operator": {"type": ["string"], "enum": ["Equal", "Exists"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations[].value": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].tolerations[].effect": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.components[].movable": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic": {"type": ["array"], "maxItems": 2048}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].from": {"type": ["string"], "maxLength": 63, "pattern": "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].to": {"type": ["string"], "maxLength": 63, "pattern": "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].bandwidth": {"minimum": 0, "maximum": 1000000000000000, "maxLength": 32, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[kMGTPE]|[eE]\\+?[0-9]{1,2})?$", "type": ["integer", "string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].totalBandwidth": {"minimum": 0, "maximum": 1000000000000000, "maxLength": 32, "pattern": "^\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([KMGTPE]i|[kMGTPE]|[eE]\\+?[0-9]{1,2})?$", "type": ["integer", "string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].pattern": {"type": ["string"], "enum": ["AllToAll", "Ring", "Paired", "Chain"], "default": "AllToAll"}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].groupSize": {"type": ["integer"], "minimum": 1, "maximum": 4096}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.traffic[].stride": {"type": ["integer"], "minimum": 1, "maximum": 4096}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.trafficPolicy": {"type": ["string"], "enum": ["Reserve", "Advise"]}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.within": {"type": ["string"], "maxLength": 317, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$"}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.oracle": {"type": ["string"], "enum": ["auto", "star", "tree", "clique", "exact", "search"], "default": "auto"}
  "graphmap.io/v1alpha1 WorkloadGraph.spec.movable": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.phase": {"type": ["string"], "enum": ["Pending", "Placed", "Running", "Finished"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.observedGeneration": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].type": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].status": {"type": ["string"], "enum": ["True", "False", "Unknown"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].reason": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].message": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].lastTransitionTime": {"type": ["string"], "format": "date-time", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.conditions[].observedGeneration": {"type": ["integer"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.bound": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.whole": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.waitingSince": {"type": ["string"], "format": "date-time"}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.format": {"type": ["integer"], "enum": [1]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.generation": {"type": ["integer"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.placedAt": {"type": ["string"], "format": "date-time", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.durationSeconds": {"type": ["number"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.oracle": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.guarantee": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components": {"type": ["array"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[].name": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[].replicas": {"type": ["integer"], "minimum": 0, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[].minReplicas": {"type": ["integer"], "minimum": 0}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[].requests": {"type": ["object"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.components[].requests.*": {"type": ["number"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].from": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].to": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].pattern": {"type": ["string"], "enum": ["AllToAll", "Ring", "Paired", "Chain"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].bandwidth": {"type": ["number"], "minimum": 0}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].totalBandwidth": {"type": ["number"], "minimum": 0}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].groupSize": {"type": ["integer"], "minimum": 1}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.traffic[].stride": {"type": ["integer"], "minimum": 1}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.trafficPolicy": {"type": ["string"], "enum": ["Advise"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.pods": {"type": ["object"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.pods.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.released": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.released[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.paths": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.move": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.move.slot": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.move.uid": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.move.node": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.placement.move.paths": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.priority": {"type": ["integer"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].graph": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].placedAt": {"type": ["string"], "format": "date-time", "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].priority": {"type": ["integer"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].pods": {"type": ["integer"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].slots": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.victims[].slots.*": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.evicted": {"type": ["boolean"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.nodes": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.nodes.*": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.nodes.*.*": {"type": ["number"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.links": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.links[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.links[].between": {"type": ["array"], "minItems": 2, "maxItems": 2, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.links[].between[]": {"type": ["string"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.nomination.links[].bandwidth": {"type": ["number"], "minimum": 0, "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs": {"type": ["array"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs[]": {"type": ["object"]}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs[].component": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs[].digest": {"type": ["string"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs[].state": {"type": ["string"], "enum": ["Active", "Complete", "Failed", "Unknown"], "required": true}
  "graphmap.io/v1alpha1 WorkloadGraph.status.jobs[].message": {"type": ["string"]}
chart:
  "values": {"type": ["object"]}
  "values.global": {"type": ["object"]}
  "values.enabled": {"type": ["boolean"]}
  "values.replicas": {"type": ["integer"], "minimum": 0, "default": 2}
  "values.image": {"type": ["object"]}
  "values.image.repository": {"type": ["string"], "minLength": 1, "default": "localhost/graphmap"}
  "values.image.tag": {"type": ["string"], "default": ""}
  "values.image.digest": {"type": ["string"], "pattern": "^(sha256:[0-9a-f]{64})?$", "default": ""}
  "values.image.pullPolicy": {"enum": ["Always", "IfNotPresent", "Never"], "default": "IfNotPresent"}
  "values.imagePullSecrets": {"type": ["array"], "default": []}
  "values.imagePullSecrets[]": {"type": ["object"]}
  "values.nameOverride": {"type": ["string"], "maxLength": 63, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?)?$", "default": ""}
  "values.fullnameOverride": {"type": ["string"], "maxLength": 63, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?)?$", "default": ""}
  "values.listenAddress": {"type": ["string"], "pattern": "^[0-9a-fA-F.:]+$", "default": "0.0.0.0"}
  "values.preemption": {"type": ["boolean"], "default": false}
  "values.rebalance": {"type": ["boolean"], "default": false}
  "values.operator": {"type": ["object"]}
  "values.operator.extenderPort": {"type": ["integer"], "minimum": 1024, "maximum": 65535, "default": 8888}
  "values.operator.metricsPort": {"type": ["integer"], "minimum": 1024, "maximum": 65535, "default": 9090}
  "values.operator.starvationTimeout": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "5m"}
  "values.operator.reservationTimeout": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "5m"}
  "values.operator.gangTimeout": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "5m"}
  "values.operator.rebalanceMovesPerHour": {"type": ["integer"], "minimum": 1, "default": 10}
  "values.operator.rebalanceAfter": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "15m"}
  "values.operator.maxSeries": {"type": ["integer"], "minimum": 0, "default": 2000}
  "values.operator.logLevel": {"enum": ["debug", "info", "warning", "error"], "default": "info"}
  "values.operator.resources": {"type": ["object"]}
  "values.operator.resources.requests": {"type": ["object"]}
  "values.operator.resources.limits": {"type": ["object"]}
  "values.traffic": {"type": ["object"]}
  "values.traffic.prometheusUrl": {"type": ["string"], "pattern": "^(https?://[^@?#\\s]+)?$", "default": ""}
  "values.traffic.source": {"enum": ["agent", "istio", "retina", "caretta", "beyla", "netobserv"], "default": "agent"}
  "values.traffic.customSource": {"type": ["object"]}
  "values.traffic.customSource.queries": {"type": ["array"]}
  "values.traffic.customSource.queries[]": {"type": ["object"]}
  "values.traffic.customSource.jobs": {"type": ["string"]}
  "values.traffic.window": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "5m"}
  "values.traffic.timeout": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "30s"}
  "values.traffic.tenant": {"type": ["string"], "default": ""}
  "values.traffic.username": {"type": ["string"], "default": ""}
  "values.traffic.secret": {"type": ["object"]}
  "values.traffic.secret.name": {"type": ["string"], "default": ""}
  "values.traffic.secret.tokenKey": {"type": ["string"], "pattern": "^[-._a-zA-Z0-9]*$", "default": ""}
  "values.traffic.secret.passwordKey": {"type": ["string"], "pattern": "^[-._a-zA-Z0-9]*$", "default": ""}
  "values.traffic.secret.caKey": {"type": ["string"], "pattern": "^[-._a-zA-Z0-9]*$", "default": ""}
  "values.scheduler": {"type": ["object"]}
  "values.scheduler.image": {"type": ["object"]}
  "values.scheduler.image.repository": {"type": ["string"], "minLength": 1, "default": "registry.k8s.io/kube-scheduler"}
  "values.scheduler.image.tag": {"type": ["string"], "default": ""}
  "values.scheduler.image.digest": {"type": ["string"], "pattern": "^(sha256:[0-9a-f]{64})?$", "default": ""}
  "values.scheduler.image.pullPolicy": {"enum": ["Always", "IfNotPresent", "Never"], "default": "IfNotPresent"}
  "values.scheduler.healthPort": {"type": ["integer"], "minimum": 1024, "maximum": 65535, "default": 10259}
  "values.scheduler.verbosity": {"type": ["integer"], "minimum": 0, "maximum": 10, "default": 1}
  "values.scheduler.resources": {"type": ["object"]}
  "values.scheduler.resources.requests": {"type": ["object"]}
  "values.scheduler.resources.limits": {"type": ["object"]}
  "values.podLabels": {"type": ["object"]}
  "values.podLabels.*": {"type": ["string"]}
  "values.podAnnotations": {"type": ["object"]}
  "values.podAnnotations.*": {"type": ["string"]}
  "values.podSecurityContext": {"type": ["object"]}
  "values.priorityClassName": {"type": ["string"], "default": ""}
  "values.nodeSelector": {"type": ["object"]}
  "values.nodeSelector.*": {"type": ["string"]}
  "values.tolerations": {"type": ["array"], "default": []}
  "values.tolerations[]": {"type": ["object"]}
  "values.affinity": {"type": ["object"]}
  "values.podDisruptionBudget": {"type": ["object"]}
  "values.podDisruptionBudget.enabled": {"type": ["boolean"], "default": true}
  "values.substrate": {"type": ["object"]}
  "values.substrate.create": {"type": ["boolean"], "default": true}
  "values.substrate.spec": {"type": ["object"]}
  "values.substrate.spec keys": {"enum": ["nodeBandwidth", "tiers", "switches", "links", "routing", "relayNodes", "maxCongestion", "nodeWeight"]}
  "values.agent": {"type": ["object"]}
  "values.agent.markMask": {"type": ["string"], "pattern": "^0x[0-9a-fA-F]{1,8}$", "default": "0x7f"}
  "values.agent.countTraffic": {"type": ["boolean"], "default": false}
  "values.agent.enabled": {"type": ["boolean"], "default": false}
  "values.agent.metricsPort": {"type": ["integer"], "minimum": 1024, "maximum": 65535, "default": 9091}
  "values.agent.resources": {"type": ["object"]}
  "values.agent.resources.requests": {"type": ["object"]}
  "values.agent.resources.limits": {"type": ["object"]}
  "values.agent.priorityClassName": {"type": ["string"], "default": ""}
  "values.agent.nodeSelector": {"type": ["object"]}
  "values.agent.nodeSelector.*": {"type": ["string"]}
  "values.agent.tolerations": {"type": ["array"], "default": [{"operator": "Exists"}]}
  "values.agent.tolerations[]": {"type": ["object"]}
  "values.serviceMonitor": {"type": ["object"]}
  "values.serviceMonitor.enabled": {"type": ["boolean"], "default": false}
  "values.serviceMonitor.labels": {"type": ["object"]}
  "values.serviceMonitor.labels.*": {"type": ["string"]}
  "values.serviceMonitor.interval": {"type": ["string"], "pattern": "^([0-9]+(ms|s|m|h|d))+$", "default": "30s"}
  "values.prometheusRule": {"type": ["object"]}
  "values.prometheusRule.enabled": {"type": ["boolean"], "default": false}
  "values.prometheusRule.labels": {"type": ["object"]}
  "values.prometheusRule.labels.*": {"type": ["string"]}
  "values.prometheusRule.nearCapacity": {"type": ["number", "string"], "exclusiveMinimum": 0, "maximum": 1, "pattern": "^0?\\.[0-9]+$", "default": 0.9}
  "values.prometheusRule.waitingSeconds": {"type": ["integer"], "minimum": 1, "default": 900}
  "values.dashboard": {"type": ["object"]}
  "values.dashboard.enabled": {"type": ["boolean"], "default": false}
  "values.dashboard.namespace": {"type": ["string"], "maxLength": 63, "pattern": "^([a-z0-9]([-a-z0-9]*[a-z0-9])?)?$", "default": ""}
  "values.dashboard.labels": {"type": ["object"]}
  "values.dashboard.labels.*": {"type": ["string"]}
  "values.dashboard.annotations": {"type": ["object"]}
  "values.dashboard.annotations.*": {"type": ["string"]}
  "values.operator.resources.requests.cpu": {"default": "250m"}
  "values.operator.resources.requests.memory": {"default": "512Mi"}
  "values.operator.resources.limits.memory": {"default": "2Gi"}
  "values.scheduler.resources.requests.cpu": {"default": "100m"}
  "values.scheduler.resources.requests.memory": {"default": "256Mi"}
  "values.podSecurityContext.runAsNonRoot": {"default": true}
  "values.podSecurityContext.runAsUser": {"default": 65532}
  "values.podSecurityContext.runAsGroup": {"default": 65532}
  "values.podSecurityContext.seccompProfile": {}
  "values.podSecurityContext.seccompProfile.type": {"default": "RuntimeDefault"}
  "values.nodeSelector.kubernetes.io/os": {"default": "linux"}
  "values.substrate.spec.nodeBandwidth": {"default": "10G"}
  "values.agent.resources.requests.cpu": {"default": "20m"}
  "values.agent.resources.requests.memory": {"default": "128Mi"}
  "values.agent.resources.limits.memory": {"default": "512Mi"}
  "values.agent.nodeSelector.kubernetes.io/os": {"default": "linux"}
  "values.dashboard.labels.grafana_dashboard": {"default": "1"}
  "alert GraphMapLinkNearCapacity": {}
  "alert GraphMapLinkOverCapacity": {}
  "alert GraphMapWorkloadWaitingLong": {}
  "alert GraphMapPathsNotPinned": {}
  "alert GraphMapWorkloadOverReservation": {}
  "alert GraphMapTrafficNotMeasured": {}
  "alert GraphMapNoLeader": {}
reasons:
  "condition Placed": {}
  "condition PathsPinned": {}
  "condition PodsCreated": {}
  "condition Ready": {}
  "condition Failed": {}
  "condition Preempted": {}
  "condition TrafficMeasured": {}
  "Placed Placed": {}
  "Placed Finished": {}
  "Placed InsufficientResources": {}
  "Placed InsufficientBandwidth": {}
  "Placed NoEligibleNodes": {}
  "Placed NoPath": {}
  "Placed Unschedulable": {}
  "Placed WaitingForPods": {}
  "Placed ReservationExpired": {}
  "Placed GangTimeout": {}
  "Placed NoSubstrate": {}
  "Placed UnsupportedOracle": {}
  "Placed TooLarge": {}
  "Placed InvalidSpec": {}
  "Placed InternalError": {}
  "Placed Failed": {}
  "Placed Preempted": {}
  "Placed QuotaExceeded": {}
  "PathsPinned Pinned": {}
  "PathsPinned NothingToPin": {}
  "PathsPinned LinkDown": {}
  "PathsPinned NoPath": {}
  "PathsPinned HostNetwork": {}
  "PathsPinned NoAgent": {}
  "PathsPinned NoAddress": {}
  "PathsPinned AgentFailed": {}
  "PathsPinned TooManyPairs": {}
  "PathsPinned Unconfirmed": {}
  "PathsPinned NoPodAddress": {}
  "PodsCreated NameConflict": {}
  "PodsCreated TemplateRefused": {}
  "Ready Ready": {}
  "Ready Incomplete": {}
  "Ready NotDefault": {}
  "Ready InvalidSpec": {}
  "TrafficMeasured Measured": {}
  "TrafficMeasured Incomplete": {}
  "TrafficMeasured Stale": {}
  "TrafficMeasured NoFigures": {}
  "Event NotInferred": {}
  "Event Preempted": {}
  "Event Preempting": {}
  "Event PreemptionRefused": {}
  "Event Rebalanced": {}
  "Event MoveRefused": {}
  "Event MoveStalled": {}
  "problem MissingTierLabel": {}
  "problem UnlinkedNode": {}
  "problem UnknownDevice": {}
  "problem DuplicateName": {}
  "problem Disconnected": {}
  "problem LinkDown": {}
  "annotation graphmap.io/arrival": {}
  "annotation graphmap.io/bandwidth": {}
  "annotation graphmap.io/duration": {}
  "annotation graphmap.io/within": {}
  "annotation graphmap.io/parallelism": {}
  "annotation graphmap.io/movable": {}
  "label apps.kubernetes.io/pod-index": {}
  "label batch.kubernetes.io/job-completion-index": {}
  "label training.kubeflow.org/replica-index": {}
  "label batch.kubernetes.io/job-name": {}
  "label jobset.sigs.k8s.io/jobset-name": {}
  "label jobset.sigs.k8s.io/replicatedjob-name": {}
  "label jobset.sigs.k8s.io/job-index": {}
  "label trainer.kubeflow.org/trainjob-ancestor-step": {}
  "label training.kubeflow.org/job-name": {}
  "label training.kubeflow.org/operator-name": {}
  "label training.kubeflow.org/replica-type": {}
  "label training.kubeflow.org/job-role": {}
  "label leaderworkerset.sigs.k8s.io/name": {}
  "label leaderworkerset.sigs.k8s.io/group-index": {}
  "label leaderworkerset.sigs.k8s.io/worker-index": {}
  "label ray.io/cluster": {}
  "label ray.io/node-type": {}
  "label ray.io/group": {}
  "label sparkoperator.k8s.io/app-name": {}
  "label spark-role": {}
  "label kueue.x-k8s.io/queue-name": {}
  "kind Job": {}
  "kind JobSet": {}
  "kind TrainJob": {}
  "kind PyTorchJob": {}
  "kind MPIJob": {}
  "kind LeaderWorkerSet": {}
  "kind RayCluster": {}
  "kind SparkApplication": {}
  "kind Deployment": {}
  "kind StatefulSet": {}
  "kind CronJob": {}
  "kind RayJob": {}
  "kind RayService": {}
  "--traffic-source agent": {}
  "--traffic-source istio": {}
  "--traffic-source retina": {}
  "--traffic-source caretta": {}
  "--traffic-source beyla": {}
  "--traffic-source netobserv": {}
json:
  "plan": {"json": "object"}
  "plan.workloads": {"json": "array"}
  "plan.workloads[]": {"json": "object"}
  "plan.workloads[].name": {"json": "string"}
  "plan.workloads[].namespace": {"json": "string"}
  "plan.workloads[].placed": {"json": "boolean"}
  "plan.workloads[].oracle": {"json": "string"}
  "plan.workloads[].guarantee": {"json": "string"}
  "plan.workloads[].note": {"json": "string"}
  "plan.workloads[].seconds": {"json": "number"}
  "plan.workloads[].pods": {"json": "object"}
  "plan.workloads[].pods.*": {"json": "string"}
  "plan.workloads[].paths": {"json": "array"}
  "plan.workloads[].paths[]": {"json": "object"}
  "plan.workloads[].paths[].from": {"json": "string"}
  "plan.workloads[].paths[].to": {"json": "string"}
  "plan.workloads[].paths[].via": {"json": "array"}
  "plan.workloads[].paths[].via[]": {"json": "string"}
  "plan.workloads[].reason": {"json": "string"}
  "plan.workloads[].waiting": {"json": "array"}
  "plan.workloads[].waiting[]": {"json": "string"}
  "plan.peakCongestion": {"json": "object"}
  "plan.peakCongestion.link": {"json": "number"}
  "plan.peakCongestion.node": {"json": "number"}
  "plan.currentCongestion": {"json": "object"}
  "plan.currentCongestion.link": {"json": "number"}
  "plan.currentCongestion.node": {"json": "number"}
  "plan.onlineCongestion": {"json": "object"}
  "plan.onlineCongestion.link": {"json": "number"}
  "plan.onlineCongestion.node": {"json": "number"}
  "plan.lowerBound": {"json": "number"}
  "plan exit status": {"notAllPlaced": 1}
  "assess": {"json": "object"}
  "assess.now": {"json": "object"}
  "assess.now.link": {"json": "number"}
  "assess.now.typical": {"json": "number"}
  "assess.after": {"json": "object"}
  "assess.after.link": {"json": "number"}
  "assess.after.typical": {"json": "number"}
  "assess.afresh": {"json": "object"}
  "assess.afresh.link": {"json": "number"}
  "assess.afresh.typical": {"json": "number"}
  "assess.moves": {"json": "array"}
  "assess.moves[]": {"json": "object"}
  "assess.moves[].namespace": {"json": "string"}
  "assess.moves[].pod": {"json": "string"}
  "assess.moves[].from": {"json": "string"}
  "assess.moves[].to": {"json": "string"}
  "assess.links": {"json": "array"}
  "assess.links[]": {"json": "object"}
  "assess.links[].between": {"json": "array"}
  "assess.links[].between[]": {"json": "string"}
  "assess.links[].bandwidth": {"json": "number"}
  "assess.links[].now": {"json": "number"}
  "assess.links[].after": {"json": "number"}
  "assess.links[].afresh": {"json": "number"}
  "assess.links[].workloads": {"json": "object"}
  "assess.links[].workloads.*": {"json": "number"}
  "assess.traffic": {"json": "object"}
  "assess.traffic.measured": {"json": "number"}
  "assess.traffic.declared": {"json": "number"}
  "assess.traffic.assumed": {"json": "number"}
  "assess.network": {"json": "string"}
  "assess exit status": {"assessed": 0}
operator:
  "GET /healthz": {"status": 200}
  "GET /readyz": {"status": 200}
  "GET /metrics": {"status": 200}
  "POST /filter": {"status": 200, "keys": ["FailedAndUnresolvableNodes", "NodeNames"]}
  "POST /pace": {"status": 200, "keys": ["NodeNames"]}
  "POST /bind": {"status": 200, "keys": ["Error"]}
  "graphmap_leader": {"metric": "gauge", "labels": []}
  "graphmap_placement_duration_seconds": {"metric": "histogram", "labels": ["le", "oracle"]}
  "graphmap_extender_duration_seconds": {"metric": "histogram", "labels": ["le", "verb"], "verb": ["bind", "filter", "pace"]}
  "graphmap_placements_total": {"metric": "counter", "labels": ["result"], "result": ["placed", "refused"]}
  "graphmap_evictions_total": {"metric": "counter", "labels": []}
  "graphmap_preemptions_total": {"metric": "counter", "labels": ["result"], "result": ["evicted", "refused"]}
  "graphmap_preempted_pods_total": {"metric": "counter", "labels": []}
  "graphmap_moves_total": {"metric": "counter", "labels": ["result"], "result": ["abandoned", "moved", "refused"]}
  "graphmap_api_writes_total": {"metric": "counter", "labels": ["resource"]}
  "graphmap_link_congestion_ratio": {"metric": "gauge", "labels": ["from", "to"]}
  "graphmap_link_load_bytes_per_second": {"metric": "gauge", "labels": ["from", "to"]}
  "graphmap_link_capacity_bytes_per_second": {"metric": "gauge", "labels": ["from", "to"]}
  "graphmap_node_congestion_ratio": {"metric": "gauge", "labels": ["node", "resource"]}
  "graphmap_node_load": {"metric": "gauge", "labels": ["node", "resource"]}
  "graphmap_node_capacity": {"metric": "gauge", "labels": ["node", "resource"]}
  "graphmap_link_expected_congestion_ratio": {"metric": "gauge", "labels": ["from", "to"]}
  "graphmap_peak_expected_congestion_ratio": {"metric": "gauge", "labels": ["element"], "element": ["link"]}
  "graphmap_workload_link_load_bytes_per_second": {"metric": "gauge", "labels": ["from", "namespace", "to", "workload"]}
  "graphmap_workload_link_expected_load_bytes_per_second": {"metric": "gauge", "labels": ["from", "namespace", "to", "workload"]}
  "graphmap_workloads": {"metric": "gauge", "labels": ["phase"], "phase": ["Finished", "Pending", "Placed", "Running"]}
  "graphmap_workload_waiting_seconds": {"metric": "gauge", "labels": ["namespace", "reason", "workload"], "reason": ["InsufficientBandwidth", "InsufficientResources"]}
  "graphmap_workload_paths_pinned": {"metric": "gauge", "labels": ["namespace", "workload"]}
  "graphmap_traffic_up": {"metric": "gauge", "labels": []}
  "graphmap_traffic_in_use": {"metric": "gauge", "labels": []}
  "graphmap_traffic_refresh_timestamp_seconds": {"metric": "gauge", "labels": []}
  "graphmap_link_measured_load_bytes_per_second": {"metric": "gauge", "labels": ["from", "to"]}
  "graphmap_workload_declared_bytes_per_second": {"metric": "gauge", "labels": ["namespace", "policy", "workload"], "policy": ["Advise", "Reserve"]}
  "graphmap_workload_measured_bytes_per_second": {"metric": "gauge", "labels": ["namespace", "policy", "workload"], "policy": ["Advise"]}
  "graphmap_peak_congestion_ratio": {"metric": "gauge", "labels": ["element"], "element": ["link", "node"]}
  "graphmap_max_congestion_ratio": {"metric": "gauge", "labels": []}
  "graphmap_omitted_series": {"metric": "gauge", "labels": ["family"]}
objects:
  "deployments annotations graphmap.io/movable": {}
  "jobs annotations graphmap.io/bandwidth": {}
  "jobs annotations graphmap.io/digest": {}
  "jobs annotations graphmap.io/duration": {}
  "jobs annotations graphmap.io/parallelism": {}
  "jobs labels app.kubernetes.io/managed-by": {}
  "jobs labels graphmap.io/component": {}
  "jobs labels graphmap.io/workload": {}
  "jobs/done-w": {}
  "jobs/elastic": {}
  "jobs/failed-w": {}
  "jobs/train-loader": {}
  "jobs/train-rank": {}
  "jobs/tune": {}
  "pods annotations graphmap.io/placement": {}
  "pods annotations graphmap.io/slot": {}
  "pods annotations graphmap.io/workload": {}
  "pods labels graphmap.io/component": {}
  "pods labels graphmap.io/workload": {}
  "replicasets annotations graphmap.io/movable": {}
  "services annotations graphmap.io/digest": {}
  "services labels app.kubernetes.io/managed-by": {}
  "services labels graphmap.io/workload": {}
  "services/db": {}
  "services/done-pods": {}
  "services/failed-pods": {}
  "services/serve-pods": {}
  "services/train-pods": {}
  "statefulsets annotations graphmap.io/digest": {}
  "statefulsets labels app.kubernetes.io/managed-by": {}
  "statefulsets labels graphmap.io/component": {}
  "statefulsets labels graphmap.io/workload": {}
  "statefulsets/db": {}
  "statefulsets/serve-server": {}
  "statefulsets/serve-worker": {}
  "substrates/default Ready": {"status": "True", "reason": "Ready"}
  "substrates/default TrafficMeasured": {"status": "True", "reason": "Measured"}
  "workloadgraphs labels graphmap.io/inferred": {}
  "workloadgraphs/done Event Finished": {"severity": "Normal"}
  "workloadgraphs/done Placed": {"status": "True", "reason": "Finished"}
  "workloadgraphs/edited Placed": {"status": "False", "reason": "InsufficientBandwidth"}
  "workloadgraphs/elastic Placed": {"status": "False", "reason": "InsufficientResources"}
  "workloadgraphs/extra Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/failed Event Failed": {"severity": "Warning"}
  "workloadgraphs/failed Failed": {"status": "True", "reason": "Failed"}
  "workloadgraphs/failed Placed": {"status": "True", "reason": "Failed"}
  "workloadgraphs/job-tune Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/preemptor Event Preempting": {"severity": "Normal"}
  "workloadgraphs/preemptor Placed": {"status": "False", "reason": "InsufficientResources"}
  "workloadgraphs/serve Event Placed": {"severity": "Normal"}
  "workloadgraphs/serve PathsPinned": {"status": "False", "reason": "NoAgent"}
  "workloadgraphs/serve Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/services Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/spare Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/train Placed": {"status": "True", "reason": "Placed"}
  "workloadgraphs/victim Event Preempted": {"severity": "Warning"}
  "workloadgraphs/victim Placed": {"status": "False", "reason": "InsufficientResources"}
  "workloadgraphs/victim Preempted": {"status": "True", "reason": "Preempted"}
  "workloadgraphs/waiting Event InsufficientResources": {"severity": "Warning"}
  "workloadgraphs/waiting Placed": {"status": "False", "reason": "InsufficientResources"}
agent:
  "GET /healthz": {"status": 200}
  "GET /metrics": {"status": 200}
  "graphmap_link_measured_bytes_total": {"metric": "counter", "labels": ["device", "direction", "from", "to"], "direction": ["received", "sent"]}
  "graphmap_link_up": {"metric": "gauge", "labels": ["device", "from", "to"]}
  "graphmap_agent_pinned_flows": {"metric": "gauge", "labels": []}
  "graphmap_agent_changes_total": {"metric": "counter", "labels": []}
  "graphmap_agent_failures_total": {"metric": "counter", "labels": []}
  "graphmap_agent_counting": {"metric": "gauge", "labels": []}
  "graphmap_agent_sent_bytes_total": {"metric": "counter", "labels": []}
  "graphmap_agent_uncounted_bytes_total": {"metric": "counter", "labels": ["reason"], "reason": ["AmbiguousAddress", "TooManyPairs", "TooManySeries", "UnknownDestination"]}
  "Lease labels graphmap.io/agent": {}
  "Lease annotations graphmap.io/report": {}
