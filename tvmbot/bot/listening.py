"""Serving HTTP on an address from the settings."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from aiohttp import web

from tvmbot.bot.config import Address, ConfigError


@asynccontextmanager
async def listening(app: web.Application, address: Address, setting: str) -> AsyncIterator[None]:
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, address.host, address.port).start()
        except OSError as error:
            raise ConfigError(
                f"Cannot listen on {address} ({error.strerror}). Change {setting}."
            ) from None
        yield
    finally:
        await runner.cleanup()
