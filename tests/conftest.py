import pytest
from hypothesis import HealthCheck, settings

from tvmbot.engine.exact import precise

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def exact():
    """For tests that call the engine or an interpreter directly."""
    with precise():
        yield
