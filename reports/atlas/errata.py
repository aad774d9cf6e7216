"""The verdicts on the papers' claims, for a terminal and as a page."""

import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from fuzzymorph.reports.atlas.witnesses import witness_line
from fuzzymorph.reports.rendering import render

Record = Mapping[str, Any]
_FAULTS = {"error": "error", "misprint": "misprint", "damaged_text": "damaged text"}
_LABELS = "Whether a fault is an error, a misprint or damaged text is model-labelled."


def _grade(claim: Record) -> str:
    if claim["evidence"] == "sampled":
        return "open"
    verdict: str = claim["verdict"].replace("_", " ")
    return f"{verdict} ({claim['evidence']})" if claim["verdict"] == "confirmed" else verdict


def _standing(claim: Record) -> str:
    """The one heading under which a claim is shown and counted."""
    if claim["fault"]:
        return _FAULTS[claim["fault"]["kind"]]
    return _grade(claim).partition(" (")[0]


def _verdict(claim: Record) -> str:
    return _grade(claim) + (", as read" if claim["assumes"] else "")


def _objections(claim: Record) -> Iterator[tuple[str, str]]:
    """For each check that refutes a claim: what it says, and what stands against it."""
    for check in claim["checks"]:
        if check["verdict"] == "refuted":
            witness = check["witness"]
            if "opposite" in witness:
                yield check["statement"], check["scope"]
            else:
                clause = f" ({witness['claim']})" if "claim" in witness else ""
                logics = " and ".join(witness["logics"])
                yield check["statement"] + clause, f"{logics}; {witness_line(witness)}"


def _counts(*papers: Record) -> Counter[str]:
    return Counter(_standing(claim) for paper in papers for claim in paper["claims"])


def _remarks(claim: Record) -> list[str]:
    assumed = claim["assumes"] and f"Our reading: {claim['assumes']}"
    return list(filter(None, (assumed, claim["reason"], claim["remark"])))


def _notes(claim: Record, quote: Callable[[str], str] = str) -> Iterator[str]:
    """What is said of a claim, in order. `quote` sets off a witness."""
    fault, correction = claim["fault"], claim["correction"]
    slip = fault and fault["kind"] != "error"
    if not slip:
        yield claim["statement"]
    elif correction:
        yield f"Taken literally: {claim['statement']}"
    for statement, objection in _objections(claim):
        yield f"This fails: {statement}. Witness: {quote(objection)}"
    if slip:
        reading = correction or claim
        yield fault["grounds"]
        yield f"Evident reading, {_grade(reading)}: {reading['statement']}"
    elif correction:
        yield f"Correction, {_grade(correction)}: {correction['statement']}"
    if fault and not slip:
        yield fault["grounds"]
    yield from _remarks(claim)


def _total(counts: Counter[str]) -> str:
    words = {
        "confirmed": "confirmed",
        "open": "open",
        "refuted": "refuted but not classified",
        "error": "in error",
        "misprint": "misprinted",
        "damaged text": "in damaged text",
        "not checkable": "not checkable",
    }
    return ", ".join(f"{counts[key]} {word}" for key, word in words.items() if counts[key])


def claims_text(results: Record) -> str:
    """Every claim with its verdict, and a count on the last line."""
    lines = []
    for paper in results["papers"].values():
        heading = f"{paper['authors']}: {paper['title']}"
        lines += [
            heading,
            "=" * min(100, len(heading)),
            textwrap.fill(paper["conventions"], 100),
            "",
        ]
        for claim in paper["claims"]:
            label = _standing(claim) if claim["fault"] else _verdict(claim)
            lines.append(f"{claim['where']}: {label.upper() if label == 'error' else label}")
            lines += [
                textwrap.fill(note, 100, initial_indent=" " * 4, subsequent_indent=" " * 6)
                for note in _notes(claim)
            ]
        lines.append("")
    lines += [_LABELS, _total(_counts(*results["papers"].values()))]
    return "\n".join(lines) + "\n"


def _prose(sentence: str) -> str:
    """Our own words as Markdown: only their code spans are markup."""
    spans = sentence.replace("|", "\\|").split("`")
    spans[::2] = [span.replace("_", "\\_") for span in spans[::2]]
    return "`".join(spans)


def errata_page(results: Record) -> str:
    """The page docs/errata.md."""
    helpers = {
        "standing": _standing,
        "verdict": _verdict,
        "remarks": _remarks,
        "notes": partial(_notes, quote="`{}`".format),
        "counts": _counts,
        "prose": _prose,
    }
    return render("errata.md", __package__, papers=list(results["papers"].values()), **helpers)
