"""The baseline bot: python-telegram-bot as it comes, drawing a new pyplot figure for each reply."""

import os

from telegram.ext import Application, MessageHandler, filters

from tests.benchmarks.charts import baseline_png
from tvmbot.calculator import calculate


async def reply(update, _context):
    answer = calculate(update.message.text)
    await update.message.reply_photo(baseline_png(answer.chart()), answer.headline)


if __name__ == "__main__":
    url = os.environ["TVMBOT_API_URL"]
    builder = Application.builder().token(os.environ["TVMBOT_TOKEN"])
    application = builder.base_url(f"{url}/bot").base_file_url(f"{url}/file/bot").build()
    application.add_handler(MessageHandler(filters.TEXT, reply))
    application.run_polling()
