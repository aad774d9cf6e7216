import os
import subprocess
import sys
from itertools import product

import pytest

from fuzzymorph import InputError
from fuzzymorph.laws.census.tables import tables


def count(kind, top):
    return sum(1 for _ in tables(kind, top))


def test_tnorms_match_oeis_a030453():
    published = [1, 2, 6, 22, 94, 451, 2386]
    assert [count("tnorms", top) for top in range(1, 8)] == published


@pytest.mark.parametrize(("top", "published"), [("8", "13775"), ("9", "86417")])
def test_the_command_counts_the_longer_chains_of_a030453(top, published):
    # In a process of its own, since measuring coverage makes this loop several times slower.
    plain = {name: value for name, value in os.environ.items() if not name.startswith("COV")}
    command = [sys.executable, "-m", "fuzzymorph", "census", "tnorms", "--top", top]
    assert subprocess.check_output(command, env=plain, text=True).split() == [published]


@pytest.mark.parametrize("kind", ["conjunctions", "implications"])
def test_conjunctions_and_implications_match_oeis_a360612(kind):
    assert [count(kind, top) for top in range(1, 5)] == [1, 14, 805, 208152]


def rises(table):
    return all(list(line) == sorted(line) for line in (*table, *zip(*table, strict=True)))


def neutral_elements(table):
    levels = range(len(table))
    monoid = all(
        table[a][b] == table[b][a] and table[table[a][b]][c] == table[a][table[b][c]]
        for a, b, c in product(levels, repeat=3)
    )
    return [e for e in levels if monoid and table[e] == tuple(levels)]


DEFINITIONS = {
    "tnorms": lambda t: rises(t) and neutral_elements(t) == [len(t) - 1],
    "uninorms": lambda t: rises(t) and neutral_elements(t),
    "conjunctions": lambda t: rises(t) and (t[0][-1], t[-1][0], t[-1][-1]) == (0, 0, len(t) - 1),
    "implications": lambda t: (
        rises(t[::-1]) and (t[0][0], t[-1][-1], t[-1][0]) == (len(t) - 1, len(t) - 1, 0)
    ),
}


@pytest.mark.parametrize("kind", DEFINITIONS)
def test_the_tables_are_those_of_the_definition_each_once(kind):
    rows = [row for row in product(range(4), repeat=4) if list(row) == sorted(row)]

    def stacks(height, order):
        if height == 1:
            return [(row,) for row in rows]
        return [
            (*stack, row)
            for stack in stacks(height - 1, order)
            for row in rows
            if all(order * (new - old) >= 0 for new, old in zip(row, stack[-1], strict=True))
        ]

    candidates = stacks(4, -1 if kind == "implications" else 1)
    assert sorted(tables(kind, 3)) == sorted(filter(DEFINITIONS[kind], candidates))


def test_longer_uninorms_are_uninorms_and_the_idempotent_ones_are_all_there():
    found = list(tables("uninorms", 5))
    assert len(set(found)) == len(found)
    assert all(map(DEFINITIONS["uninorms"], found))
    # An idempotent uninorm is an order in which the ends of the chain are eaten away.
    assert sum(all(row[a] == a for a, row in enumerate(table)) for table in found) == 2**5


@pytest.mark.parametrize(
    ("kind", "top", "message"),
    [
        ("tnorm", 2, "did you mean 'tnorms'"),
        ("tnorms", 0, "at least 1"),
        ("tnorms", True, "whole number"),
        ("tnorms", 2.0, "whole number"),
        ("conjunctions", 5, "the largest top is 4"),
        ("tnorms", 10**9, "too many tnorms"),
    ],
)
def test_bad_requests_are_refused_at_once(kind, top, message):
    with pytest.raises(InputError, match=message):
        tables(kind, top)
