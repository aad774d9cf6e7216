import pytest

from fuzzymorph.cli import main
from fuzzymorph.laws import Study, Verdict
from fuzzymorph.laws.census.batch import Batch
from fuzzymorph.laws.census.condition import UNDECIDED


@pytest.fixture
def census(capsys):
    def run(*words):
        assert main(["census", *words]) == 0
        return capsys.readouterr().out.splitlines()

    return run


def test_the_count_is_the_last_line(census):
    assert census("tnorms", "--top", "5") == ["94"]
    assert census("implications", "--top", "3", "--where", "contraposition")[-1] == "77"


def test_the_smallest_example_is_shown_as_a_table_and_as_a_logic(census):
    where = "generalised_idempotence and not associativity"
    lines = census("conjunctions", "--top", "9", "--smallest", "--where", where)
    assert lines[0] == "conjunctions on 0..1: 1 in all, 0 matching"
    assert lines[2] == "The smallest:"
    rows = [[int(word) for word in line.split("|")[1].split()] for line in lines[5:8]]
    assert any(
        rows[rows[a][b]][t] != rows[a][rows[b][t]]
        for a in range(3)
        for b in range(3)
        for t in range(3)
    )
    assert lines[8] == f"As a logic: table({rows})"
    assert Study(f"table({rows})", 2).verdict("generalised_idempotence").established


def test_it_says_when_none_exists(census):
    question = ["tnorms", "--top", "4", "--where", "not generalised_idempotence"]
    assert census(*question)[-2:] == ["No such t-norm exists on 0..4.", "0"]
    assert census(*question, "--smallest")[-2] == "No such t-norm exists on any chain up to 0..4."


def test_repeated_conditions_all_count_and_the_list_names_logics(census):
    lines = census(
        "tnorms", "--top", "2", "--where", "smoothness", "--where", "archimedean", "--list"
    )
    assert lines == [
        "table([[0, 0, 0], [0, 0, 1], [0, 1, 2]])",
        "t-norms on 0..2: 2 in all, 1 matching",
        "1",
    ]


def test_sampled_laws_are_neither_counted_nor_ruled_out(census, monkeypatch):
    truths = Batch.truths
    monkeypatch.setattr(Batch, "truths", lambda *given: truths(*given) * 0 + UNDECIDED)
    monkeypatch.setattr(Study, "verdict", lambda *_: Verdict("holds", "sampled"))
    lines = census("tnorms", "--top", "2", "--where", "commutativity")
    assert lines[:2] == [
        "t-norms on 0..2: 2 in all, 0 matching, and 2 undecided",
        "No such t-norm was found on 0..2.",
    ]
    assert lines[-1] == "0"


@pytest.mark.parametrize(
    "words",
    [
        ["tnorms", "--top", "0", "--smallest"],
        ["norms", "--top", "2"],
        ["conjunctions", "--top", "5"],
        ["tnorms", "--top", "2", "--where", ""],
    ],
)
def test_bad_input_is_one_line_and_no_count(words, capsys):
    assert main(["census", *words]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert len(printed.err.splitlines()) == 1
