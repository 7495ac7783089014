"""How updates come in, by polling or by webhook, and wait their turn."""

from telegram import Update

#: Always sent to Telegram, which otherwise keeps whatever an earlier program asked for.
UPDATE_TYPES = [
    Update.MESSAGE,
    Update.EDITED_MESSAGE,
    Update.CALLBACK_QUERY,
    Update.INLINE_QUERY,
    Update.CHOSEN_INLINE_RESULT,
    Update.GUEST_MESSAGE,
]
