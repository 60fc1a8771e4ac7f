"""`make test` may run an older Kubernetes. These tests must run the newest, so that CI covers both."""

import json

import pytest

from hack.programs import newest_kubernetes, run


def test_the_api_server_has_the_version_that_go_mod_pins(control_plane):
    assert json.loads(control_plane.api.request("GET", "/version"))["gitVersion"] == newest_kubernetes()


@pytest.mark.parametrize("name", ["kube-controller-manager", "kube-scheduler"])
def test_so_has_the_rest_of_the_control_plane(tools, name):
    assert run(tools(name), "--version").split() == ["Kubernetes", newest_kubernetes()]
