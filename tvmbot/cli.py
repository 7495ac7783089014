"""The `tvmbot` command. Each command imports what it needs, so that `ask` starts quickly."""

import io
import json
import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from tvmbot.errors import Declined
from tvmbot.limits import MAX_FILE_BYTES
from tvmbot.model.answer import Answer
from tvmbot.model.flows import Attachment

app = typer.Typer(
    help="The time value of money, on the command line and in Telegram.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    # Typer's own tracebacks print local variables, and the token is one.
    pretty_exceptions_enable=False,
)


@app.command(context_settings={"ignore_unknown_options": True})
def ask(
    question: Annotated[
        str, typer.Argument(help='The question, or "-" for one a line from standard input.')
    ],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one line of JSON a question.")
    ] = False,
    steps: Annotated[bool, typer.Option("--steps", help="Show the working.")] = False,
    chart: Annotated[
        Path | None, typer.Option(help="Write the chart to this PNG file.", dir_okay=False)
    ] = None,
    export: Annotated[
        Path | None, typer.Option(help="Write an .xlsx or .csv file.", dir_okay=False)
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(
            help="Read cash flows from a CSV, TSV or XLSX file.", exists=True, dir_okay=False
        ),
    ] = None,
) -> None:
    """Answer a question. Needs no token."""
    from tvmbot.render.text import decline_plain

    if question.startswith("--"):
        raise typer.BadParameter(f"there is no option {question}")
    if question == "-" and (chart or export):
        raise typer.BadParameter("--chart and --export take a single question")
    if export and export.suffix.lower() not in (".xlsx", ".csv"):
        raise typer.BadParameter("the name must end in .xlsx or .csv", param_hint="--export")
    attachment = _attachment(file) if file else None
    declined_any = False
    for place, text in enumerate(_lines() if question == "-" else [question]):
        try:
            answer = _calculated(text, attachment)
            fields, printed = _answered(answer, steps)
            _write_files(answer, chart, export)
        except Declined as declined:
            declined_any = True
            fields = {"ok": False, "error": declined.message, "suggestions": declined.suggestions}
            printed = decline_plain(declined)
        print(json.dumps(fields) if as_json else "\n" * bool(place) + printed, flush=True)
    raise typer.Exit(int(declined_any))


def _calculated(text: str, attachment: Attachment | None) -> Answer:
    """A fault of ours on one question must not cost the answers to those after it."""
    from tvmbot.calculator import calculate

    try:
        return calculate(text, attachment=attachment)
    except Declined:
        raise
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
        raise Declined("Something went wrong on my side, so I give no number.") from error


def _lines() -> Iterator[str]:
    for line in sys.stdin.buffer:
        yield line.decode("utf-8-sig", errors="replace").rstrip("\r\n")


def _attachment(file: Path) -> Attachment:
    with file.open("rb") as stream:
        # One byte over is enough for the reader to name the limit.
        return Attachment(file.name, stream.read(MAX_FILE_BYTES + 1))


def _answered(answer: Answer, steps: bool) -> tuple[dict[str, object], str]:
    from tvmbot.api import result_of
    from tvmbot.render.text import steps_plain

    result = result_of(answer)
    text = f"{result.text}\n\n{steps_plain(answer)}" if steps else result.text
    return {"ok": True, **asdict(result), "text": text}, text


def _write_files(answer: Answer, chart: Path | None, export: Path | None) -> None:
    try:
        if chart:
            from tvmbot.render.chart import draw

            chart.write_bytes(draw(answer.chart()))
        if export:
            from tvmbot.render.export import csv, xlsx

            export.write_bytes(csv(answer) if export.suffix.lower() == ".csv" else xlsx(answer))
    except OSError as error:
        raise typer.BadParameter(f"cannot write {error.filename}: {error.strerror}") from None


@app.command()
def run() -> None:
    """Run the bot. Needs TVMBOT_TOKEN."""
    from tvmbot.bot import app as bot

    raise typer.Exit(bot.run())


@app.command()
def doctor() -> None:
    """Check the bot's set-up and say how to mend it."""
    from tvmbot.bot import doctor as checks

    raise typer.Exit(checks.run())


@app.command()
def backup(file: Path) -> None:
    """Copy the bot's database to FILE, even while the bot runs."""
    from tvmbot.bot import backup as copier

    raise typer.Exit(copier.run(file))


@app.command()
def health() -> None:
    """Exit with 0 if the running bot is healthy."""
    from tvmbot.bot import health_check

    raise typer.Exit(health_check.run())


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A legacy console lacks signs such as ₹.
    app(prog_name="tvmbot")
