import pytest
from hypothesis import settings

from conformance.simulator.process import running_simulator

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def simulator():
    """The URL of a simulator without faults."""
    with running_simulator() as url:
        yield url
