"""Deng and Heijmans, Grey-scale Morphology Based on Fuzzy Logic."""

from collections.abc import Iterator

from fuzzymorph.laws.claims import lattices, lemmas, uninorms
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected, error, misprint
from fuzzymorph.laws.claims.lemmas import negated
from fuzzymorph.laws.claims.papers import deng_examples as examples
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import about, of_both
from fuzzymorph.laws.language.algebra import Algebra, Grade, Redefined
from fuzzymorph.laws.language.clauses import equal, iff
from fuzzymorph.laws.language.images import FuzzySet
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Signals

_PAIR = "conjunction_axioms implication_axioms residuation"
_FOUR = ["godel", "lukasiewicz", "kleene_dienes", "reichenbach"]
_BOOLEAN = ["table([[0, 0], [0, 1]])"]


def _composite(m: Signals) -> Algebra:
    return Redefined(
        m,
        conjunction=lambda a, t: m.other.C(a, m.C(a, t)),
        implication=lambda a, s: m.I(a, m.other.I(a, s)),
    )


def _exchanges(m: Algebra, a: Grade, b: Grade, s: Grade) -> Sides:
    return equal(m.C(m.C(a, b), s), m.C(b, m.C(a, s)))


def _one_pixel_adjunction(m: Signals, a: Grade, t: Grade, s: Grade) -> Iterator[Sides]:
    G, F, H = m.signal(lambda x: a), m.signal(lambda x: t), m.signal(lambda x: s)
    yield iff(m.within(m.dilation(F, G), H), m.C(a, t) <= s)
    yield iff(m.within(F, m.erosion(H, G)), t <= m.I(a, s))


