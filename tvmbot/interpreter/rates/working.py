"""The working and the workbook behind a restated rate."""

from tvmbot.interpreter import sheet_formulas as sheet
from tvmbot.interpreter.rates.answer import net_rate, result
from tvmbot.interpreter.rates.question import RateQuestion
from tvmbot.interpreter.working import Working
from tvmbot.model.answer import Step
from tvmbot.model.figures import Figures
from tvmbot.model.table import Cell, Formula, Workbook


def rate_steps(question: RateQuestion, figures: Figures) -> tuple[Step, ...]:
    work, shown, rate = Working(figures), figures.percent(result(question)), net_rate(question)
    deducted = question.fee or question.tax
    work.let(given=work.percent(question.rate.yearly), f=work.percent(question.inflation))
    work.let(fee=work.percent(question.fee), tax=work.percent(question.tax))
    if question.ask == "nominal":
        shape = "(1 + {given}) × (1 + {f}) − 1"
        work.step(
            "Put the inflation f back in",
            "nominal",
            f"({shape}) / (1 − {{tax}}) + {{fee}}" if deducted else shape,
            shown,
        )
        return tuple(work.steps)
    if deducted:
        work.step(
            "The rate after fee and tax",
            "r",
            "({given} − {fee}) × (1 − {tax})",
            work.percent(rate.yearly),
        )
    is_the_answer = question.ask == "convert" and question.target == 1
    effective = shown if is_the_answer else work.percent(rate.effective)
    work.step(
        "The effective rate: what 1 earns in a year",
        "E",
        f"{work.growth_shape(rate, '1')} − 1",
        effective,
    )
    if question.ask == "real":
        work.step("Take the inflation f out", "real", "(1 + {E}) / (1 + {f}) − 1", shown)
    elif isinstance(question.target, str):
        work.step("The continuous rate that earns the same", "rate", "ln(1 + {E})", shown)
    elif not is_the_answer:
        work.let(m=work.factor(question.target))
        work.step(
            "The rate that earns the same, compounded m times a year",
            "rate",
            "{m} × ((1 + {E})^(1 / {m}) − 1)",
            shown,
        )
    return tuple(work.steps)


def rate_workbook(question: RateQuestion) -> Workbook:
    kind = question.rate.compounding
    inputs = [
        Cell("rate", "Yearly rate", question.rate.yearly, "percent"),
        *sheet.compounding_input("compoundings", kind),
    ]
    if question.ask == "convert":
        inputs += sheet.compounding_input("wanted", question.target, "Compoundings a year, wanted")
        formula = sheet.yearly_rate(
            question.target, "{wanted}", sheet.growth(kind, "{rate}", "{compoundings}", "1"), "1"
        )
    else:
        inputs += [
            Cell(name, name.capitalize(), getattr(question, name), "percent")
            for name in ("inflation", "fee", "tax")
        ]
        formula = "((1+{rate})*(1+{inflation})-1)/(1-{tax})+{fee}"
        if question.ask == "real":
            grown = sheet.growth(kind, "({rate}-{fee})*(1-{tax})", "{compoundings}", "1")
            formula = f"{grown}/(1+{{inflation}})-1"
    label = "Restated rate" if question.ask == "convert" else f"{question.ask.capitalize()} rate"
    return Workbook(tuple(inputs), (Cell("answer", label, Formula(formula), "percent"),))
