"""A webhook that answers 200 only once the dispatcher has written the update down."""

import asyncio
import hmac
import json
import logging
from urllib.parse import unquote, urlsplit

from aiohttp import web
from telegram import Bot
from telegram.error import BadRequest

from tvmbot.bot.config import Config, ConfigError
from tvmbot.bot.intake import UPDATE_TYPES
from tvmbot.bot.intake.dispatcher import Dispatcher, Payload
from tvmbot.bot.listening import listening

log = logging.getLogger(__name__)

MAX_BODY_BYTES = 1024 * 1024
_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


class Webhook:
    def __init__(self, bot: Bot, dispatcher: Dispatcher, config: Config) -> None:
        assert config.webhook_url
        self._bot = bot
        self._dispatcher = dispatcher
        self._url = config.webhook_url
        self._secret = config.webhook_secret.get_secret_value()
        self._address = config.webhook_listen
        self.receiving = False

    async def run(self) -> None:
        """Serve until cancelled. The webhook stays set, so Telegram holds updates meanwhile."""
        app = web.Application(client_max_size=MAX_BODY_BYTES)
        app.router.add_post(unquote(urlsplit(self._url).path) or "/", self._take)
        async with listening(app, self._address, "TVMBOT_WEBHOOK_LISTEN"):
            try:
                await self._bot.set_webhook(
                    self._url, allowed_updates=UPDATE_TYPES, secret_token=self._secret
                )
            except BadRequest as error:
                raise ConfigError(f"Telegram refuses TVMBOT_WEBHOOK_URL: {error}.") from None
            log.info("@%s takes its webhook on %s.", self._bot.username, self._address)
            self.receiving = True
            await asyncio.Future()

    async def _take(self, request: web.Request) -> web.Response:
        given = request.headers.get(_SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(given, self._secret.encode()):
            raise web.HTTPForbidden
        if self._dispatcher.full:
            raise web.HTTPServiceUnavailable
        await self._dispatcher.receive([_update_in(await request.read())])
        return web.Response()


def _update_in(body: bytes) -> Payload:
    try:
        update = json.loads(body)
    except (ValueError, RecursionError):
        raise web.HTTPBadRequest from None
    if not isinstance(update, dict) or type(update.get("update_id")) is not int:
        raise web.HTTPBadRequest
    if not 0 <= update["update_id"] < 2**63:
        raise web.HTTPBadRequest
    return update
