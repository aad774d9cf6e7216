"""Rewrites the manual's tables of operators from the list of operators. `make docs` runs it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from inspect import Parameter
from pathlib import Path

from fuzzymorph.commands.operator_flags import flags_of
from fuzzymorph.reference.operators.catalogue import OPERATORS, OperatorSpec, parameters_of

DOCS = Path(__file__).parent
# A generated table stands under a comment that names it.
MARKED_TABLE = re.compile(r"^(<!-- make docs: (.+) -->\n)(?:\|.*\n)*", re.MULTILINE)
USUAL = OPERATORS["opening"]
USUAL_OPTIONS = ("logic", "origin", "border", "cval", "top", "axes")
ANSWERS = {
    "truth": "the answer is `yes` or `no`",
    "degree": "the answer is a degree in [0, 1]",
    "stack": "several results make a stack",
}


def table(heading: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    head, *body = (f"| {' | '.join(cells)} |\n" for cells in (heading, *rows))
    return "".join([head, "|---" * len(heading) + "|\n", *body])


def takes_usual_options(operator: OperatorSpec) -> bool:
    return all(name in operator.options for name in USUAL_OPTIONS)


def call(operator: OperatorSpec) -> str:
    """The operator as it is called, with `...` for the usual options."""
    options = {
        name: f"{name}={default!r}".replace("'", '"') for name, default in operator.options.items()
    }
    if not takes_usual_options(operator):
        words = [*operator.inputs, *options.values()]
        kinds = [parameter.kind for parameter in parameters_of(operator.function)]
        if Parameter.KEYWORD_ONLY in kinds:
            words.insert(kinds.index(Parameter.KEYWORD_ONLY), "*")
        return f"{operator.name}({', '.join(words)})"
    inputs = [] if operator.inputs == USUAL.inputs else list(operator.inputs)
    own = [text for name, text in options.items() if name not in USUAL_OPTIONS]
    return (
        f"{operator.name}({', '.join([*inputs, '...', *own])})" if inputs or own else operator.name
    )


def formulas(usual: bool) -> str:
    chosen = (spec for spec in OPERATORS.values() if takes_usual_options(spec) == usual)
    return table(("Operator", "Result"), ((f"`{call(spec)}`", spec.formula) for spec in chosen))


def flags(operator: OperatorSpec) -> tuple[str, str]:
    """The flags that `apply` needs for an operator, and the others with their defaults."""
    needed, optional = [], ["the usual"] * takes_usual_options(operator)
    for flag, name in flags_of(operator).items():
        if name in operator.inputs:
            needed.append(f"`{flag}`")
        elif name != "top" and not (takes_usual_options(operator) and name in USUAL_OPTIONS):
            default = operator.options[name]
            text = ",".join(map(str, default)) if isinstance(default, tuple) else default
            optional.append(
                f"`{flag}`" + f" ({text})" * (default is not None and text is not False)
            )
    return ", ".join(needed), ", ".join(optional)


def flag_table() -> str:
    names = defaultdict(list)
    for operator in OPERATORS.values():
        note = "values on any scale" if operator.any_range else ANSWERS.get(operator.result, "")
        names[*flags(operator), note].append(f"`{operator.name}`")
    rows = ((", ".join(group), *cells) for cells, group in names.items())
    return table(("Operator", "Needs", "Options (default)", "Note"), rows)


def renewed(page: str) -> str:
    """The page's text with its marked tables made afresh."""
    tables = {
        "operators with an element": formulas(usual=True),
        "other operators": formulas(usual=False),
        "flags of apply": flag_table(),
    }
    return MARKED_TABLE.sub(lambda found: found[1] + tables[found[2]], page)


if __name__ == "__main__":
    for path in (DOCS / "api.md", DOCS / "images.md"):
        path.write_text(renewed(path.read_text("utf-8")), "utf-8")
