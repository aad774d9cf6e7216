"""The theorems by which one law follows from others, on [0, 1] and on chains alike."""

from typing import NamedTuple

from fuzzymorph.laws.catalogue.sources import BURILLO, DENG, GONZALEZ

ELEMENTARY = "elementary"
PIXELWISE = "elementary: each pixel is a maximum or a minimum of finitely many terms"


class Theorem(NamedTuple):
    """A named reason. Its rules read "premise premise => conclusion conclusion", in law ids."""

    statement: str
    source: str
    rules: tuple[str, ...] = ()


_C_VALUE, _C_WEIGHT = "conjunction_increasing_in_value", "conjunction_increasing_in_weight"
_I_VALUE, _I_WEIGHT = "implication_increasing_in_value", "implication_decreasing_in_weight"
MONOTONICITY = (_C_VALUE, _C_WEIGHT, _I_VALUE, _I_WEIGHT)
_DUAL = "connective_duality strong_negation"

THEOREMS = {
    "definition": Theorem("A system of axioms holds when each of its axioms does.", ELEMENTARY),
    "generator": Theorem(
        "Connectives that add and subtract through a strictly monotone bijection are a rescaling "
        "of Łukasiewicz's (onto a bounded range), of the product's (onto a half-line) or of the "
        "cross-ratio uninorm's (onto the whole line). A rescaling keeps every law that speaks "
        "only of those connectives, order and limits.",
        f"{DENG}, 4.10 and 5.5, for the adjunction; the same argument gives the rest",
    ),
    "residuum": Theorem(
        "If C(a, .) increases from 0 and is continuous from the left, then it is adjoint to "
        "I(a, s) = sup {t : C(a, t) <= s}.",
        f"{DENG}, 3.2",
    ),
    "outward rounding": Theorem(
        "Rounding C up and I down to a chain keeps residuation, monotonicity, commutativity, "
        "duality under 1 - t, and the laws of the values 0 and 1.",
        "elementary: for a level s, ceil(x) <= s exactly when x <= s",
    ),
    "adjoint pair": Theorem(
        "C(a, .) and I(a, .) are adjoint exactly when both increase, C(a, I(a, s)) <= s and "
        "t <= I(a, C(a, t)). Then C(a, .) keeps suprema and I(a, .) infima.",
        f"{DENG}, 3.1 and 4.2",
        (
            f"residuation => modus_ponens implication_introduction {_C_VALUE} {_I_VALUE} "
            "conjunction_left_continuity implication_right_continuity",
            f"modus_ponens implication_introduction {_C_VALUE} {_I_VALUE} => residuation",
            f"residuation {_C_WEIGHT} => {_I_WEIGHT}",
        ),
    ),
    "residuum of a monoid": Theorem(
        "The residuum of a commutative, associative conjunction satisfies importation. If 1 is "
        "neutral, it is 1 exactly where a <= s.",
        f"{DENG}, 4.7",
        (
            "residuation commutativity associativity => importation",
            "residuation commutativity conjunction_unit_weight => "
            "ordering_property identity_principle weakening",
            "residuation conjunction_unit_weight => left_neutrality",
        ),
    ),
    "symmetry": Theorem(
        "A commutative conjunction lets its two arguments change places in other laws.",
        ELEMENTARY,
        (
            f"commutativity {_C_VALUE} => {_C_WEIGHT}",
            "commutativity associativity => conjunction_exchange",
            "commutativity importation => exchange_principle",
        ),
    ),
    "dual connectives": Theorem(
        "A strong negation reverses order and limits, so it turns each law of C into one of "
        "I(a, s) = N(C(a, N(s))), and back.",
        f"{DENG}, 6.2 and 6.4",
        tuple(
            f"{_DUAL} {given} => {found}"
            for pair in (
                (_C_VALUE, _I_VALUE),
                (_C_WEIGHT, _I_WEIGHT),
                ("associativity", "importation"),
                ("commutativity", "contraposition"),
                ("conjunction_exchange", "exchange_principle"),
                ("conjunction_continuity", "implication_continuity"),
                ("conjunction_left_continuity", "implication_right_continuity"),
                ("conjunction_right_continuity", "implication_left_continuity"),
            )
            for given, found in (pair, pair[::-1])
        ),
    ),
    "adjoint operators": Theorem(
        "Erosion and dilation are adjoint for every element exactly when I and C are.",
        f"{DENG}, 5.2",
        ("residuation => adjunction",),
    ),
    "opening and closing": Theorem(
        "The two compositions of an adjunction are an opening and a closing, and their fixed "
        "points are the dilations and the erosions.",
        f"{DENG}, 3.5; {GONZALEZ}, 4.1 and 4.2",
        ("adjunction => idempotence representation extremal_property",),
    ),
    "dual operators": Theorem(
        "A strong negation turns maxima into minima, so dual connectives give dual operators.",
        f"{DENG}, 6.5",
        (f"{_DUAL} => n_duality", "n_duality strong_negation => open_closed_duality"),
    ),
    "Boolean corners": Theorem(
        "On sets, the operators use the connectives only at 0 and 1.",
        f"{DENG}, 5.4; {BURILLO}, theorem 3",
        ("conjunction_corners implication_corners => crisp_agreement",),
    ),
    "decomposition": Theorem(
        "With monotone connectives, two operators in a row are one, by the dilated element.",
        f"{DENG}, 5.3",
        (
            f"associativity {_C_VALUE} {_C_WEIGHT} => dilation_decomposition",
            f"importation {_I_VALUE} {_I_WEIGHT} => erosion_decomposition",
            f"conjunction_exchange {_C_VALUE} => dilation_exchange",
        ),
    ),
    "absorption": Theorem(
        "A B-open A is a dilation by B. If every dilation by A is then a dilation by B, and every "
        "erosion by A an erosion by B, the opening and closing by A absorb those by B.",
        f"{GONZALEZ}, 4.8, for representable uninorms; the argument needs only these premises",
        (
            "adjunction commutativity associativity => generalised_idempotence",
            f"adjunction {_C_WEIGHT} weight_absorption => generalised_idempotence",
            f"adjunction associativity conjunction_exchange {_C_WEIGHT} => generalised_idempotence",
        ),
    ),
    "two values": Theorem(
        "If the connectives give only 0 and 1 and are adjoint on those, then after the first step "
        "the operators are a flat adjunction on sets.",
        ELEMENTARY,
        ("crisp_results => idempotence",),
    ),
    "crisp objects": Theorem(
        "If an opening can give a grey value only from a lower one, and a closing only from a "
        "higher one, then open and closed objects are sets, on which the operators are adjoint.",
        ELEMENTARY,
        ("crisp_fixed_points => lattice_property",),
    ),
    "flat core": Theorem(
        "If only weights of 1 count, an opening or closing is the flat one by those cells, then an "
        "idempotent increasing map of grades. The cells of weight 1 of a B-open A are B-open.",
        ELEMENTARY,
        (
            f"full_weights_only {_C_VALUE} {_I_VALUE} conjunction_corners implication_corners "
            "=> idempotence generalised_idempotence",
        ),
    ),
    "clamps": Theorem(
        "Clamps commute with thresholds. At each level the opening is then a fixed set joined "
        "with an increasing map that removes points and keeps its own output, so it is "
        "idempotent; the closing likewise.",
        ELEMENTARY,
        ("clamping => idempotence",),
    ),
    "Zadeh's pair": Theorem(
        "On a torus, at each level k, an opening is constant if the element has a weight between "
        "k and 1 - k, and otherwise flat. If the opening by B is constant, so is that by a B-open "
        "A. Closings follow by duality.",
        ELEMENTARY,
        ("zadeh_pair => generalised_idempotence",),
    ),
    "term by term": Theorem(
        "What holds for each term of a maximum or a minimum holds for the operator.",
        PIXELWISE,
        (
            f"{_C_VALUE} {_I_VALUE} => monotonicity distributivity",
            f"{_C_WEIGHT} {_I_WEIGHT} => element_monotonicity element_distributivity",
            f"{_I_WEIGHT} {_I_VALUE} => inclusion_monotonicity inclusion_distributivity",
            f"modus_ponens {_C_VALUE} => opening_anti_extensivity",
            f"implication_introduction {_I_VALUE} => closing_extensivity",
            "ordering_property => inclusion_ordering",
            "lowest_falsity => inclusion_zero",
            "contraposition => inclusion_contraposition",
            "commutativity => commuting_dilation",
            "neutral_weight => extensivity",
            "blind_zero_weight => local_knowledge",
            "conjunction_homogeneity => dilation_scale_invariance",
        ),
    ),
    "shifts": Theorem(
        "The operators treat every pixel of a torus alike, whatever the connectives.",
        f"{BURILLO}, theorem 1",
        ("=> translation_invariance",),
    ),
    "sandwich": Theorem(
        "An opening below the image and a closing above it lie between an extensive dilation and "
        "its erosion; if they increase too, their fixed points are closed under union and "
        "intersection respectively.",
        f"{GONZALEZ}, 3.5 and 4.3",
        (
            "extensivity opening_anti_extensivity closing_extensivity => operator_order",
            "monotonicity opening_anti_extensivity closing_extensivity => lattice_property",
        ),
    ),
    "weak adjunction": Theorem(
        "If an opening exceeds the image only where the dilation of the empty image does, it does "
        "not enlarge a union of open objects; if it increases too, it keeps that union. The "
        "closing likewise.",
        PIXELWISE,
        (f"weak_adjunction {_C_VALUE} {_I_VALUE} => lattice_property",),
    ),
    "level sets": Theorem(
        "Maxima and minima commute with thresholds. A flat element leaves nothing else, and "
        "neither does an idempotent t-norm, which is the minimum.",
        PIXELWISE,
        (
            "conjunction_zero_weight conjunction_unit_weight implication_zero_weight "
            "left_neutrality => threshold_decomposition",
            "flat_weights_keep_cuts => threshold_decomposition",
            f"conjunction_idempotence conjunction_unit_weight commutativity {_C_VALUE} "
            "=> cut_decomposition",
        ),
    ),
    "sub-chain": Theorem(
        "If the connectives are adjoint on the values that they take, and treat every other grade "
        "as one of those, then the operators are an adjunction on the images with those values.",
        ELEMENTARY,
        (
            "adjoint_on_values => idempotence representation lattice_property",
            "adjoint_on_values commutativity associativity => generalised_idempotence",
        ),
    ),
}

# The premises of the theorem "residuum".
HAS_AN_ADJOINT = ("zero_value", _C_VALUE, "conjunction_left_continuity")
# The laws that a chain inherits by outward rounding; the second kind only if N(t) = 1 - t.
INHERITED = frozenset(
    f"well_defined residuation {_C_VALUE} {_C_WEIGHT} {_I_VALUE} {_I_WEIGHT} commutativity "
    "conjunction_zero_weight conjunction_unit_weight implication_zero_weight left_neutrality "
    "identity_principle ordering_property blind_zero_weight".split()
)
INHERITED_WITH_STANDARD_NEGATION = frozenset(_DUAL.split())


class Rule(NamedTuple):
    theorem: str
    premises: tuple[str, ...]
    conclusion: str


RULES = tuple(
    Rule(name, tuple(premises.split()), conclusion)
    for name, theorem in THEOREMS.items()
    for premises, conclusions in (rule.split("=>") for rule in theorem.rules)
    for conclusion in conclusions.split()
)
