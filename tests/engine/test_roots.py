import math
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvmbot.engine.exact import decimal, precise
from tvmbot.engine.roots import exact_forces, growth_rates, headline_first, trimmed
from tvmbot.errors import Declined
from tvmbot.limits import time_budget


def flows_with_roots(rates, cofactor=(1,)):
    """The coefficients of cofactor(v) times the product of 1 - (1 + rate) v."""
    flows = [Fraction(c) for c in cofactor]
    for rate in rates:
        flows = [
            a - (1 + Fraction(rate)) * b for a, b in zip([*flows, 0], [0, *flows], strict=True)
        ]
    with precise():
        return [decimal(flow) for flow in flows]


def solve(amounts):
    with precise():
        forces = exact_forces(enumerate(map(Decimal, amounts)))
        return [(trimmed(force.exp() - 1), multiplicity) for force, multiplicity in forces]


@given(st.lists(st.integers(-99, 400), min_size=1, max_size=7))
def test_polynomials_built_from_known_roots_give_all_of_them_back(percents):
    rates = [Decimal(percent) / 100 for percent in percents]
    expected = [(rate, rates.count(rate)) for rate in sorted(set(rates))]
    assert solve(flows_with_roots(rates)) == expected


@pytest.mark.parametrize("multiplicity", range(2, 9))
@pytest.mark.parametrize("rate", ["0", "0.1", "-0.5", "7"])
def test_a_multiple_root_is_found_once_and_exactly(rate, multiplicity):
    assert solve(flows_with_roots([rate] * multiplicity)) == [(Decimal(rate), multiplicity)]


def test_a_double_root_is_found_among_hundreds_of_flows():
    generator = random.Random(1)
    cofactor = [generator.randint(1, 999) for _ in range(360)]
    flows = flows_with_roots(["0.01", "0.01", "-0.02"], cofactor)
    assert solve(flows) == [(Decimal("-0.02"), 1), (Decimal("0.01"), 2)]


def test_a_miss_too_narrow_for_floats_is_no_root():
    assert solve(["-100", "220", "-121.000000000000000001"]) == []


def test_roots_too_close_for_floats_are_told_apart():
    rates = [Decimal("0.1"), Decimal("0.1000000001")]
    assert [rate for rate, _ in solve(flows_with_roots(rates))] == rates


def test_floats_alone_find_a_double_root():
    assert growth_rates([0, 1, 2], [-1, 2.2, -1.21]) == pytest.approx([math.log(1.1)], abs=1e-14)


@pytest.mark.parametrize(
    "rates", [["0"] * 40, ["0.1001", "0.1005", "0.1008", "0.101", "0.1013", "0.1014", "0.1017"]]
)
def test_flows_that_cancel_beyond_telling_are_declined(rates):
    with pytest.raises(Declined, match="cannot tell"):
        solve(flows_with_roots(rates))


@pytest.mark.parametrize("seed", range(6))
def test_random_flows_have_the_roots_that_mpmath_finds(seed):
    generator = random.Random(seed)
    amounts = [generator.choice((-1, 1)) * generator.randint(1, 999) for _ in range(12)]
    with mpmath.workdps(30):
        companion = mpmath.matrix(11)
        for place in range(11):
            companion[0, place] = -mpmath.mpf(amounts[place + 1]) / amounts[0]
            if place:
                companion[place, place - 1] = 1
        growths = mpmath.eig(companion, right=False)
    expected = sorted(math.log(g.real) for g in growths if abs(g.imag) < 1e-20 and g.real > 0)
    assert growth_rates(range(12), amounts) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_dated_flows_have_a_root_at_every_change_of_sign_on_a_fine_grid(seed):
    generator = np.random.default_rng(seed)
    times = np.sort(generator.choice(4000, 150, replace=False)) / 365
    amounts = generator.normal(size=150)
    grid = np.linspace(-8, 8, 8001)
    signs = np.exp(-np.outer(grid, times)) @ amounts > 0
    expected = grid[:-1][signs[1:] != signs[:-1]]
    found = [x for x in growth_rates(times, amounts) if abs(x) < 8]
    assert found == pytest.approx(list(expected), abs=0.002)


@pytest.mark.parametrize("ratio", [1e-20, 1e-3, 1.0, 1e3, 1e20])
def test_rates_from_near_total_loss_to_huge_are_reached(ratio):
    found = growth_rates([0, 1 / 365], [-1, ratio])
    assert found == pytest.approx([365 * math.log(ratio)], abs=1e-12, rel=1e-13)


def test_flows_at_one_moment_are_netted_in_any_order():
    found = growth_rates([1, 2, 0, 2, 2], [110, 0.1, -100, 0.2, -0.3])
    assert found == pytest.approx([math.log(1.1)])


@pytest.mark.parametrize("amounts", [[], [5], [0, 0], [1, 2, 3], [-1, 0, -1], [-100, 150, -100]])
def test_flows_that_never_balance_have_no_root(amounts):
    assert growth_rates(range(len(amounts)), amounts) == []


def test_twenty_thousand_alternating_flows_have_their_one_root():
    assert solve([-100, 101] * 10_000) == [(Decimal("0.01"), 1)]


def test_the_search_keeps_to_the_time_budget():
    with time_budget(-1), pytest.raises(Declined, match="time limit"):
        growth_rates([0, 1], [-1, 2])


@pytest.mark.parametrize(
    ("rates", "ordered"),
    [
        ([3, -1, 2], [2, -1, 3]),
        ([-5, -2], [-2, -5]),
        ([0, 4], [4, 0]),
        ([-1, 0], [0, -1]),
        ([], []),
    ],
)
def test_the_headline_is_the_smallest_positive_rate_else_the_nearest_zero(rates, ordered):
    assert headline_first([Decimal(rate) for rate in rates]) == ordered


def test_importing_the_solver_loads_no_numpy():
    code = "import sys, tvmbot.engine.roots; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
