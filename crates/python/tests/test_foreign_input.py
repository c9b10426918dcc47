"""The numbers and rows of other libraries."""

import collections
import decimal
import fractions
import itertools

import numpy
import pandas
import pytest
import sympy
from sage_stand_ins import GF7, ZZ, Element, RealLiteral, Vector
from thue_mahler import solve, solve_many

FORM = {"a": 1, "b": 3, "c": 0, "d": -2}


@pytest.mark.parametrize(
    ("height", "meant"),
    [
        (10**30, 10**30),
        (1e30, 10**30),
        ("1e30", 10**30),
        (1234567.0, 1234567),
        (1000.9, 1000),
        (numpy.float64(1e10), 10**10),
        (numpy.float32(1e20), 10**20),
        (numpy.int64(1234567), 1234567),
        (sympy.Integer(10) ** 30, 10**30),
        (sympy.Float("1e30"), 10**30),
        (sympy.Rational(2001, 2), 1000),
        (fractions.Fraction(2001, 2), 1000),
        (decimal.Decimal("1.234567e25"), 1234567 * 10**19),
        (RealLiteral("1e30"), 10**30),
        (Element(ZZ, 1234567), 1234567),
    ],
)
def test_a_height_is_taken_as_it_is_meant_in_any_decimal_context(height, meant):
    with decimal.localcontext() as context:
        context.prec, context.Emax = 2, 5
        context.traps = dict.fromkeys(context.traps, True)
        answer = solve("x^3 - 2y^3", [2], method="search", height=height)
    assert (answer.status, answer.height_bound, answer.proof) == ("bounded", meant, None)


@pytest.mark.parametrize(
    "height", [0.5, -1e30, numpy.inf, sympy.oo, 1e3j, True, numpy.True_, [10], Element(GF7, 3)]
)
def test_what_is_no_height_is_refused(height):
    with pytest.raises(ValueError, match="height must be"):
        solve("x^3 - 2y^3", height=height)


def rows(labels, values):
    yield pandas.Series(values, index=labels)
    yield collections.namedtuple("Row", labels)(*values)
    yield numpy.array([tuple(values)], dtype=[(label, int) for label in labels])[0]


def test_a_row_is_read_by_its_labels():
    expected = solve("x^3 + 3x^2y - 2y^3 = 1")
    for labels in itertools.permutations(FORM):
        values = [FORM[label] for label in labels]
        for row in [*rows(labels, values), *rows([c.upper() for c in labels], values)]:
            assert solve(row) == expected
    frame = pandas.DataFrame([FORM])[list("dcba")]
    assert list(solve_many(frame.itertuples(index=False))) == [expected]


def test_other_rows_are_read_by_position():
    values = list(FORM.values())
    plain = [pandas.Series(values), numpy.poly1d(values), sympy.Matrix(values), Vector(ZZ, values)]
    for labels in ("a0 a1 a2 a3", "c3 c2 c1 c0", "x3 x2y xy2 y3"):
        plain.extend(rows(labels.split(), values))
    assert list(solve_many(plain)) == [solve(values)] * len(plain)


def test_a_form_may_have_any_degree():
    x, y = sympy.symbols("x y")
    values = [1, 0, 0, 0, -2]
    same = [values, x**4 - 2 * y**4, *rows(list("edcba"), values[::-1])]
    same.extend(rows("a0 a1 a2 a3 a4".split(), values))
    assert list(solve_many(same)) == [solve("x^4 - 2y^4 = 1")] * len(same)
    assert len(solve(abs(x**2 + y**2) <= 2).solutions) == 9
    for labels in ("a b c d disc", "disc a0 a1 a2 a3"):
        for row in rows(labels.split(), values):
            with pytest.raises(ValueError, match="do not say which"):
                solve(row)


@pytest.mark.parametrize("labels", ["a b c m", "b c d e", "a A b c", "a1 a0 a2 a3"])
def test_labels_that_cast_doubt_are_refused(labels):
    for row in rows(labels.split(), [1, 3, 0, -2]):
        with pytest.raises(ValueError, match=labels.replace(" ", ", ")):
            solve(row)


def test_what_only_iterates_like_a_list_is_refused():
    frame = pandas.DataFrame([[1, 3, 0, -2]])
    with pytest.raises(ValueError, match="itertuples"):
        solve_many(frame)
    with pytest.raises(ValueError, match="list of primes"):
        solve("x^3 - 2y^3", primes=pandas.DataFrame({2: [5]}))
    for table in (frame, sympy.Matrix([[1, 3], [0, -2]])):
        with pytest.raises(ValueError, match="one row"):
            solve(table)
    with pytest.raises(ValueError, match="Polynomial as text"):
        solve(numpy.polynomial.Polynomial(numpy.array([-2, 0, 3, 1], dtype=object)))


@pytest.mark.parametrize(
    "arguments",
    [
        {"equation": Vector(GF7, [1, 0, 0, -2])},
        {"equation": [1, 0, 0, sympy.GF(7)(5)]},
        {"equation": "x^3 - 2y^3", "primes": Vector(GF7, [2, 3])},
        {"equation": "x^3 - 2y^3", "multiplier": Element(GF7, -1)},
    ],
)
def test_a_residue_is_no_integer(arguments):
    with pytest.raises(ValueError, match="not a residue in .*7"):
        solve(**arguments)


def test_sympy_input_passes_the_limit_of_decimal_text():
    x, y = sympy.symbols("x y")
    large = 7**5500
    form = x**3 - large * y**3
    for equation, multiplier in [
        (form, large),
        (sympy.Poly(form), large),
        (sympy.Eq(form, large), None),
        (sympy.Eq(form / 2, sympy.Rational(large, 2)), None),
    ]:
        answer = solve(equation, multiplier=multiplier, method="search", height=10)
        assert [s.unknowns for s in answer.solutions] == [{"x": 0, "y": -1}]
