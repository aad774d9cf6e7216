"""The atlas as plain tables: CSV, and what the Markdown and LaTeX templates share."""

import csv
import io
import unicodedata
from collections.abc import Iterator

from fuzzymorph.laws.verdicts.documents import Atlas
from fuzzymorph.laws.verdicts.verdict import VerdictJson
from fuzzymorph.laws.verdicts.wording import verdict_word
from fuzzymorph.reports.atlas.witnesses import witness_line

# The mark of each kind of cell, and its meaning.
MARKS = {
    "proved": ("P", "holds: proved on all of [0, 1]"),
    "exhaustive": ("E", "holds: every case was computed"),
    "derived": ("D", "holds: derived by a theorem from premises that are certain"),
    "sampled": ("o", "open: no proof, and no counterexample was found"),
    "fails": ("✗", "fails, with a witness"),
    "unknown": ("?", "unknown"),
    "not_applicable": ("–", "not applicable"),
}
_COLUMNS = (
    "logic",
    "family",
    "domain",
    "law",
    "verdict",
    "evidence",
    "theorem",
    "claim",
    "witness",
)
_LATEX = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"${character}$" for character in "<>|"},
    # Braces stop these from starting an optional argument or a ligature.
    **{character: f"{{{character}}}" for character in "[]*-`"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "✗": r"$\times$",
    "–": "--",
    "λ": r"$\lambda$",
    "∪": r"$\cup$",
    "∩": r"$\cap$",
    "Ł": r"\L{}",
}
_LATEX_ACCENTS = {"\u0301": "'", "\u0308": '"'}


def mark(cell: VerdictJson) -> str:
    """The character that stands for a verdict in a table."""
    return MARKS[cell["evidence"] if cell["verdict"] == "holds" else cell["verdict"]][0]


def groups(atlas: Atlas, domain: str) -> dict[str, list[str]]:
    """The laws by topic, without those that apply to no logic on this domain."""
    found: dict[str, list[str]] = {}
    for law, about in atlas["laws"].items():
        cells = (row["verdicts"][domain][law] for row in atlas["logics"].values())
        if any(cell["verdict"] != "not_applicable" for cell in cells):
            found.setdefault(about["group"], []).append(law)
    return found


def losses(atlas: Atlas) -> Iterator[tuple[str, dict[str, list[str]]]]:
    """Each law that some logic has on [0, 1] and loses on a chain, with those logics by chain."""
    chains = [domain for domain in atlas["domains"] if domain != "[0, 1]"]
    for law in atlas["laws"]:
        losers = {
            chain: [
                name for name, row in atlas["logics"].items() if law in row["lost"].get(chain, ())
            ]
            for chain in chains
        }
        if any(losers.values()):
            yield law, losers


def latex(value: object) -> str:
    """Text that LaTeX prints as it stands. A character that it has no glyph for is named."""

    def escaped(character: str) -> str:
        if character in _LATEX or " " <= character <= "~":
            return _LATEX.get(character, character)
        base, *accents = list(unicodedata.normalize("NFD", character))
        if base.isascii() and len(accents) == 1 and accents[0] in _LATEX_ACCENTS:
            return f"\\{_LATEX_ACCENTS[accents[0]]}{{{base}}}"
        return f"U+{ord(character):04X}"

    return "".join(map(escaped, " ".join(str(value).split())))


def _csv_text(value: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    return f"'{value}" if value.lstrip().startswith(tuple("=+-@")) else value


def atlas_csv(atlas: Atlas) -> str:
    """One line for each logic, domain and law."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_COLUMNS)
    for name, row in atlas["logics"].items():
        for domain, cells in row["verdicts"].items():
            for law, cell in cells.items():
                witness = cell["witness"]
                against = (witness["claim"], witness_line(witness)) if witness else ("", "")
                outcome = verdict_word(cell), cell["evidence"], cell.get("theorem", "")
                writer.writerow(
                    map(_csv_text, (name, row["family"], domain, law, *outcome, *against))
                )
    return output.getvalue()
