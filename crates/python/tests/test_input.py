"""What can be passed, and what is refused."""

import decimal
import itertools
import math
import re

import pytest
import sympy
from thue_mahler import solve, solve_many

x, y, n = sympy.symbols("x y n")


def pairs(answer):
    return [(s.x, s.y) for s in answer.solutions]


@pytest.mark.parametrize(
    "equation",
    [
        "x^3 - 2y^3",
        [1, 0, 0, -2],
        tuple(map(sympy.Integer, (1, 0, 0, -2))),
        x**3 - 2 * y**3,
        sympy.Poly(x**3 - 2 * y**3, y, x),
    ],
)
def test_every_spelling_gives_the_solutions_of_a_plain_search(equation):
    def is_solution(a, b):
        value = a**3 - 2 * b**3
        return math.gcd(a, b) == 1 and value > 0 and 30**20 % value == 0

    box = itertools.product(range(-60, 61), repeat=2)
    answer = solve(equation, primes=map(sympy.Integer, [5, 3, 2]))
    assert (answer.status, answer.proof, answer.primes) == ("complete", "table", [2, 3, 5])
    assert sorted(pairs(answer)) == [pair for pair in box if is_solution(*pair)]
    for s in answer.solutions:
        assert type(s.x) is int
        assert s.value == math.prod(p**e for p, e in zip(answer.primes, s.exponents))


def test_sympy_equations_keep_their_letters():
    answer = solve(sympy.Eq(x**2 + 7, 2**n), positive=True)
    assert answer.solutions[-1].unknowns == {"x": 181, "n": 15}
    assert pairs(solve(x**3 + y**3 - 2)) == [(1, 1)]
    assert len(solve(sympy.Eq(abs(x**3 - 2 * y**3), 1)).solutions) == 4


def test_numbers_past_the_limit_of_decimal_text_pass_both_ways():
    large = 7**5500
    answer = solve([1, 0, 0, large], multiplier=large, method="search", height=10)
    assert [(s.x, s.y, s.value) for s in answer.solutions] == [(0, 1, large)]
    assert len(answer._repr_html_()) > 4600
    printed = re.fullmatch(r"Solution\(x=0, y=1, value=(\d+), .*", repr(answer.solutions[0]))
    assert decimal.Decimal(printed[1]) == large


@pytest.mark.parametrize(
    "equation",
    [
        "",
        "x^2 - 2y^2 = 1",
        "x^3 = \ud800",
        "(" * 10**4,
        None,
        7,
        b"abcd",
        [1, 2],
        [1, 0, 0, 2.0],
        [True, 0, 0, 2],
        [0, 0, 0, 0],
        [1, 0, 0, 10**20000],
        {1, 2, 3, 4},
        itertools.count(),
        x**3 + sympy.I**3 * y**3,
        x**3 - 2 * sympy.Symbol("ab") ** 3,
        x**3 - 2.5 * y**3,
        x**3 - 2 * sympy.Dummy("y") ** 3,
        x**3 - 2 * sympy.Symbol("x", positive=True) ** 2,
        sympy.Poly(x**3 - 2 * y**3, modulus=7),
        sympy.Ne(x**3 - 2 * y**3, 1),
        x**3 - 2 * y**3 < 5,
    ],
    ids=lambda equation: type(equation).__name__,
)
def test_a_bad_equation_raises_value_error(equation):
    with pytest.raises(ValueError):
        solve(equation)


@pytest.mark.parametrize(
    "choice",
    [
        {"primes": [4]},
        {"primes": [-3]},
        {"primes": [2**70]},
        {"primes": 5},
        {"primes": itertools.count()},
        {"multiplier": 0},
        {"multiplier": 1.5},
        {"method": "guess"},
        {"method": None},
        {"effort": -1},
        {"effort": "soon"},
        {"effort": float("nan")},
        {"height": -1},
        {"height": float("nan")},
        {"cache": 3},
    ],
)
def test_a_bad_choice_raises_value_error(choice):
    with pytest.raises(ValueError):
        solve("x^3 - 2y^3", **choice)


def test_many_are_streamed_in_order():
    endless = (f"x^3 - 2y^3 = {m}" for m in itertools.count(1))
    first = list(itertools.islice(solve_many(endless), 100))
    assert [a.equation for a in first] == [f"x^3 - 2y^3 = {m}" for m in range(1, 101)]


def test_a_bad_item_comes_after_the_answers_before_it():
    items = [{"form": [1, 0, 0, -2], "primes": [2, 3, 5]}, "x^3 - 3y^3", {"Primes": [2]}]
    answers = solve_many(items, primes=iter([2]))
    assert [next(answers).primes, next(answers).primes] == [[2, 3, 5], [2]]
    with pytest.raises(ValueError, match="Primes"):
        next(answers)


@pytest.mark.parametrize("bad", ["x^3 +", [0, 0, 0, 0], [1, 2, 3], {"Primes": [2]}, "\ud800"])
def test_an_error_names_its_item(bad):
    with pytest.raises(ValueError, match=r"^equations\[70\]: "):
        list(solve_many([*["x^3 - 2y^3"] * 70, bad, "x^3 - 2y^3"], primes=[2]))
