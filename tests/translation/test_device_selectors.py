"""Which devices a DeviceClass's CEL expression counts."""

import pytest

from graphmap.cluster.device_selectors import may_match, read_device

ATTRIBUTES = {"type": {"string": "gpu"}, "driverVersion": {"version": "1.2.3"}, "example.com/rack": {"int": 7}}
DEVICE = read_device("gpu.io", {"attributes": ATTRIBUTES, "capacity": {"memory": {"value": "80Gi"}}})


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("has(device.attributes['gpu.io'].driverVersion)", True),
        ("has(device.attributes['gpu.io'].profile)", False),
        ("!has(device.attributes['gpu.io'].driverVersion)", False),
        ("has(device.capacity['gpu.io'].memory)", True),
        ("'example.com' in device.attributes", True),
        ("'driverVersion' in device.attributes['gpu.io']", True),
        ("device.attributes['gpu.io'].type in ['mig', 'channel']", False),
        ("device.capacity['gpu.io'].memory.compareTo(quantity('1Ti')) >= 0", True),
    ],
)
def test_a_selector_sees_every_attribute_and_capacity(expression, expected):
    assert may_match(expression, DEVICE) is expected