def _negated_operators(m: Signals, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    star, reflected, outside = m.negated(), m.reflection(G), m.complement(F)
    yield equal(m.complement(m.dilation(outside, G)), star.erosion(F, reflected))
    yield equal(m.complement(m.erosion(outside, G)), star.dilation(F, reflected))


_EXCHANGE_GIVES_IMPORTATION = Proposition(
    "C(C(a, b), s) = C(b, C(a, s)) gives importation", "importation", ["residuation", _exchanges]
)
_IMPORTATION_GIVES_EXCHANGE = Proposition(
    "importation gives C(C(a, b), s) = C(b, C(a, s))", _exchanges, "residuation importation"
)

CLAIMS = [
    Claim(
        "(2.3), (2.4)",
        "Minkowski addition and subtraction of sets are adjoint, and dual by complement.",
        [lemmas.CRISP_DILATION, lemmas.CRISP_EROSION, lemmas.ADJUNCTION, lemmas.DUALITY],
        also=[Laws("so for Boolean logic", "adjunction n_duality crisp_agreement", _BOOLEAN, 1)],
    ),
    Claim(
        "proposition 3.1",
        "In an adjunction of complete lattices, δ keeps all suprema and ε all infima.",
        lattices.KEEP_BOUNDS,
    ),
    Claim(
        "proposition 3.2",
        "Each dilation has just one adjoint erosion, and each erosion just one adjoint dilation.",
        lattices.HAVE_ADJOINTS,
    ),
    Claim("proposition 3.3", "The composite of two adjunctions is one.", [lattices.COMPOSE]),
    Claim(
        "proposition 3.4",
        "A family of adjunctions gives another: the least of its erosions with the greatest of "
        "its dilations.",
        [lattices.JOIN],
    ),
    Claim(
        "proposition 3.5",
        "In an adjunction, δε is an opening and εδ a closing.",
        lattices.MAKE_FILTERS,
    ),
    Claim(
        "(4.4)",
        "For an adjoint pair, C(1, ·) is the identity exactly when I(1, ·) is.",
        [
            Proposition(
                "if C(1, ·) is the identity, so is I(1, ·)",
                "left_neutrality",
                "residuation conjunction_unit_weight",
            ),
            Proposition(
                "if I(1, ·) is the identity, so is C(1, ·)",
                # This premise is always true. It gives z3 a term on which to use residuation.
                lambda m, t: equal(m.C(1, t), t, given=m.C(1, t) <= m.C(1, t)),
                "residuation left_neutrality",
            ),
        ],
    ),
    Claim(
        "section 4.1, list of examples",
        "The Gödel, Łukasiewicz, Kleene-Dienes, Reichenbach and Hamacher pairs are each a "
        "conjunction with its adjoint implication.",
        [
            Laws("the first four", _PAIR, _FOUR),
            *examples.for_every_r("the Hamacher pair", _PAIR),
        ],
        also=[
            examples.HAMACHER_AS_PRINTED,
            Fails(
                "this Hamacher conjunction does not commute",
                Laws("it commutes", "commutativity", examples.HAMACHER[1:2]),
            ),
        ],
        remark="What the paper calls the Hamacher family is not the Hamacher t-norm: it does not "
        "commute. It is `deng_heijmans_hamacher` here.",
    ),
    Claim(
        "proposition 4.3",
        "The supremum of a non-empty family of conjunctions is a conjunction, adjoint to the "
        "infimum of their implications, which is an implication.",
        [lattices.JOIN_CONNECTIVES, lattices.JOIN],
        also=[Laws("one such join", _PAIR, ["join(product, nilpotent_minimum)"])],
        assumes="The family is not empty.",
    ),
    Claim(
        "proposition 4.4",
        "Two adjoint pairs give a third: C2(a, C1(a, t)) with I1(a, I2(a, s)).",
        [
            Proposition(
                "the composite is such a pair",
                about(_composite, _PAIR),
                of_both(_PAIR),
                _FOUR[:3],
                compares=True,
            )
        ],
        also=[Laws("one such composite", _PAIR, ["composition(product, lukasiewicz)"])],
    ),
    Claim(
        "proposition 4.5",
        "For an increasing bijection σ of [0, 1], an adjoint pair gives another: C(σ(a), σ(t)) "
        "with σ^-1(I(σ(a), s)).",
        [lattices.RESCALE],
        also=[Laws("one such pair", _PAIR, ["rescaled(lukasiewicz, power(2))"])],
    ),
    Claim(
        "proposition 4.6",
        "For an adjoint pair, the law C(C(a, b), s) = C(b, C(a, s)) is equivalent to importation, "
        "I(a, I(b, s)) = I(C(a, b), s).",
        [_EXCHANGE_GIVES_IMPORTATION, _IMPORTATION_GIVES_EXCHANGE],
    ),
    Claim(
        "corollary 4.7",
        "For an adjoint pair whose C commutes, associativity is equivalent to importation.",
        [
            _EXCHANGE_GIVES_IMPORTATION,
            _IMPORTATION_GIVES_EXCHANGE,
            Proposition(
                "if C commutes, associativity gives the law of 4.6", _exchanges, lemmas.MONOID
            ),
            Proposition(
                "if C commutes, the law of 4.6 gives associativity",
                "associativity",
                ["commutativity", _exchanges],
            ),
        ],
    ),
    Claim(
        "proposition 4.8",
        "If an adjoint C is left-continuous in the weight, a supremum of weights passes through C "
        "as a supremum and through I as an infimum.",
        [lattices.WEIGHT_SUPREMA],
    ),
    Claim(
        "proposition 4.10",
        "Carried to another complete lattice by σ, a conjunction, an implication and an "
        "adjunction stay what they are, and only they do.",
        [lattices.TRANSPORT],
        assumes="σ is an order isomorphism, as the use of its inverse requires.",
    ),
    Claim(
        "proposition 5.2",
        "C and I are adjoint exactly when dilation and erosion are, for every element.",
        [
            lemmas.ADJUNCTION,
            Proposition(
                "on constant images, the two sides of the adjunction are those of C and I",
                _one_pixel_adjunction,
                logics=["drastic", "product"],
            ),
        ],
    ),
    Claim(
        "proposition 5.3",
        "If an adjoint C is commutative and associative, dilating or eroding by G and then H is "
        "doing so once by the dilation of G by H.",
        [lemmas.DILATIONS_COMPOSE, lemmas.EROSIONS_COMPOSE],
    ),
    Claim(
        "proposition 5.4",
        "On sets, fuzzy dilation and erosion are Minkowski addition and subtraction.",
        [lemmas.CRISP_DILATION, lemmas.CRISP_EROSION],
        remark="Adjunction alone is not enough: `truncated` is adjoint and disagrees.",
        also=[Fails("truncated disagrees", Laws("it agrees", "crisp_agreement", ["truncated"]))],
        assumes="C is a conjunction and I an implication, as they are throughout that section.",
    ),
    Claim(
        "proposition 5.5",
        "Adding and subtracting through θ gives a conjunction and its adjoint implication.",
        [uninorms.ADDITION_IS_UNINORM, uninorms.SUBTRACTION_IS_ADJOINT],
    ),
    Claim(
        "section 5.4, the classical operators",
        "Seen through a decreasing θ, that pair's dilation and erosion are the classical "
        "sup (F + G) and inf (F - G).",
        [examples.classical(-1)],
        correction=corrected(
            "They are if θ increases, as the paper's own arctangent does. Then C(0, 1) = 0 means "
            "that -∞ + ∞ is -∞.",
            examples.classical(1),
        ),
        remark="A decreasing θ gives inf (F + G) and sup (F - G) instead.",
        fault=error(
            "The limits of θ, the rules for ∞ and the proof of proposition 5.5 all have θ "
            "decreasing, so it is more than one wrong word. The section's conclusion stands."
        ),
    ),
    Claim(
        "(5.12)",
        "On the chain 0..N, the Łukasiewicz formulas are a conjunction and an implication, "
        "adjoint, and each the negation of the other.",
        [examples.FINITE_LUKASIEWICZ],
        also=[Laws("so on 0..7", f"{_PAIR} connective_duality", ["lukasiewicz"], 7)],
    ),
    Claim(
        "section 5.5, the truncated pair",
        "Truncated addition and subtraction are adjoint, but neither a conjunction nor an "
        "implication, since C(N, 0) = N and I(0, 0) = 0.",
        [
            Proposition(
                "C(N, 0) = N, with N scaled to 1",
                lambda m: equal(m.C(m.one, m.zero), m.one),
                "",
                ["truncated"],
                "finite",
            )
        ],
        correction=corrected(
            "The same, with C(0, N) = N for the corner that fails.",
            examples.TRUNCATED,
            Laws("the reference's pair is adjoint", "residuation", ["truncated"]),
        ),
        fault=misprint(
            "The two arguments are swapped in an aside. The definition just above gives the "
            "right corner, and the point being made stands."
        ),
    ),
    Claim(
        "proposition 6.2",
        "A decreasing involution of [0, 1] swaps 0 with 1, and suprema with infima.",
        [lattices.NEGATION_REVERSES],
    ),
    Claim(
        "proposition 6.4",
        "Negating the value and the second argument swaps conjunctions with implications, and "
        "turns adjoint pairs, and only those, into adjoint pairs.",
        [
            lemmas.NEGATED_CONJUNCTION,
            lemmas.NEGATED_IMPLICATION,
            Proposition(
                "the negated pair is adjoint",
                about(negated, "residuation"),
                "residuation strong_negation",
            ),
            Proposition(
                "negating twice gives the pair back, so the converses follow",
                lambda m, a, t: [
                    equal(m.negated().negated().C(a, t), m.C(a, t)),
                    equal(m.negated().negated().I(a, t), m.I(a, t)),
                ],
                "strong_negation",
            ),
        ],
    ),
    Claim(
        "section 6, list of negated conjunctions",
        "Negated by 1 - t, Gödel's conjunction is the Kleene-Dienes implication, and the "
        "Łukasiewicz and Hamacher conjunctions are their own adjoint implications.",
        [
            Proposition(
                "1 - min(a, 1 - s) = max(1 - a, s)",
                lambda m, a, s: equal(m.N(m.C(a, m.N(s))), m.max(1 - a, s)),
                logics=["godel"],
                reach="listed",
            ),
            Laws("Łukasiewicz", "connective_duality", ["lukasiewicz"]),
            *examples.for_every_r("Hamacher", "connective_duality"),
        ],
    ),
    Claim(
        "proposition 6.5",
        "The negation of a dilation is an erosion by the reflected element in the negated logic, "
        "and the other way round.",
        [Proposition("both identities", _negated_operators, "strong_negation")],
    ),
    Claim(
        "section 7, the two matrices",
        "The 7x7 element is a cone of radius 4 in the 5-7-11 chamfer distance, close to the "
        "Euclidean one, and its cut at 1/2 is the diamond shown.",
        [
            Proposition(
                "all 49 cells, within 1/100 of the cone", examples.elements, "", ["godel"], "finite"
            )
        ],
    ),
    Claim(
        "figures 2 and 3",
        "The choice of conjunction visibly changes the results near edges.",
        reason="This is a judgement of pictures, of a photograph that we do not have.",
    ),
]

PAPER = Paper(
    "Deng and Heijmans",
    "Grey-scale Morphology Based on Fuzzy Logic",
    "Its conventions are ours.",
    CLAIMS,
)
