"""The five laws across every family, against what the papers and the textbooks say."""

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import HEADLINE, Study, replay
from fuzzymorph.reference.families import FAMILIES

# Which hold: Adjunction, Idempotence, Duality, Crisp agreement, Generalised idempotence.
# A left-continuous t-norm or uninorm has A, I, C and G; D needs I(a, s) = N(C(a, N(s))).
EXPECTED = {
    "godel": "AICG",
    "product": "AICG",
    "lukasiewicz": "AIDCG",
    "nilpotent_minimum": "AIDCG",
    "drastic": "C",
    "hamacher(1/2)": "AICG",
    "einstein": "AICG",
    "yager(2)": "AICG",
    "yager(1)": "AIDCG",
    "frank(2)": "AICG",
    "schweizer_sklar(-2)": "AICG",
    "dombi(2)": "AICG",
    "aczel_alsina(2)": "AICG",
    "sugeno_weber(1)": "AICG",
    "yu(2)": "AICG",
    "dubois_prade(1/2)": "AICG",
    "mayor_torrens(1/2)": "AICG",
    "ordinal_sum([[1/4, 3/4, yager(2)]])": "AICG",
    "kleene_dienes": "AIC",
    "reichenbach": "AIC",
    "deng_heijmans_hamacher(2)": "AIDC",
    "truncated": "AID",  # C(0, t) = t but C(t, 0) = 0
    "additive": "AIDCG",
    "uninorm_logit(1/4)": "AIDCG",
    "uninorm_rational": "AIDCG",
    "uninorm_idempotent(yager(2))": "AIDCG",
    "uninorm_min": "C",
    "join(godel, lukasiewicz)": "AICG",
    "composition(godel, godel)": "AICG",
    "rescaled(lukasiewicz, power(2))": "AIC",
    "conjugate(lukasiewicz, power(2))": "AIDCG",
    "negated(godel)": "AIC",
    "residuated(dual(conjunction=product))": "AICG",
    "pair(product, godel)": "C",
    "dual(conjunction=product)": "DC",
    "dual(implication=fodor)": "AIDCG",
    "dual(implication=zadeh)": "IDCG",
    "dual(implication=mamdani)": "ID",
    "generalised_lukasiewicz(standard)": "AIDCG",
    "table([[0, 0], [0, 1]])": "AIDCG",  # C is 1 wherever a and t are positive
}
LETTERS = dict(zip(HEADLINE, "AIDCG", strict=True))


def test_every_family_is_covered():
    assert {reference.logic(name).construction for name in EXPECTED} == set(FAMILIES)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_law_is_settled_as_expected_on_the_unit_interval(name):
    cells = Study(name).to_json(HEADLINE)["laws"]
    holding = "".join(LETTERS[law] for law, cell in cells.items() if cell["verdict"] == "holds")
    assert holding == EXPECTED[name]
    for cell in cells.values():
        assert cell["evidence"] == "derived" or replay(cell["witness"], name)


@pytest.mark.parametrize("name", [name for name, laws in EXPECTED.items() if "A" in laws])
def test_outward_rounding_keeps_the_adjunction(name):
    study = Study(name, 5)
    assert study.verdict("adjunction").established
    assert study.verdict("idempotence").established
    assert study.verdict("crisp_agreement").established == ("C" in EXPECTED[name])


@pytest.mark.parametrize("name", ["zadeh", "goguen", "wu1", "yager", "mamdani", "star_star", "wu2"])
def test_crisp_agreement_follows_burillos_theorem_3(name):
    verdict = Study(f"dual(implication={name})").verdict("crisp_agreement")
    assert verdict.established == (name in ("zadeh", "goguen", "wu1", "yager"))


@pytest.mark.parametrize(("name", "theorem"), [("rescher", "two values"), ("zadeh", "clamps")])
def test_idempotence_without_an_adjunction(name, theorem):
    study = Study(f"dual(implication={name})")
    assert study.verdict("adjunction").verdict == "fails"
    assert study.verdict("idempotence").theorem == theorem


def test_the_product_loses_generalised_idempotence_on_bytes():
    study = Study("product", 255)
    assert study.verdict("adjunction").premises[0].evidence == "exhaustive"
    assert replay(study.verdict("generalised_idempotence").witness.to_json(), "product", 255)
