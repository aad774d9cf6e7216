"""Burillo, Frago and Fuentes, Generation of Fuzzy Mathematical Morphologies."""

from fuzzymorph.laws.claims import lemmas
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected
from fuzzymorph.laws.claims.hypotheses import (
    wide_implication,
)
from fuzzymorph.laws.claims.papers import burillo_theorems as theorems
from fuzzymorph.laws.claims.papers.burillo_examples import (
    ELEVEN,
    EVERY_ROW,
    FORMULA_CLAIMS,
    SCALE_CLAIMS,
    rows,
)
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.language.clauses import equal

_PRIMES = (
    "As extracted, the hypothesis makes I decrease in its second argument, which no implication "
    "does; the primes may be the extraction's fault. It is read as increasing."
)
_ZERO_WEIGHT = Laws("those rows have I(0, b) = 1", "implication_zero_weight", rows(ELEVEN))
_NOT_REFLECTED = "The printed formula is right for a symmetric element."

CLAIMS = [
    Claim(
        "lemma 1",
        "The inclusion grade R(A, B) is unchanged if both images are reflected, or both shifted.",
        [theorems.INCLUSION_INVARIANCE],
    ),
    Claim(
        "theorem 1",
        "Shifting the image shifts its erosion and dilation. Shifting the element shifts the "
        "dilation the same way, and the erosion the opposite way.",
        [theorems.TRANSLATION],
        remark="The extraction drops the last shift from item 4; the proof has it.",
    ),
    *SCALE_CLAIMS,
    Claim(
        "theorem 3",
        "If I(0, b) = 1, as in the 11 rows listed, erosion on sets is Minkowski subtraction.",
        [lemmas.CRISP_EROSION, _ZERO_WEIGHT],
    ),
    Claim(
        "theorem 4",
        "If I increases in its second argument, as in the 11 rows listed, erosion distributes "
        "over intersections of images and dilation over unions.",
        [
            theorems.DISTRIBUTIVE,
            Laws("those rows increase", "implication_increasing_in_value", rows(ELEVEN)),
        ],
    ),
    Claim(
        "theorem 5",
        "Where the support of the element fits in a set K, erosion and dilation do not depend on "
        "the image outside K.",
        [theorems.LOCAL_KNOWLEDGE],
        remark="The union of the cuts of B is read as its support, leaving out the cut at 0.",
    ),
    Claim(
        "theorem 5, item 4 of its proof",
        "For any fuzzy B, the dilations of (A ∩ K) ∪ (1 - K) and of A ∩ K agree once intersected "
        "with the erosion of K by the reflection of B.",
        [theorems.FUZZY_MASK],
        correction=corrected(
            "They do if K is eroded by the support of B, as in the theorem itself.",
            theorems.LOCAL_KNOWLEDGE,
        ),
    ),
    Claim(
        "theorem 6",
        "For a semicontinuous I, eroding a supremum of images by an infimum of elements gives the "
        "infimum of the single erosions.",
        [theorems.SEMICONTINUITY_AS_PRINTED],
        correction=corrected(
            "This holds for an infimum of images and a supremum of elements.",
            theorems.SEMICONTINUITY,
        ),
    ),
    Claim(
        "theorem 7",
        "If I <= J, then I gives the smaller erosion and closing, and the larger dilation and "
        "opening.",
        [theorems.OPENINGS_ORDERED, theorems.CLOSINGS_ORDERED, theorems.OPERATORS_ORDERED],
        correction=corrected(
            "Only the erosions and dilations are ordered.", theorems.OPERATORS_ORDERED
        ),
    ),
    Claim(
        "theorem 8",
        "For a monotone implication, R(A, B) falls with A and rises with B, and turns unions of A "
        "and intersections of B into minima.",
        [theorems.INCLUSION_ORDER],
    ),
    Claim(
        "corollary 9",
        "If I decreases in its first argument, a larger image has a larger erosion, dilation and "
        "opening, and a smaller closing.",
        [theorems.CLOSING_FALLS, theorems.EROSION_RISES],
        correction=corrected(
            "If I increases in its second argument, all four increase with the image.",
            theorems.INCREASING,
            theorems.FILTERS_INCREASE,
        ),
    ),
    Claim(
        "corollary 10",
        "If I increases in its second argument, a larger element erodes and dilates more.",
        [theorems.larger_element("implication_increasing_in_value")],
        correction=corrected(
            "It does if I decreases in its first argument: corollaries 9 and 10 have each "
            "other's hypothesis.",
            theorems.larger_element("implication_decreasing_in_weight"),
        ),
        remark=_PRIMES,
    ),
    Claim(
        "corollary 11",
        "For a monotone implication, a union of elements gives the intersection of the erosions "
        "and the union of the dilations, and erosion distributes over intersections of images.",
        [theorems.ELEMENT_UNIONS, theorems.DISTRIBUTIVE],
        remark=f"{_PRIMES} Two commas are extracted as ∩.",
    ),
    Claim(
        "theorem 12",
        "If I(a, b) = I(n(b), n(a)) for a strong negation n, then R(A, B) = R(n(B), n(A)).",
        [theorems.CONTRAPOSED_INCLUSION],
        remark="The complement must be taken by n, where the rest of the paper uses 1 - x.",
    ),
    Claim(
        "corollary 13",
        "For such an I, image and element can change places in a dilation.",
        [theorems.DUAL_COMMUTES, lemmas.COMMUTING],
        also=[theorems.OTHER_NEGATION_DOES_NOT_COMMUTE],
        remark="The dilation must be the dual by n. With the paper's 1 - x and another n it fails.",
    ),
    Claim(
        "proposition 14",
        "If I(0, x) = 1, the erosion at z is the infimum of I(B(z), A(z + y)) over the support.",
        [theorems.over_support("z")],
        correction=corrected("The weight is B(y), not B(z).", theorems.over_support("y")),
        remark="A slip of one letter, which may be the extraction's.",
    ),
    Claim(
        "proposition 15",
        "If B is α on its support, the erosion is the infimum of I(α, A(z + y)) over it, and the "
        "dilation is 1 minus the infimum of I(α, 1 - A(z + y)).",
        [theorems.constant_weight(reflects=False)],
        correction=corrected(
            "The dilation reads A(z - y).", theorems.constant_weight(reflects=True)
        ),
        remark=_NOT_REFLECTED,
    ),
    Claim(
        "list after proposition 15",
        "The 11 rows listed have I(0, x) = x.",
        [Proposition("I(0, x) = x", lambda m, x: equal(m.I(0, x), x), "", rows(ELEVEN), "listed")],
        correction=corrected("They have I(0, x) = 1.", _ZERO_WEIGHT),
        remark="A slip of one character, which may be the extraction's.",
    ),
    Claim(
        "proposition 16",
        "If I(0, x) = 1 and I(1, x) = x, erosion and dilation by a set are the infimum and the "
        "supremum of A(z + y) over it.",
        [theorems.flat(reflects=False)],
        correction=corrected("The dilation reads A(z - y).", theorems.flat(reflects=True)),
        remark=_NOT_REFLECTED,
    ),
    Claim(
        "list after proposition 16",
        "Rows 1, 2, 5, 10, 11, 13 and 18 have I(0, x) = 1 and I(1, x) = x.",
        [
            Laws(
                "each of them does",
                "implication_zero_weight left_neutrality",
                rows((1, 2, 5, 10, 11, 13, 18)),
            )
        ],
    ),
    *FORMULA_CLAIMS,
    Claim(
        "section 5, list of conditions",
        "A monotone implication with I(0, b) = 1 gives operators that extend the binary ones, "
        "commute with shifts and need only local knowledge.",
        [lemmas.CRISP_EROSION, lemmas.DUALITY, theorems.TRANSLATION, theorems.LOCAL_KNOWLEDGE],
    ),
    Claim(
        "annexe A",
        "All 18 rows are implications in the paper's wide sense: I(1, 1) = 1 and I(1, 0) = 0.",
        [
            Proposition(
                "both corners of each row",
                wide_implication,
                logics=rows(EVERY_ROW),
                reach="finite",
            )
        ],
        also=[
            Fails(
                f"row {row} is no implication in the usual sense",
                Laws("it is one", "implication_axioms", rows([row])),
            )
            for row in (1, 3, 6, 7, 8, 9, 14, 17)
        ],
        remark="Rows 1, 3, 6 to 9, 14 and 17 are not implications in the usual, monotone sense. "
        "The extraction garbles row 11, which section 4 shows to be 1 if a <= b, else b/a. Row 18 "
        "needs 0^0 = 1.",
    ),
    Claim(
        "annexe B, tables 1 and 2",
        "Erosions and dilations of one photograph, by three implications and three weights.",
        reason="The tables hold pictures of a photograph that we do not have.",
    ),
]

PAPER = Paper(
    "Burillo, Frago and Fuentes",
    "Generation of Fuzzy Mathematical Morphologies",
    "Its dilation is ours with the logic `dual(implication=...)`, and its closing is ours by the "
    "reflected element. In section 4, lo and hi are the least and greatest value in the window; "
    "those formulas are checked on two pixels p and q, which settles every finite window.",
    CLAIMS,
)
