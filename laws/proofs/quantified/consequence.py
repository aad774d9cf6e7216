"""Proves that a law follows from other laws, whatever the logic."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from fuzzymorph.laws.catalogue import LAWS, PREMISES, law_named
from fuzzymorph.laws.catalogue.theorems import RULES
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.clauses import equal, iff
from fuzzymorph.laws.language.law import Clauses, Kind, Law, NotApplicable, Sides
from fuzzymorph.laws.proofs.prover import Unprovable
from fuzzymorph.laws.proofs.quantified.lattice import SymbolicLattice
from fuzzymorph.laws.proofs.quantified.pixels import SymbolicSignals
from fuzzymorph.laws.proofs.quantified.symbolic import UnknownLogic
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.solver import QUANTIFIED, Strategy, load_z3
from fuzzymorph.reference.errors import InputError


def follows_from(law: str | Law, given: str | Law | Iterable[str | Law] = ()) -> bool:
    """Whether z3 proves a law for every logic on [0, 1] that satisfies the given laws.

    Images and elements are read as functions of the integers, so a proof covers elements of
    unbounded support, and says nothing of a border. It needs the `proofs` extra.

    Parameters
    ----------
    law : str or Law
        A law of operators or of connectives: an id from the catalogue, or a law of your own.
    given : str, Law or an iterable of them
        The hypotheses. Those about limits or finite chains are not used.

    Returns
    -------
    bool
        True is a proof. False means only that none was found.

    Raises
    ------
    InputError
        If a law cannot run on symbolic values, because it branches on them or hands them to numpy.

    Examples
    --------
    >>> from fuzzymorph.laws import follows_from
    >>> follows_from("adjunction", given=["residuation"])
    True
    >>> follows_from("adjunction", given=["commutativity"])
    False
    """
    load_z3()
    hypotheses = axioms_of([given] if isinstance(given, str | Law) else given)
    goals = axioms_of([law])
    for each in (*goals, *hypotheses):
        _check_symbolic(each)
    return all(any(proves(goal, start) for start in _starts(hypotheses)) for goal in goals)


def _starts(hypotheses: Sequence[Law]) -> Iterator[list[Law]]:
    """The sets of axioms to try a proof from, the cheapest first."""
    of_connectives = [law for law in hypotheses if law.scalar]
    of_operators = [law for law in hypotheses if not law.scalar]
    if of_operators:
        yield of_operators
    yield of_connectives
    # The catalogue's theorems only suggest these lemmas: each is proved before it is used.
    lemmas = []
    for rule in RULES:
        lemma, premises = LAWS[rule.conclusion], [PREMISES[name] for name in rule.premises]
        suggested = premises and not lemma.scalar and set(premises) <= set(of_connectives)
        if suggested and proves(lemma, premises):
            lemmas.append(lemma)
    if lemmas:
        yield [*of_operators, *lemmas]


def _check_symbolic(law: Law) -> None:
    m = SymbolicSignals(Theory())
    try:
        with suppress(NotApplicable):
            m.goal(law.sides(m, **m.unknowns(law)))
    except (TypeError, AttributeError) as error:
        raise InputError(
            f"the law {law.id} cannot run on symbolic values ({error}): compute with the methods "
            "of m, and put conditions in given="
        ) from error


def axioms_of(laws: Iterable[str | Law]) -> list[Law]:
    """The laws, with each system of axioms replaced by its parts."""
    named = map(law_named, laws)
    return [axiom for law in named for axiom in (axioms_of(law.parts) if law.parts else [law])]


def proves(
    law: Law,
    hypotheses: Sequence[Law],
    steps: Clauses | None = None,
    strategies: tuple[Strategy, ...] = QUANTIFIED,
) -> bool:
    """Whether z3 proves the law: without pixels if a hypothesis is about images, else with them.

    `steps` takes the law's variables. Each clause that it yields is proved first, and then used.
    """
    theory = Theory(strategies)
    with_pixels = all(hypothesis.scalar for hypothesis in hypotheses)
    m = SymbolicSignals(theory) if with_pixels else SymbolicLattice(theory)
    for hypothesis in hypotheses:
        with suppress(Unprovable, NotApplicable):  # a proof without it is a proof still
            m.assume(hypothesis)
    _add_corollaries(m, hypotheses)
    try:
        unknowns = m.unknowns(law)
        for step in steps(m, **unknowns) if steps else ():
            theory.establish(m.goal([step]))
        return theory.proves(m.goal(law.sides(m, **unknowns)))
    except (Unprovable, NotApplicable):
        return False


def _negation_is_self_adjoint(m: Algebra, s: Grade, t: Grade) -> list[Sides]:
    return [iff(m.N(s) <= t, m.N(t) <= s), iff(s <= m.N(t), t <= m.N(s))]


def _conjunction_is_dual(m: Algebra, s: Grade, t: Grade) -> list[Sides]:
    return [equal(m.C(s, t), m.N(m.I(s, m.N(t))))]


# z3 uses an axiom only on terms of the shape that it is written in, so these restate two laws.
_COROLLARIES = {
    LAWS["strong_negation"]: _negation_is_self_adjoint,
    LAWS["connective_duality"]: _conjunction_is_dual,
}


def _add_corollaries(m: UnknownLogic, hypotheses: Sequence[Law]) -> None:
    """Each is assumed only once it has been proved from the hypotheses."""
    for law, sides in _COROLLARIES.items():
        if law in hypotheses:
            corollary = replace(law, inputs=dict.fromkeys("st", Kind.GRADE), sides=sides)
            if m.theory.proves(m.goal(sides(m, **m.unknowns(corollary)))):
                m.assume(corollary)
