"""The verdicts on the papers' claims, for a terminal and as a page."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from fuzzymorph.reports.atlas.witnesses import witness_line
from fuzzymorph.reports.rendering import render

Record = Mapping[str, Any]


def _grade(claim: Record) -> str:
    if claim["evidence"] == "sampled":
        return "open"
    verdict: str = claim["verdict"].replace("_", " ")
    return f"{verdict} ({claim['evidence']})" if claim["verdict"] == "confirmed" else verdict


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
    claims = [claim for paper in papers for claim in paper["claims"]]
    return Counter(claim[key] for claim in claims for key in ("verdict", "evidence"))


def _notes(claim: Record) -> Iterator[str]:
    yield claim["statement"]
    for statement, objection in _objections(claim):
        yield f"False: {statement}. Witness: {objection}"
    if correction := claim["correction"]:
        yield f"Correction, {_grade(correction)}: {correction['statement']}"
    yield from filter(None, (claim["reason"], claim["remark"]))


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
            grade = _grade(claim)
            lines.append(f"{claim['where']}: {grade.upper() if grade == 'refuted' else grade}")
            lines += [
                textwrap.fill(note, 100, initial_indent=" " * 4, subsequent_indent=" " * 6)
                for note in _notes(claim)
            ]
        lines.append("")
    counts = _counts(*results["papers"].values())
    left_open = f"{counts['sampled']} open, " if counts["sampled"] else ""
    lines.append(
        f"{counts['confirmed'] - counts['sampled']} confirmed, {counts['refuted']} refuted, "
        f"{left_open}{counts['not_checkable']} not checkable"
    )
    return "\n".join(lines) + "\n"


def _prose(sentence: str) -> str:
    """Our own words as Markdown: only their code spans are markup."""
    spans = sentence.replace("|", "\\|").split("`")
    spans[::2] = [span.replace("_", "\\_") for span in spans[::2]]
    return "`".join(spans)


def errata_page(results: Record) -> str:
    """The page docs/errata.md."""
    helpers = {"grade": _grade, "objections": _objections, "counts": _counts, "prose": _prose}
    return render("errata.md", __package__, papers=list(results["papers"].values()), **helpers)
