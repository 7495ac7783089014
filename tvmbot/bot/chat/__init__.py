"""The conversation: what the bot does with each message, press and query."""
