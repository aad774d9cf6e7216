"""Each check runs once in a process, so these tests share the work of the first."""

import json
import re
from dataclasses import replace
from fractions import Fraction as Q
from pathlib import Path

import pytest

from fuzzymorph import reference
from fuzzymorph.cli import main
from fuzzymorph.laws.claims import check_claims
from fuzzymorph.laws.claims.checks import Deduction, Fails
from fuzzymorph.laws.claims.claim import Claim, misprint
from fuzzymorph.laws.claims.papers import PAPERS
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.language.clauses import equal
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.solver import QUANTIFIED
from fuzzymorph.reports.atlas.errata import claims_text, errata_page

BRIEFLY = tuple(strategy._replace(steps=20_000) for strategy in QUANTIFIED)
CLAIMS = [claim for paper in PAPERS.values() for claim in paper.claims]
CORRECTIONS = [claim.correction for claim in CLAIMS if claim.correction]
CHECKS = list(
    dict.fromkeys(c for claim in CLAIMS + CORRECTIONS for c in (*claim.checks, *claim.also))
)
# Everything that the papers number as a result or a table.
NUMBERED = {
    "deng": "proposition 3.1 3.2 3.3 3.4 3.5 4.3 4.4 4.5 4.6 4.8 4.10 5.2 5.3 5.4 5.5 6.2 6.4 6.5, "
    "corollary 4.7",
    "burillo": "lemma 1, theorem 1 2 3 4 5 6 7 8 12, corollary 9 10 11 13, proposition 14 15 16, "
    "annexe A B",
    "maragos": "proposition 1 2, theorem 1, list F1",
    "gonzalez": "theorem 2.1 2.2 2.3 2.4, "
    "proposition 2.5 3.1 3.2 3.3 3.4 3.5 4.1 4.2 4.3 4.4 4.5 4.6 4.7 4.8",
    "htun": "theorem 1 2 3, tables 1, table 5 6 7, list SM.1",
}


@pytest.mark.parametrize("paper", NUMBERED)
def test_every_numbered_result_is_a_claim(paper):
    places = [claim.where for claim in PAPERS[paper].claims]
    assert len(set(places)) == len(places)
    for kind, *numbers in map(str.split, NUMBERED[paper].split(",")):
        for number in numbers:
            pattern = rf"(^|and ){kind} {re.escape(number)}(\D|$)"
            assert any(re.search(pattern, place) for place in places), (kind, number)


def test_just_the_refuted_claims_have_corrections_and_those_are_confirmed():
    for claim in CLAIMS:
        result = claim.to_json()
        assert (result["verdict"] == "not_checkable") == (not claim.checks), result
        assert (result["verdict"] == "not_checkable") == bool(result["reason"]), result
        assert (result["verdict"] == "refuted") == bool(result["witness"]), result
        correction = result["correction"] and result["correction"]["verdict"]
        assert correction == ("confirmed" if result["verdict"] == "refuted" else None), result


def test_every_witness_replays_and_no_altered_one_does():
    witnessed = [check for check in CHECKS if check.outcome.witness]
    assert len(witnessed) > 60
    for check in witnessed:
        witness = json.loads(json.dumps(check.outcome.witness))
        assert check.replay(witness), check.text
        assert not check.replay({**witness, "left": "7"}), check.text


def test_the_solver_proves_nothing_that_the_reference_refutes():
    stated = [c.opposite if isinstance(c, Fails) else c for c in CHECKS]
    refuted = [c for c in stated if isinstance(c, Proposition) and c.outcome.verdict == "refuted"]
    symbolic = [c for c in refuted if c.reach in ("every", "listed")]
    assert len(symbolic) > 15
    assert [check.text for check in symbolic if check.provable(BRIEFLY)] == []


def test_no_deduction_rests_on_contradictory_hypotheses(monkeypatch):
    monkeypatch.setattr(Theory, "establish", lambda m, step: None)
    for check in CHECKS:
        if isinstance(check, Deduction):
            m = Theory(BRIEFLY)
            check.build(m)
            assert not m.proves(m.false), check.text


def test_no_proposition_rests_on_contradictory_hypotheses():
    for check in CHECKS:
        if isinstance(check, Proposition) and check.reach == "every":
            absurd = replace(check, statement=lambda m: equal(m.zero, m.one), steps=None)
            assert not absurd.provable(BRIEFLY), check.text


def test_the_page_of_errata_is_current(capsys):
    assert main(["claims", "--markdown"]) == 0
    page = (Path(__file__).parents[3] / "docs" / "errata.md").read_text(encoding="utf-8")
    assert capsys.readouterr().out == page, "run: fuzzymorph claims --markdown > docs/errata.md"


def test_the_command_prints_verdicts_witnesses_and_corrections(capsys):
    assert main(["claims", "maragos"]) == 0
    printed = capsys.readouterr().out
    assert "proposition 2: confirmed (proved)" in printed
    assert re.search(r"list F1 to F5: ERROR.*nilpotent_minimum.*Left-continuity", printed, re.S)
    assert printed.splitlines()[-1] == "7 confirmed, 3 in error, 2 not checkable"


