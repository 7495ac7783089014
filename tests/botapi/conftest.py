import httpx
import pytest

from tests.botapi import BotApi


@pytest.fixture
def api():
    with BotApi() as server:
        yield server


@pytest.fixture
def call(api):
    """Call a method over HTTP and return the whole response body."""
    # The server speaks plain HTTP, and loading certificates would cost more than the test.
    with httpx.Client(base_url=f"{api.url}/bot{api.token}", trust_env=False, verify=False) as http:

        def call(method, files=None, patience=5, **params):
            body = {"data": params, "files": files} if files else {"json": params}
            return http.post(method, timeout=patience, **body).json()

        yield call
