"""What the bot counts. No label holds an id or anyone's words."""

from prometheus_client import Counter, Gauge, Histogram

QUESTIONS = Counter(
    "tvmbot_questions", "Questions, by kind of answer and outcome", ["kind", "outcome", "via"]
)
UPDATES = Counter("tvmbot_updates", "Updates from Telegram, by what became of them", ["outcome"])
LATENCY = Histogram(
    "tvmbot_update_seconds",
    "From an update's arrival to the end of its handling",
    ["type"],
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120),
)
BACKLOG = Gauge("tvmbot_backlog", "Updates waiting or being handled")
CHARTS = Counter("tvmbot_charts", "Charts, by whether drawn, cached or failed", ["outcome"])
TELEGRAM_ERRORS = Counter("tvmbot_telegram_errors", "Failed calls to the Bot API", ["error"])
STORE_ERRORS = Counter("tvmbot_store_errors", "Failed database operations")
WORKER_RESTARTS = Counter("tvmbot_worker_restarts", "Worker processes replaced")
