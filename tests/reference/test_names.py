import re

import pytest

from fuzzymorph.reference import InputError, logic


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        (" Łukasiewicz ", "lukasiewicz"),
        ("GÖDEL", "godel"),
        ("Kleene–Dienes", "kleene_dienes"),
        ("nilpotent minimum", "nilpotent_minimum"),
        ("NilpotentMinimum()", "nilpotent_minimum"),
        ("hamacher(γ = 0.50,)", "hamacher(gamma=1/2)"),
        ("hamacher(½)", "hamacher(gamma=1/2)"),
        ("Schweizer-Sklar(−∞)", "schweizer_sklar(p=-inf)"),
        ("frank(1e3)", "frank(base=1000)"),
        ("uninorm_logit(e=0.5)", "uninorm_logit"),
        ("dual(yager(2))", "dual(conjunction=yager(p=2))"),
        ("dual(implication=standard-sharp)", "dual(implication=sharp)"),
        ("join(second=minimum, first=goguen)", "join(first=product, second=godel)"),
    ],
)
def test_spellings(written, canonical):
    assert str(logic(written)) == canonical
    assert logic(written) == logic(canonical) != canonical
    assert repr(logic(written)) == f"logic({canonical!r})"


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("lukasiewiz", "did you mean 'lukasiewicz'"),
        ("qqq", "choose from"),
        ("zadeh", "write dual(implication=zadeh)"),
        ("dual(implication=gaines)", "ambiguous"),
        ("", "found the end"),
        ("3", "not the name of any logic"),
        (3, "a name or a Logic"),
        ("yager", "needs its parameter p"),
        ("yager(p=-1)", "p = -1 is outside [0, inf]"),
        ("yager(p=1e9)", "past the limit"),
        ("yager(p=1e-9)", "past the limit"),
        ("yager(p=1e999999999)", "limit of 40 digits"),
        (f"frank({'9' * 60})", "limit of 40 digits"),
        ("yager(p=1/0)", "divides by zero"),
        ("yager(p=nan)", "not a number"),
        ("yager(q=2)", "unknown parameter of yager"),
        ("yager(2, p=2)", "given twice"),
        ("yager(p=2, 3)", "expected a keyword"),
        ("yager(p=2", "expected ',' or ')'"),
        ("yager(p=2))", "expected the end"),
        ("godel(p=1)", "too many arguments"),
        ("__import__('os')", "cannot read"),
        ("negated(" * 1000 + "godel" + ")" * 1000, "limit of 12 levels"),
        ("ordinal_sum([" + "[0, 1, godel], " * 70 + "])", "limit of 64 parts"),
        ("x" * 500_000, "400,000 characters"),
        ("residuated(negated(residuated(negated(godel))))", "limit of one level"),
        ("uninorm_logit(e=1)", "outside (0, 1)"),
        ("dual", "either conjunction"),
        ("dual(godel, zadeh)", "pair takes both"),
        ("dual(godel, negation=htun)", "its own inverse"),
        ("rescaled(godel, standard)", "sigma must rise"),
        ("ordinal_sum(godel)", "summands are written"),
        ("ordinal_sum([[1/2, 1/4, godel]])", "low < high"),
        ("ordinal_sum([[0, 1/2, godel], [1/4, 1, godel]])", "overlap"),
        ("ordinal_sum([[0, 1, reichenbach]])", "needs t-norms"),
        ("uninorm_idempotent(g=power(2))", "never rise"),
        ("uninorm_idempotent(g=htun)", "fixed point"),
        ("uninorm_idempotent(g=one_minus_power(2))", "g(g(x)) < x"),
        ("uninorm_idempotent(g=piecewise([[0, 1/2], [1, 1/2]]))", "0 beyond g(0)"),
        ("htun(power(1))", "lambda(0) = 1"),
        ("htun(piecewise(3))", "list in square brackets"),
        ("htun(piecewise([1, 2]))", "points are written"),
        ("htun(piecewise([[0, 2], [1, 0]]))", "lie in [0, 1]"),
        ("htun(piecewise([[1, 0], [0, 1]]))", "x rising"),
        ("htun(piecewise([[0, 1], [1/2, 0]]))", "x = 1"),
        ("htun(piecewise([[0, 1], [1/4, 0], [1/2, 1], [1, 0]]))", "never fall"),
        ("table([[0, 0], [0, 2]])", "holds 2 at (1, 1)"),
        ("table([[0, 0, 0], [0, 1, 1]])", "must be square"),
        ("table([[0, 0], [0]])", "ragged"),
        ("table([[0, 0], [0, 1]], [[2, 2, 2], [1, 2, 2], [0, 1, 2]])", "differ in size"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_bad_name_says_why(written, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        logic(written)


def test_a_jump_takes_its_first_value():
    jumps = logic("htun(piecewise([[0, 1], [0, 1/2], [1/2, 1/2], [1/2, 1/4], [1, 0]]))")
    assert [jumps.implication(a, 0) for a in (0, 0.25, 0.5, 0.75)] == [1, 0.5, 0.5, 0.125]