def test_the_json_keeps_the_keys_of_version_1(capsys):
    assert main(["claims", "maragos", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    frozen = json.loads((Path(__file__).parent / "claims-v1.json").read_text(encoding="utf-8"))
    assert printed == check_claims(["maragos"])
    assert (printed["format"], printed["version"]) == (frozen["format"], frozen["version"])
    now, then = (results["papers"]["maragos"] for results in (printed, frozen))
    (old,) = then["claims"]
    (new,) = (claim for claim in now["claims"] if claim["where"] == old["where"])
    for before, after in ((then, now), (old, new), (old["checks"][0], new["checks"][0])):
        assert before.keys() <= after.keys()
    assert new["witness"].keys() == old["witness"].keys()


def test_an_unknown_paper_is_refused(capsys):
    assert main(["claims", "gonzales"]) == 2
    assert "did you mean 'gonzalez'" in capsys.readouterr().err


def verdict(paper, where):
    (claim,) = (claim for claim in PAPERS[paper].claims if claim.where == where)
    return claim.to_json()["verdict"]


def places(kind):
    return {
        name: found
        for name, paper in PAPERS.items()
        if (found := [c.where for c in paper.claims if c.fault and c.fault["kind"] == kind])
    }


def test_the_model_labelled_classification():
    assert places("error") == {
        "deng": ["section 5.4, the classical operators"],
        "burillo": [
            "theorem 2, the values in its proof",
            "theorem 5, item 4 of its proof",
            "theorem 7",
            "proposition 15",
            "proposition 16",
            "section 4, Kleene-Dienes dilation",
        ],
        "maragos": ["list F1 to F5", "(8)", "(11)"],
        "gonzalez": ["section 2, the residual implicator"],
        "htun": ["(19), condition 1", "(21)"],
    }
    assert places("misprint") == {
        "deng": ["section 5.5, the truncated pair"],
        "burillo": [
            "theorem 6",
            "corollary 9",
            "corollary 10",
            "corollary 11",
            "proposition 14",
            "list after proposition 15",
            "section 4, Yager's erosion",
        ],
        "htun": ["(15)", "table 6", "table 7"],
    }
    assert places("damaged_text") == {
        "burillo": [
            "theorem 1",
            "section 4, Zadeh's dilation",
            "section 4, Łukasiewicz's dilation",
            "section 4, Yager's dilation",
            "annexe A",
        ],
    }


def test_every_refutation_is_classified_and_every_evident_reading_is_certain():
    for claim in CLAIMS:
        result = claim.to_json()
        if result["verdict"] == "refuted":
            assert claim.fault, claim.where
            assert not claim.assumes, claim.where
            assert claim.fault["kind"] != "damaged_text", claim.where
        if claim.fault:
            reading = result["correction"] or result
            assert reading["verdict"] == "confirmed", claim.where
            assert reading["evidence"] != "sampled", claim.where
            assert result["witness"] or claim.fault["kind"] != "error", claim.where


def test_no_rewriting_and_no_definition_is_refuted():
    assert verdict("burillo", "corollary 10") == "confirmed"
    assert verdict("htun", "(22), (23)") == "not_checkable"


def test_the_checks_behind_remarks_agree_with_them():
    for claim in CLAIMS + CORRECTIONS:
        assert all(check.outcome.verdict == "confirmed" for check in claim.also), claim.where


def test_the_command_and_the_readme_count_only_errors_as_errors(capsys):
    errors, misprints, damaged = (
        sum(map(len, places(kind).values())) for kind in ("error", "misprint", "damaged_text")
    )
    assert main(["claims"]) == 0
    printed = capsys.readouterr().out
    assert printed.count(": ERROR\n") == errors
    assert printed.count("Evident reading, confirmed") == misprints + damaged
    assert f"{errors} in error, {misprints} misprinted, {damaged} in damaged text" in printed
    assert "refuted" not in printed.lower()
    readme = (Path(__file__).parents[3] / "README.md").read_text(encoding="utf-8")
    (row,) = (line for line in readme.splitlines() if line.startswith("| The five papers |"))
    assert list(map(int, re.findall(r"\d+", row))) == [len(CLAIMS), errors, misprints, damaged]
    assert "model-labelled" in row
    assert "model-labelled" in printed


def test_a_sampled_claim_or_reading_is_shown_as_open():
    sampled = Proposition("", "commutativity", logics=["godel"])
    claims = [
        Claim("one", "It commutes.", [sampled]),
        Claim("two", "It too.", [sampled], fault=misprint("A slip.")),
    ]
    paper = {"authors": "", "title": "", "conventions": "", "claims": [c.to_json() for c in claims]}
    results = {"papers": {"any": paper}}
    assert "one: open" in claims_text(results)
    assert "| one | It commutes. | open |" in errata_page(results)
    for shown in (claims_text(results), errata_page(results)):
        assert "Evident reading, open: It too." in shown


def test_errata_worked_out_without_the_checker():
    def dual(name):
        return f"dual(implication={name})"

    assert reference.opening([Q(1, 4)], [Q(1, 2)], dual("godel")) == [0]
    assert reference.opening([Q(1, 4)], [Q(1, 2)], dual("lukasiewicz")) == [Q(1, 4)]
    assert verdict("burillo", "theorem 7") == "refuted"

    # 1 - (1 - a + a (1 - t)) is a t, which commutes with scaling t.
    assert reference.dilation([Q(2, 7)], [Q(3, 5)], dual("reichenbach")) == [Q(2, 7) * Q(3, 5)]
    # The theorem is about the pair of operators, so that is nothing against it.
    assert verdict("burillo", "theorem 2, dilations") == "confirmed"
    assert verdict("burillo", "theorem 2, erosions") == "confirmed"

    # With λ(p) = 1 - p², λ(1/2) + λ(3/4) = 19/16, so 1/2 is wholly included in 1/4.
    parabola = "generalised_lukasiewicz(one_minus_power(2))"
    assert reference.inclusion_degree([Q(1, 2)], [Q(1, 4)], parabola) == 1
    assert verdict("htun", "(19), condition 1") == "refuted"
