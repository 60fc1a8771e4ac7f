"""Small builders for the agent's inputs."""

import ipaddress


def packed(*addresses):
    return tuple(ipaddress.ip_address(address).packed for address in addresses)
