"""Burillo, Frago and Fuentes, Generation of Fuzzy Mathematical Morphologies."""

from fuzzymorph.laws.claims import lemmas
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected, damaged, error, misprint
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

_ZERO_WEIGHT = Laws("those rows have I(0, b) = 1", "implication_zero_weight", rows(ELEVEN))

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
        fault=damaged(
            "In our text item 4 has no shift on its right side, and item 2 has its shift on the "
            "line, not as a subscript. The proof has both as they are read here."
        ),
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
        assumes="The union of the cuts of B is its support: the cut at 0 is left out.",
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
        fault=error(
            "The step is stated for fuzzy B. The proof needs it only for a set, and the theorem "
            "stands."
        ),
    ),
    Claim(
        "theorem 6",
        "For a semicontinuous I, eroding a supremum of images by an infimum of elements gives the "
        "infimum of the single erosions.",
        [theorems.SEMICONTINUITY_AS_PRINTED],
        correction=corrected(
            "For a semicontinuous I, eroding an infimum of images by a supremum of elements "
            "gives the infimum of the single erosions.",
            theorems.SEMICONTINUITY,
        ),
        fault=misprint(
            "Image and element have changed places: the formula keeps the order of I's "
            "arguments in the definition just above, where the element comes first."
        ),
    ),
    Claim(
        "theorem 7",
        "If I <= J, then I gives the smaller erosion and closing, and the larger dilation and "
        "opening.",
        [theorems.OPENINGS_ORDERED, theorems.CLOSINGS_ORDERED, theorems.OPERATORS_ORDERED],
        correction=corrected(
            "Only the erosions and dilations are ordered.",
            theorems.OPERATORS_ORDERED,
            *theorems.NOR_THE_OTHER_WAY,
        ),
        fault=error(
            "The proof treats erosion and dilation, and calls the other two similar. Each of "
            "those composes an operator that rises with I and one that falls, and turning the "
            "signs round does not help."
        ),
        remark="Our text has one symbol for dilation and opening. They are told apart by the "
        "proof.",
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
        fault=misprint(
            "It follows from theorem 8 but quotes the wrong one of its two conditions, and the "
            "last of four like inequalities is turned round."
        ),
        remark="Our text garbles the symbols of the operators, which are read in the usual order.",
    ),
    Claim(
        "corollary 10",
        "If I decreases in its first argument, a larger element gives a smaller erosion and a "
        "larger dilation.",
        [theorems.LARGER_ELEMENT],
        also=[theorems.NONE_FALLS_IN_VALUE],
        fault=misprint(
            "The printed hypothesis makes I decrease in its second argument. No implication "
            "does, so as printed the corollary says nothing false. It follows from theorem 8, "
            "whose condition (i) is the one needed."
        ),
    ),
    Claim(
        "corollary 11",
        "For a monotone implication, a union of elements gives the intersection of the erosions "
        "and the union of the dilations, and erosion distributes over intersections of images.",
        [theorems.ELEMENT_UNIONS, theorems.DISTRIBUTIVE],
        also=[theorems.NONE_FALLS_IN_VALUE],
        fault=misprint(
            "The second hypothesis has its primes swapped, as against condition (ii) of theorem "
            "8, so that no implication meets it. Two commas appear as ∩."
        ),
    ),
    Claim(
        "theorem 12",
        "If I(a, b) = I(n(b), n(a)) for a strong negation n, then R(A, B) = R(n(B), n(A)).",
        [theorems.CONTRAPOSED_INCLUSION],
        assumes="The complement is taken by the theorem's n. Elsewhere in the paper it is 1 - x.",
    ),
    Claim(
        "corollary 13",
        "For such an I, image and element can change places in a dilation.",
        [theorems.DUAL_COMMUTES, lemmas.COMMUTING],
        also=[theorems.OTHER_NEGATION_DOES_NOT_COMMUTE],
        remark="With the dual by 1 - x and another n, it fails.",
        assumes="The dilation is the dual of the erosion by that n, as theorem 12 suggests.",
    ),
    Claim(
        "proposition 14",
        "If I(0, x) = 1, the erosion at z is the infimum of I(B(z), A(z + y)) over the support.",
        [theorems.over_support("z")],
        correction=corrected("The same, with the weight B(y).", theorems.over_support("y")),
        fault=misprint(
            "One letter, z for y, in the statement and its proof. The definition of erosion and "
            "the proof of theorem 3 have the weight at the running point."
        ),
    ),
    Claim(
        "proposition 15",
        "If B is α on its support, the erosion is the infimum of I(α, A(z + y)) over it, and the "
        "dilation is 1 minus the infimum of I(α, 1 - A(z + y)).",
        [theorems.constant_weight(reflects=False)],
        correction=corrected(
            "The dilation reads A(z - y).", theorems.constant_weight(reflects=True)
        ),
        fault=error(
            "The paper defines dilation by -B, and all of section 4 drops the reflection. The "
            "formula is right for a symmetric element, such as those of the paper's examples."
        ),
    ),
    Claim(
        "list after proposition 15",
        "The 11 rows listed have I(0, x) = x.",
        [Proposition("I(0, x) = x", lambda m, x: equal(m.I(0, x), x), "", rows(ELEVEN), "listed")],
        correction=corrected("They have I(0, x) = 1.", _ZERO_WEIGHT),
        fault=misprint(
            "One character, x for 1. Theorem 3 lists the same rows with the right property."
        ),
    ),
    Claim(
        "proposition 16",
        "If I(0, x) = 1 and I(1, x) = x, erosion and dilation by a set are the infimum and the "
        "supremum of A(z + y) over it.",
        [theorems.flat(reflects=False)],
        correction=corrected("The dilation reads A(z - y).", theorems.flat(reflects=True)),
        fault=error(
            "It inherits the missing reflection from proposition 15, and is likewise right for "
            "a symmetric element."
        ),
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
        remark="Rows 1, 3, 6 to 9, 14 and 17 are not implications in the usual, monotone sense, "
        "nor does the paper say so.",
        fault=damaged(
            "Our text of row 11 has lost a fraction, and repeats row 4. Section 4 shows it to "
            "be 1 if a <= b, else b/a, and it is read so in every claim."
        ),
        assumes="In row 18, 0^0 = 1.",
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
    "those formulas are checked on two pixels p and q, which settles every finite window. "
    "The element is taken to be symmetric there, so that the reflection which proposition 15 "
    "drops is not held against each formula again.",
    CLAIMS,
)
