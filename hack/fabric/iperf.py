"""Flows between pods, made and measured by iperf3."""

import contextlib
import json
import subprocess
from collections.abc import Sequence

from hack.api import Object
from hack.fabric.network import Pod
from hack.programs import program
from hack.waiting import wait_for

FIRST_PORT = 5201


def iperf(flows: Sequence[tuple[Pod, Pod]], seconds: int, *options: str) -> list[Object]:
    """Run all the flows at once, each from the first pod to the second. Returns the summary of each."""

    def start(pod: Pod, *arguments: str) -> subprocess.Popen[bytes]:
        with pod.namespace.entered():
            child = stack.enter_context(subprocess.Popen([program("iperf3"), "-J", *arguments], stdout=subprocess.PIPE))
        stack.callback(child.kill)
        return child

    ends = [(client, server, str(port)) for port, (client, server) in enumerate(flows, FIRST_PORT)]
    with contextlib.ExitStack() as stack:
        for _, server, port in ends:
            start(server, "--server", "--one-off", "--port", port)
        wait_for(lambda: all(server.namespace.run("ss", "-Htln", f"sport = {port}") for _, server, port in ends))
        timing = ("--time", str(seconds), "--interval", "0", *options)
        clients = [start(client, "-c", server.addresses[4], "-p", port, *timing) for client, server, port in ends]
        results = [json.loads(client.communicate(timeout=seconds + 60)[0]) for client in clients]
    for result in results:
        if "error" in result:
            raise RuntimeError(f"iperf3: {result['error']}")
    return [result["end"] for result in results]
