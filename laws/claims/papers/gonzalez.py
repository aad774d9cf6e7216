"""González, Ruiz and Torrens, Opening and Closing Operators in Fuzzy Morphology."""

from collections.abc import Iterator

from fuzzymorph.laws.claims import lattices, lemmas, uninorms
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected, error
from fuzzymorph.laws.claims.hypotheses import (
    representable,
    residuum,
    subtracts,
    wide_implication,
)
from fuzzymorph.laws.claims.papers import gonzalez_theorems as theorems
from fuzzymorph.laws.claims.papers.gonzalez_theorems import ANY_UNINORM, LEFT_CONTINUOUS
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.clauses import at_most, equal, holds, less
from fuzzymorph.laws.language.law import Sides

_FLAT_START = "table([[0, 0, 0], [0, 0, 0], [0, 0, 2]])"
_WIDER = (
    "It is shown here for every commutative, associative and adjoint conjunction, and without "
    "finite ranges. It needs the unbounded domain or a torus: at an ignored border it fails."
)


def _chained(m: Algebra, a: Grade, b: Grade, c: Grade, x: Grade, y: Grade) -> Sides:
    """Proposition 4.5, with d as large as it may be."""
    return at_most(m.C(a, m.I(b, c)), m.C(x, m.I(y, c)), given=a <= m.C(x, m.I(y, b)))


def _carried(m: Algebra, a: Grade, b: Grade, c: Grade, d: Grade, w: Grade, z: Grade) -> Sides:
    """Proposition 4.6, with w for I(x, y) and t as large as it may be."""
    premises = (d <= m.C(a, m.I(b, c))) & (m.C(c, w) <= z)
    return at_most(m.C(d, w), m.C(a, m.I(b, z)), given=premises)


def _right_continuous(m: Algebra, x: Grade, y: Grade, r: Grade) -> Sides:
    """If I(x, y) < r, that stays so a little beyond y: halfway to U(x, z), for a z in between."""
    z = (m.I(x, y) + r) / 2
    beyond = (y + m.C(x, z)) / 2
    return holds((y < beyond) & (m.I(x, beyond) < r), given=m.I(x, y) < r)


def _is_implication(m: Algebra, a: Grade, b: Grade, s: Grade, t: Grade) -> list[Sides]:
    monotone = at_most(m.I(b, s), m.I(a, t), given=(a <= b) & (s <= t))
    return [monotone, equal(m.I(m.zero, m.zero), m.one), *wide_implication(m)]


def _between_residua(m: Algebra, a: Grade, b: Grade, s: Grade, t: Grade) -> Iterator[Sides]:
    middle = (m.I(b, s) + m.I(a, t)) / 2
    yield at_most(m.C(a, middle), m.C(b, middle), given=a <= b)
    yield equal(m.C(1, m.I(1, 0) / 2), 0)
    yield equal(m.C(0, 1), 0)


def _corner_is_an_end(m: Algebra) -> Iterator[Sides]:
    corner, e = m.C(m.zero, m.one), m.neutral()
    low = m.C(m.zero, corner) <= m.C(m.zero, e)
    high = m.C(m.one, e) <= m.C(m.one, m.C(m.one, m.zero))
    yield equal(corner, m.zero, given=low)
    yield equal(corner, m.one, given=high)
    yield holds(low | high)


