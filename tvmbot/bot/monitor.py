"""The health endpoint and the Prometheus metrics."""

from collections.abc import Callable
from dataclasses import asdict, dataclass

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest


@dataclass(frozen=True)
class Health:
    #: The last poll succeeded, or the webhook is set.
    receiving: bool
    workers: int
    database: bool
    backlog: int

    @property
    def status(self) -> str:
        if not (self.receiving and self.workers):
            return "down"
        # The bot still answers without its database, and a restart would not mend that.
        return "ok" if self.database else "degraded"


def monitor(check: Callable[[], Health]) -> web.Application:
    async def health(_: web.Request) -> web.Response:
        now = check()
        code = 503 if now.status == "down" else 200
        return web.json_response({"status": now.status, **asdict(now)}, status=code)

    async def metrics(_: web.Request) -> web.Response:
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    app = web.Application()
    app.add_routes([web.get("/health", health), web.get("/metrics", metrics)])
    return app
