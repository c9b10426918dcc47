"""Solves random equations in many spellings, and compares with brute force on the text itself.

usage: as_typed.py SEED COUNT, with thue-mahler on the path. Prints [answered, solutions, refused].

The evaluator shares nothing with the program or the generator: it rewrites the text as Python.
Text that it cannot read must be refused.
"""

import itertools
import json
import math
import random
import re
import subprocess
import sys
from fractions import Fraction

REACH = 9
HIGHEST = 5
RAISED = str.maketrans("0123456789abn+-", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇⁿ⁺⁻")
LOWERED = {raised: plain for plain, raised in RAISED.items()}

RELATIONS = [("<=", ">="), ("<", ">"), ("≤", "≥"), (r"\le", r"\ge"), (r"\leq", r"\geq")]


class Writer:
    """Writes the parts of one equation in one style."""

    def __init__(self, rng):
        self.rng = rng
        self.style = rng.choice(["paper", "code", "latex", "unicode"])
        self.times = {"paper": " ", "code": "*", "latex": r" \cdot ", "unicode": "·"}[self.style]

    def power(self, base, exponent):
        exponent = str(exponent)
        if exponent == "1":
            return str(base)
        if self.style == "latex":
            return f"{base}^{{{exponent}}}"
        if self.style == "unicode":
            return f"{base}{exponent.translate(RAISED)}"
        caret = "**" if self.style == "code" else "^"
        return f"{base}{caret}{exponent}" if len(exponent) == 1 else f"{base}{caret}({exponent})"

    def monomial(self, coefficient, powers):
        factors = [self.power(letter, degree) for letter, degree in powers if degree]
        number = [str(abs(coefficient))] if abs(coefficient) != 1 or not factors else []
        return coefficient, ("*" if self.style == "code" else self.rng.choice(["", " "])).join(
            number + factors
        )

    def power_term(self, letters, bases=(2, 2, 2, 3, 3, 4, 5, 6, 7, "(-2)")):
        rng = self.rng
        shapes = ["{}"] * 5 + ["{}+1", "2{}", "{}-1", "2{}+1"]
        factors = [
            self.power(rng.choice(bases), rng.choice(shapes).format(letter)) for letter in letters
        ]
        coefficient = rng.choice([1, 1, 1, 1, 2, 3, 5])
        number = [str(coefficient)] if coefficient != 1 or not factors else []
        return rng.choice([1, -1]), self.times.join(number + factors)

    def side(self, terms):
        minus = "−" if self.style == "unicode" else "-"
        text = " ".join(f"{'+' if sign > 0 else minus} {term}" for sign, term in terms if sign)
        return text.removeprefix("+ ") or "0"

    def equation(self, first, second):
        """Both lists together add up to 0. They stay apart, or are dealt to random sides."""
        rng = self.rng
        if rng.random() < 0.3:
            terms = rng.sample(first + second, len(first + second))
            cut = rng.randint(0, len(terms))
            first, second = terms[:cut], terms[cut:]
        left, right = self.side(first), self.side([(-sign, term) for sign, term in second])
        match rng.randrange(14):
            case 0:
                left = rng.choice(["|{}|", "abs({})", r"\left| {} \right|"]).format(left)
            case 1:
                right = rng.choice(["±", r"\pm ", "+/-", "+-", "∓"]) + f"({right})"
            case 2:
                left = rng.choice([r"\frac{{{}}}{{2}}", "({})/3"]).format(left)
            case 3:
                left, right = right, left
            case 4 if right == "0":
                return left
            case 5 if self.style == "code":
                return f"Eq({left}, {right})"
        name = rng.choice([""] * 12 + ["F := ", "z = ", "x = ", "n = "])
        return name + left + (" == " if self.style == "code" else " = ") + right

    def inequality(self, terms, bound):
        rng = self.rng
        size = rng.choice(["|{}|", "abs({})", r"\left| {} \right|"]).format(self.side(terms))
        bound = rng.choice(["{}", "{}", "{}/2"]).format(bound)
        below, above = rng.choice(RELATIONS)
        return rng.choice([f"{size} {below} {bound}", f"{bound} {above} {size}"])


def generate(rng):
    """An equation of one of the shapes, sometimes with something stray in it."""
    writer = Writer(rng)
    x, y = rng.choice(["xy", "xy", "uv", "YX", "ts"])

    def coefficient():
        return rng.choice([0, 1, 1, -1, -1, 2, -2, 3, rng.randint(-9, 9)])

    def letters(*counts):
        return rng.choices("abn", k=rng.choice(counts))

    def form():
        n = rng.choice([2, 3, 3, 3, 4, 4, 5])
        return [writer.monomial(coefficient(), [(x, n - i), (y, i)]) for i in range(n + 1)]

    condition = ""
    match rng.randrange(6):
        case 0:
            first = form()
            second = [writer.power_term(letters(0, 0, 1, 2))]
            if rng.random() < 0.2:
                second = [writer.monomial(rng.choice([7, 8, -8, 16, 24, 27]), [])]
                condition = rng.choice(["", f", gcd({x},{y}) = 1"])
        case 1 | 2:
            degree = rng.choice([2, 2, 2, 3, 3, 3, 4, 5])
            first = [writer.monomial(coefficient(), [(x, i)]) for i in range(degree, -1, -1)]
            second = [writer.power_term(letters(0, 1, 1, 2))]
        case 3:
            first, second = (
                [writer.power_term(letters(1, 1, 2)) for _ in range(2)],
                [writer.power_term(letters(0, 1))],
            )
        case 4:
            condition = rng.choice(["", "", "", f", gcd({x},{y}) = 1"])
            return writer.inequality(form(), rng.randrange(20)) + condition
        case _:
            degree = rng.choice([2, 2, 2, 3, 3, 3, 4])
            first = [writer.monomial(rng.choice([1, 1, 2, -1]), [(x, degree)])]
            second = [writer.power_term(letters(1)) for _ in range(2)]
    text = writer.equation(first, second) + condition
    if rng.random() < 0.15:
        text += rng.choice(["\t5", "\t-5", " & 3", r" \quad (2)", " (7)", r" \\ 2", ";5", ", 5"])
    elif rng.random() < 0.03:
        text = rng.choice(["(2) ", r"(12) \quad "]) + text
    return text


def as_python(text):
    """The two sides as Python, in which `sign` is ±1. Raises SyntaxError for stray text."""
    text = re.sub(r"^Eq\((.*), (.*)\)$", r"\1 = \2", text)
    if re.search(r"\t|&|\\quad|\\\\|;|,|(?<!pm) \([27]\)$|^\(2\) [^=]", text):
        raise SyntaxError(text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇⁿ⁺⁻]+", lambda m: f"^({m[0].translate(LOWERED)})", text)
    text = (
        re.sub(r"\\frac\{(.*)\}\{2\}", r"(\1)/2", text, count=1)
        if "\\frac" in text and text.count("}{") == 1
        else text
    )
    for old, new in [
        ("\\left", ""),
        ("\\right", ""),
        ("\\cdot", "*"),
        ("·", "*"),
        ("−", "-"),
        ("**", "^"),
        ("==", "="),
    ]:
        text = text.replace(old, new)
    text = re.sub(r">=|\\geq?", "≥", re.sub(r"<=|\\leq?", "≤", text))
    text = re.sub(r"±|∓|\\pm|\+/?-", "§*", text.replace(":=", "=").replace("abs", "@"))
    text = re.sub(r"\|(.*)\|", r"@(\1)", text).replace("{", "(").replace("}", ")")
    tokens = re.findall(r"\d+|\S", text)
    code = ""
    for before, token in zip(["+", *tokens], tokens, strict=False):
        if (before.isalnum() or before == ")") and (token.isalnum() or token in "(@"):
            code += "*"
        code += (
            f"Fraction({token})"
            if token.isdigit()
            else {"^": "**", "§": "sign", "@": "abs"}.get(token, token)
        )
    sides = code.split("=")
    if re.search("[<>≤≥]", code):
        sides = [f"({code.replace('≤', '<=').replace('≥', '>=')})", "True"]
    # A first side that is a letter found nowhere else is a name.
    if len(sides) == 3 and re.fullmatch("[A-Za-z]", sides[0]) and tokens.count(sides[0]) == 1:
        sides, tokens = sides[1:], tokens[2:]
    return sides, sorted({token for token in tokens if token.isalpha()})


def brute_force(text):
    """The letters, and their values in the box that satisfy the text."""
    text, says_coprime = re.subn(r", gcd\(.,.\) = 1$", "", text)
    sides, letters = as_python(text)
    exponents = [letter for letter in letters if letter in "abn"]
    unknowns = [letter for letter in letters if letter not in exponents]
    test = eval(
        f"lambda sign, {', '.join(letters)}: "
        + "==".join(sides if len(sides) > 1 else [*sides, "0"]),
        {"Fraction": Fraction},
    )
    ranges = [
        range(HIGHEST + 1) if letter in exponents else range(-REACH, REACH + 1)
        for letter in letters
    ]
    found = set()
    for values in itertools.product(*ranges):
        # A form equal to a power has infinitely many solutions unless x and y are coprime.
        is_coprime = math.gcd(*(values[letters.index(letter)] for letter in unknowns)) == 1
        if len(unknowns) == 2 and (exponents or says_coprime) and not is_coprime:
            continue
        if any(test(sign, *values) for sign in ([1, -1] if "sign" in "".join(sides) else [1])):
            found.add(values)
    return letters, unknowns, found


def listed(answer, letters, unknowns):
    """The answer's solutions in the box, with the negatives that its verdict says it leaves out."""
    in_order = sorted(unknowns, key=str.lower)
    found = []
    for solution in answer["solutions"]:
        values = solution.get("unknowns") or dict(
            zip(in_order, [solution["x"], solution["y"]], strict=False)
        )
        for sign in [1, -1] if "Of each pair" in answer["reason"] else [1]:
            found.append(
                tuple(
                    int(values[letter]) * (sign if letter in unknowns else 1) for letter in letters
                )
            )
    assert len(found) == len(set(found)), answer
    return {
        v
        for v in found
        if all(
            abs(n) <= (REACH if c in unknowns else HIGHEST)
            for c, n in zip(letters, v, strict=False)
        )
    }


def main():
    rng = random.Random(int(sys.argv[1]))
    # A bare polynomial stands for "= 1", which the evaluator does not know.
    texts = [
        text
        for text in (generate(rng) for _ in range(int(sys.argv[2])))
        if re.search(r"[=<>≤≥abnᵃᵇⁿ]|\\[lg]e\b|eq", text.replace("abs", "").split("gcd")[0])
    ]
    batch = "".join(json.dumps({"equation": text}) + "\n" for text in texts)
    command = ["thue-mahler", "solve", "--batch", "-", "--format", "json"]
    lines = subprocess.run(
        command, input=batch, capture_output=True, text=True, check=False
    ).stdout.splitlines()
    answered = solutions = 0
    for text, answer in zip(texts, map(json.loads, lines), strict=True):
        if "error" not in answer:
            letters, unknowns, expected = brute_force(text)
            found = listed(answer, letters, unknowns)
            assert found == expected, f"{text!r} read as {answer['equation']}: {found ^ expected}"
            answered, solutions = answered + 1, solutions + len(found)
    print([answered, solutions, len(texts) - answered])


if __name__ == "__main__":
    main()