CLAIMS = [
    Claim(
        "section 2, connectives by negation",
        "N(H(a, N(b))) makes a conjunctor from an implicator, and the other way round.",
        [lemmas.NEGATED_IMPLICATION, lemmas.NEGATED_CONJUNCTION],
    ),
    Claim(
        "section 2, the residual implicator",
        "The residuum of any conjunctor is an implicator.",
        [
            Proposition(
                "I(1, 1) = 1 and I(1, 0) = 0",
                wide_implication,
                ["conjunction_axioms", residuum],
                [*ANY_UNINORM, _FLAT_START],
            )
        ],
        correction=corrected(
            "It is if C(1, t) > 0 for every t > 0, as for every conjunctive uninorm.",
            Proposition(
                "the residuum of such a conjunction is an implication",
                _is_implication,
                ["conjunction_axioms", residuum, lambda m, t: less(0, m.C(1, t), given=t > 0)],
                [*ANY_UNINORM, _FLAT_START],
                steps=_between_residua,
            ),
        ),
        fault=error(
            "A hypothesis is missing from a sentence of background. Every uninorm that the "
            "paper uses meets it, so its results stand."
        ),
        remark="The simplest example is 1 at (1, 1) and 0 elsewhere: its residuum has I(1, 0) = 1.",
    ),
    Claim(
        "definition 4",
        "Every uninorm has U(0, 1) = 0 or U(0, 1) = 1.",
        [
            Proposition(
                "U(0, 1) is an end, by way of U(0, U(0, 1)) and U(U(0, 1), 1)",
                _corner_is_an_end,
                "uninorm",
                ANY_UNINORM,
            )
        ],
    ),
    Claim(
        "definition 5",
        "A generator h gives a conjunctive uninorm, h^-1(h(a) + h(b)), with neutral element e.",
        [uninorms.ADDITION_IS_UNINORM],
    ),
    Claim(
        "theorem 2.1, algebraic part",
        "A representable uninorm is strictly increasing inside the square, and self-dual but for "
        "two corners by a strong negation that fixes e.",
        [uninorms.STRICT_AND_SELF_DUAL],
    ),
    Claim(
        "theorem 2.1, analytic part",
        "It is continuous inside the square, and every uninorm with all these properties is "
        "representable.",
        reason="The converse asserts that a generator exists, which takes real analysis: no "
        "computation or first-order proof can build one for every uninorm.",
    ),
    Claim(
        "theorem 2.2",
        "The residuum of a representable uninorm is h^-1(h(y) - h(x)), and 1 at (0, 0) and (1, 1).",
        [uninorms.SUBTRACTION_IS_ADJOINT],
    ),
    Claim(
        "theorem 2.3",
        "The left-continuous idempotent uninorms are just those that are min up to a decreasing "
        "boundary g of the stated kind, and max beyond it.",
        [uninorms.BOUNDARY_MAKES_UNINORM, uninorms.UNINORM_HAS_BOUNDARY],
        also=[uninorms.AS_PRINTED],
    ),
    Claim(
        "theorem 2.4",
        "If g(0) = 1, an idempotent uninorm's residuum is min(g(x), y) for y < x, and else "
        "max(g(x), y).",
        [uninorms.IDEMPOTENT_RESIDUUM],
        also=[uninorms.AS_PRINTED],
    ),
    Claim(
        "proposition 2.5",
        "A conjunctive uninorm's residuum is right-continuous in y, and y <= I(x, U(x, y)). If U "
        "is left-continuous, I is so in x, and has exchange, modus ponens and importation.",
        [
            Proposition("I(x, ·) is right-continuous", _right_continuous, residuum, ANY_UNINORM),
            Proposition(
                "y <= I(x, U(x, y))",
                "implication_introduction",
                residuum,
                ANY_UNINORM,
            ),
            lattices.LEFT_CONTINUITY,
            lattices.WEIGHT_SUPREMA,
            Proposition(
                "modus ponens, importation and exchange",
                "modus_ponens importation exchange_principle",
                lemmas.MONOID,
                LEFT_CONTINUOUS,
            ),
        ],
    ),
    Claim(
        "proposition 3.1",
        "The residuum is N(U(a, N(s))) for a representable uninorm with its own negation, and for "
        "the idempotent uninorm of any strong negation.",
        [uninorms.REPRESENTABLE_DUALITY, uninorms.IDEMPOTENT_DUALITY],
        also=[Laws("the reference's uninorms", "connective_duality", LEFT_CONTINUOUS)],
    ),
    Claim(
        "proposition 3.2",
        "For a left-continuous U, the four operators increase with the image; erosion distributes "
        "over intersections and dilation over unions, and the other two cases are inclusions.",
        [
            lemmas.INCREASING,
            lemmas.FILTERS_INCREASE,
            lemmas.DISTRIBUTIVE,
            theorems.HALF_DISTRIBUTIVE,
        ],
    ),
    Claim(
        "proposition 3.3",
        "For any conjunctive uninorm, if B(0) = e then erosion <= image <= dilation.",
        [theorems.NEUTRAL_WEIGHT, theorems.EXTENSIVE],
    ),
    Claim(
        "proposition 3.4",
        "For a left-continuous U, opening <= image <= closing, and both are idempotent.",
        [lemmas.SANDWICH, lemmas.IDEMPOTENT],
    ),
    Claim(
        "proposition 3.5",
        "For a left-continuous U, if B(0) = e then erosion <= opening <= image <= closing <= "
        "dilation.",
        [lemmas.SANDWICH, theorems.NEUTRAL_WEIGHT, theorems.OUTER_ORDER],
        also=[
            Fails("without left-continuity, an opening can exceed the image", theorems.INNER_ORDER)
        ],
        remark="It is needed: `uninorm_min` fails.",
        assumes="U is left-continuous. The proposition does not repeat this, but section 3 "
        "assumes it for all results.",
    ),
    Claim(
        "proposition 4.1",
        "The B-open objects are the dilations by -B, and the B-closed ones the erosions by -B.",
        [theorems.REPRESENTATION],
    ),
    Claim(
        "proposition 4.2",
        "The opening is the largest open subset, and the closing the smallest closed superset.",
        [lemmas.SANDWICH, lemmas.IDEMPOTENT, theorems.EXTREMAL],
    ),
    Claim(
        "proposition 4.3",
        "A union of two open objects is open, and an intersection of two closed ones closed.",
        [theorems.LATTICE],
    ),
    Claim(
        "proposition 4.4",
        "For the uninorms of proposition 3.1, A is open exactly when its complement is closed.",
        [theorems.OPEN_CLOSED, uninorms.REPRESENTABLE_DUALITY, uninorms.IDEMPOTENT_DUALITY],
    ),
    Claim(
        "proposition 4.5",
        "For a representable U, d <= U(a, I(b, c)) and a <= U(x, I(y, b)) give d <= U(x, I(y, c)).",
        [
            Proposition(
                "the inequality", _chained, [representable, subtracts], uninorms.REPRESENTABLE
            )
        ],
    ),
    Claim(
        "proposition 4.6",
        "For a representable U and w = I(x, y): d <= U(a, I(b, c)), U(c, w) <= z and t <= U(d, w) "
        "give t <= U(a, I(b, z)).",
        [
            Proposition(
                "the inequality", _carried, [representable, subtracts], uninorms.REPRESENTABLE
            )
        ],
    ),
    Claim(
        "proposition 4.7",
        "For a representable U and a B-open A, opening by A removes at least what opening by B "
        "does, and closing by A adds at least what closing by B does.",
        [theorems.ORDERED_FILTERS, lemmas.SANDWICH, lemmas.REFLECTED_DILATION],
        remark=_WIDER,
        also=[theorems.FAILS_AT_A_BORDER],
    ),
    Claim(
        "proposition 4.8",
        "For a representable U and a B-open A, opening by both in either order is opening by A, "
        "and likewise closing.",
        [theorems.ABSORBS, lemmas.REFLECTED_DILATION],
        also=[
            Laws("for a representable uninorm", "generalised_idempotence", ["uninorm_logit"]),
            Fails(
                "adjunction alone is not enough",
                Laws("it is", "generalised_idempotence", ["kleene_dienes"], given="residuation"),
            ),
        ],
        remark="It too holds for every commutative, associative and adjoint conjunction, but not "
        "for every adjoint one: Kleene-Dienes fails.",
    ),
    Claim(
        "section 5",
        "With the element (5), uninorms find soft edges better than Łukasiewicz's t-norm.",
        reason="This is a judgement of pictures, of a photograph that we do not have.",
    ),
]

PAPER = Paper(
    "González, Ruiz and Torrens",
    "Opening and Closing Operators in Fuzzy Morphology Using Conjunctive Uninorms",
    "Its dilation and closing are ours by the reflected element, and its opening is ours. A "
    "left-continuous uninorm with its residuum is an adjoint pair.",
    CLAIMS,
)
