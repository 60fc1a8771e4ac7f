"""Steering by port, for pods on a VXLAN overlay. The agent runs on the nodes, and nothing runs on a switch.

A switch picks among equal paths by a hash of a packet's addresses and ports. VXLAN's outer source port is free to
choose. So a node that knows which port takes which path can pin the packets that it sends.

    wiring     what the Substrate leads one to expect: each hop's choices, and the switches' addresses
    tunnels    finds the VXLAN tunnel to each far node, in the kernel
    probes     asks which switch a port leads to, within a rate limit
    search     finds a port for each planned path, and keeps checking it
    failures   tells from the probes why no port takes a path
    rules      the nftables rules that set the port
    steering   joins these into a `SteeringMethod`
"""
