# Five nodes joined by radio links and one cable, with no switch: nodes relay each other's traffic. GraphMap chooses a
# path for each pod pair, and the path agent (`agent.enabled` in the chart) installs it, using the links' addresses.
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata:
  name: default
spec:
  routing: Pinned
  relayNodes: true
  links:
    - {between: [gate-north, yard-east], bandwidth: 100M, addresses: [198.18.1.1, 198.18.1.2]}
    - {between: [gate-north, yard-west], bandwidth: 50M, addresses: [198.18.2.1, 198.18.2.2]}
    - {between: [gate-south, yard-east], bandwidth: 50M, addresses: [198.18.3.1, 198.18.3.2]}
    - {between: [gate-south, yard-west], bandwidth: 100M, addresses: [198.18.4.1, 198.18.4.2]}
    - {between: [yard-east, yard-west], bandwidth: 200M, addresses: [198.18.5.1, 198.18.5.2]}
    - {between: [yard-east, office], bandwidth: 1G, addresses: [198.18.6.1, 198.18.6.2]}
    - {between: [yard-west, office], bandwidth: 50M, addresses: [198.18.7.1, 198.18.7.2]}
