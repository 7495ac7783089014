import sys

import pytest

from tvmbot.bot.workers.overtime import enforced_budget
from tvmbot.errors import Declined

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a processor-time timer")

_BUSY_LOOP = """
import time
end = time.thread_time() + seconds
while time.thread_time() < end:
    pass
"""


def test_a_calculation_that_never_checks_the_time_is_declined_at_its_budget():
    with pytest.raises(Declined, match="time limit"), enforced_budget(0.01):
        exec(_BUSY_LOOP, {"__name__": "tvmbot.engine.careless", "seconds": 30})


def test_a_library_is_never_interrupted():
    with enforced_budget(0.01):
        exec(_BUSY_LOOP, {"__name__": "matplotlib.figure", "seconds": 0.1})
