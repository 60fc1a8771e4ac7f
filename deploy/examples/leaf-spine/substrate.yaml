# Four leaves of four nodes, and two spines. Each leaf has 40G of nodes below it and 10G above: 4:1 oversubscribed.
# Put in your own nodes' names; nodes.yaml has simulated ones to plan on.
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata:
  name: default
spec:
  routing: ECMP
  switches:
    - name: leaf-1
    - name: leaf-2
    - name: leaf-3
    - name: leaf-4
    - name: spine-1
    - name: spine-2
  links:
    - {between: [leaf-1, spine-1], bandwidth: 5G}
    - {between: [leaf-1, spine-2], bandwidth: 5G}
    - {between: [leaf-2, spine-1], bandwidth: 5G}
    - {between: [leaf-2, spine-2], bandwidth: 5G}
    - {between: [leaf-3, spine-1], bandwidth: 5G}
    - {between: [leaf-3, spine-2], bandwidth: 5G}
    - {between: [leaf-4, spine-1], bandwidth: 5G}
    - {between: [leaf-4, spine-2], bandwidth: 5G}
    - {between: [node-01, leaf-1], bandwidth: 10G}
    - {between: [node-02, leaf-1], bandwidth: 10G}
    - {between: [node-03, leaf-1], bandwidth: 10G}
    - {between: [node-04, leaf-1], bandwidth: 10G}
    - {between: [node-05, leaf-2], bandwidth: 10G}
    - {between: [node-06, leaf-2], bandwidth: 10G}
    - {between: [node-07, leaf-2], bandwidth: 10G}
    - {between: [node-08, leaf-2], bandwidth: 10G}
    - {between: [node-09, leaf-3], bandwidth: 10G}
    - {between: [node-10, leaf-3], bandwidth: 10G}
    - {between: [node-11, leaf-3], bandwidth: 10G}
    - {between: [node-12, leaf-3], bandwidth: 10G}
    - {between: [node-13, leaf-4], bandwidth: 10G}
    - {between: [node-14, leaf-4], bandwidth: 10G}
    - {between: [node-15, leaf-4], bandwidth: 10G}
    - {between: [node-16, leaf-4], bandwidth: 10G}
