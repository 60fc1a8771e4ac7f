import pytest

from hack import helm


@pytest.fixture(scope="session")
def render(tools):
    """`render(values, *flags)` gives the chart's objects by (kind, name)."""

    def objects(values=None, *flags, **options):
        rendered = helm.objects_in(helm.render(*flags, values=values, **options))
        return {(each["kind"], each["metadata"]["name"]): each for each in rendered}

    return objects
