"""Each rule on a whole population of tables, with all its premises and with each one dropped."""

from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np
import pytest

from fuzzymorph.laws import Morphology, NotApplicable
from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.catalogue.theorems import RULES
from fuzzymorph.laws.census.batch import Batch, residua
from fuzzymorph.laws.census.condition import TRUE
from fuzzymorph.laws.language.inputs import CRISP
from fuzzymorph.laws.search.cellwise import Cellwise, Pixels, shapes_of

SHAPES = [((1,), (1,)), ((2,), (2,)), ((3,), (3,)), ((4,), (3,))]
SAMPLES = 60
NAMED = ["godel", "product", "lukasiewicz", "kleene_dienes", "uninorm_idempotent", "truncated"]
NAMED += [f"dual(implication={name})" for name in ("zadeh", "mamdani", "rescher", "greatest")]
# The proofs use these premises, but no logic here needs them. Each is theorem, premise, conclusion.
NOT_SHOWN_TO_BE_NEEDED = {
    ("decomposition", "implication_increasing_in_value", "erosion_decomposition"),
    ("flat core", "conjunction_corners", "idempotence"),
    ("flat core", "conjunction_increasing_in_value", "idempotence"),
    ("flat core", "implication_corners", "idempotence"),
    ("flat core", "implication_increasing_in_value", "idempotence"),
    ("sandwich", "monotonicity", "lattice_property"),
}


class Logics(Batch):
    """Tables of C, I and N, indexed by the logic first."""

    def __init__(self, conjunctions, implications, negations):
        super().__init__(conjunctions, implications)
        self.negations = negations

    def apply(self, connective, *grades):
        if connective == "negation":
            return self.negations[np.arange(self.size), grades[0]]
        return super().apply(connective, *grades)

    def only(self, rows):
        return Logics(*(table[rows] for table in (*self.tables.values(), self.negations)))


def on_three_levels(random):
    """Every conjunction that increases, commutes or is crisp, with four implications each."""
    every = np.array(list(product(range(3), repeat=9)), np.int8).reshape(-1, 3, 3)
    rising = every[(np.diff(every) >= 0).all(axis=(1, 2))]
    symmetric = every[(every == every.transpose(0, 2, 1)).all(axis=(1, 2))]
    C = np.concatenate([rising, symmetric, every[(every != 1).all(axis=(1, 2))]])
    return [(C, residua(C)), (C, 2 - C[:, :, ::-1]), (C, random.permutation(C)), (C, C)]


def on_four_levels(random):
    """What three levels cannot show: adjoint pairs that do not associate, and odd flat ones."""
    rows = [(0, *rest) for rest in combinations_with_replacement(range(4), 3)]
    adjoint = np.array([(rows[0], *two, range(4)) for two in product(rows, repeat=2)], np.int8)
    C, I = np.zeros((6000, 4, 4), np.int8), np.full((6000, 4, 4), 3, np.int8)  # noqa: E741
    for table in (C, I):
        table[:, 3] = random.integers(4, size=(6000, 4))
        table[random.random(6000) < 0.7, 3, ::3] = 0, 3
    return [(adjoint, residua(adjoint)), (C, I)]


def candidates(top):
    """These logics and the named ones, and each again with one entry or its negation changed."""
    random, levels = np.random.default_rng(5), range(top + 1)
    pairs = on_three_levels(random) if top == 2 else on_four_levels(random)
    for m in (Morphology(name, top) for name in NAMED):
        tables = ([[[f(a, t) for t in levels] for a in levels]] for f in (m.C, m.I))
        pairs.append(tuple(np.repeat(np.array(table, np.int8), 100, axis=0) for table in tables))
    C, I = (np.concatenate(tables) for tables in zip(*pairs, strict=True))  # noqa: E741
    N = np.tile(np.array(levels[::-1], np.int8), (len(C), 1))
    rows = np.arange(len(C))

    def changed(tables):
        tables = tables.copy()
        a, t, value = random.integers(top + 1, size=(3, len(C)))
        tables[rows, a, t] = value
        return tables

    odd = random.integers(top + 1, size=N.shape, dtype=np.int8)
    dual = odd[rows[:, None, None], np.take_along_axis(C, odd[:, None, :], axis=2)]
    triples = [(C, I, N), (changed(C), I, N), (C, changed(I), N), (C, dual, odd)]
    return Logics(*(np.concatenate(tables) for tables in zip(*triples, strict=True)))


def on_chains(rule):
    m = Morphology("godel", 2)
    try:
        for law in (PREMISES[name] for name in (*rule.premises, rule.conclusion)):
            if law.scalar:
                list(law.sides(m, **dict.fromkeys(law.inputs, 1)))
    except NotApplicable:
        return False
    return True


CHAIN_RULES = list(filter(on_chains, RULES))


@cache
def population(top):
    """For each rule, up to 16 logics of every kind that its laws of connectives tell apart."""
    logics, kept = candidates(top), set()
    for rule in CHAIN_RULES:
        scalar = [law for law in (*rule.premises, rule.conclusion) if PREMISES[law].scalar]
        kinds = sum(logics.truths(PREMISES[law]) * 3.0**i for i, law in enumerate(scalar))
        for kind in np.unique(kinds) if scalar else ():
            members = np.flatnonzero(kinds == kind)
            kept.update(members[:: -(-len(members) // 16)])
    return logics.only(sorted(kept))


@cache
def holds(law_id):
    return np.concatenate([holds_on(top, PREMISES[law_id]) for top in (2, 3)])


def holds_on(top, law):
    """For each logic: a law of connectives at all levels, or one of operators on all samples."""
    logics = population(top)
    if law.scalar:
        return logics.truths(law) == TRUE
    random, alive = np.random.default_rng(7), np.ones(logics.size, bool)
    for image, element in SHAPES:
        m, inputs = Cellwise(logics.only(alive)), {}
        for name, shape in shapes_of(law, image, element).items():
            grades = (0, top) if law.inputs[name] in CRISP else range(top + 1)
            drawn = random.choice(np.int8(grades), (*(shape or [1]), SAMPLES, 1))
            drawn = np.broadcast_to(drawn, (*drawn.shape[:-1], alive.sum()))
            inputs[name] = Pixels(shape, list(drawn)) if shape else drawn[0]
        broken = [~m.satisfied(sides) & sides.given for sides in law.sides(m, **inputs)]
        alive[alive] = ~np.any(np.broadcast_arrays(*broken), axis=(0, 1))
    return alive


def meeting(premises):
    return np.all([holds("well_defined"), *map(holds, premises)], axis=0)


def name_of(rule):
    return f"{rule.theorem}: {' '.join(rule.premises)} => {rule.conclusion}"


@pytest.mark.parametrize("rule", CHAIN_RULES, ids=name_of)
def test_a_rule_holds_wherever_its_premises_do(rule):
    cases = meeting(rule.premises)
    assert cases.any()
    assert holds(rule.conclusion)[cases].all()


def test_dropping_a_premise_breaks_the_rule():
    survivors = {
        (rule.theorem, dropped, rule.conclusion)
        for rule in CHAIN_RULES
        for dropped in rule.premises
        if holds(rule.conclusion)[meeting(set(rule.premises) - {dropped})].all()
    }
    assert survivors == NOT_SHOWN_TO_BE_NEEDED
