"""The flags of `apply` that stand for operators' parameters, made from the list of operators."""

import argparse
from typing import Any

from fuzzymorph.commands.image_options import add_element_options, number, whole_numbers
from fuzzymorph.files import images
from fuzzymorph.files.elements import load_element, load_heights
from fuzzymorph.files.logics import load_logic
from fuzzymorph.files.operations import dimensions_of
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import BORDERS
from fuzzymorph.reference.operators.catalogue import OPERATORS, OperatorSpec
from fuzzymorph.reference.operators.fuzzification import METHODS

COMMON_FLAGS = ("--element", "--logic", "--origin", "--border", "--cval", "--top")
# How argparse reads an option, by the type of its default. Any other is read as a number.
_BY_DEFAULT: dict[type, dict[str, Any]] = {
    bool: {"action": "store_true", "default": None},
    int: {"type": int},
    str: {},
    tuple: {"type": whole_numbers, "metavar": "N,N,..."},
}
# What the parameter's default does not tell.
_DETAILS: dict[str, dict[str, Any]] = {
    "--with": {"type": str, "metavar": "FILE", "help": "the mask, or the second image"},
    "--iterations": {"metavar": "N", "help": "how many times each stage is applied"},
    "--miss": {"metavar": "ELEMENT", "help": "the element that must fit in the background"},
    "--first": {"choices": ["opening", "closing"]},
    "--shift": {"type": whole_numbers, "metavar": "DOWN,RIGHT", "help": "--shift=-1,2"},
    "--alpha": {"help": "a membership"},
    "--strict": {"help": "leave out alpha itself"},
    "--method": {"choices": METHODS},
    "--low": {"type": number, "help": "the grey value at one end"},
    "--high": {"help": "the grey value at the other"},
}


def flags_of(operator: OperatorSpec) -> dict[str, str]:
    """The operator's flags, each with its parameter. The first image and `axes` come from INPUT."""
    first, *second = operator.inputs_of("image")
    element = operator.inputs_of("element", "heights")[:1]
    renamed = dict.fromkeys(second, "--with") | dict.fromkeys(element, "--element")
    return {
        renamed.get(name, "--" + name.replace("_", "-")): name
        for name in (*operator.inputs, *operator.options)
        if name not in (first, "axes")
    }


def _operators_by_flag() -> dict[str, list[OperatorSpec]]:
    found: dict[str, list[OperatorSpec]] = {}
    for operator in OPERATORS.values():
        for flag in flags_of(operator):
            found.setdefault(flag, []).append(operator)
    return found


def _destination(flag: str) -> str:
    return "second" if flag == "--with" else flag[2:].replace("-", "_")


def add_operator_flags(parser: argparse.ArgumentParser) -> None:
    add_element_options(parser)
    add = parser.add_argument
    add("--logic", help="a name, a table file or file.py[:name] (default: lukasiewicz)")
    add("--origin", type=whole_numbers, metavar="ROW,COLUMN", help="from 0 (default: the middle)")
    add("--border", choices=BORDERS, help="what lies outside the image (default: ignore)")
    add("--cval", type=number, help="the value outside, with --border constant")

    group = parser.add_argument_group("for some operators")
    for flag, operators in _operators_by_flag().items():
        if flag in COMMON_FLAGS:
            continue
        name = flags_of(operators[0])[flag]
        # An element is text, which is loaded once --element-top is known.
        default = (
            "" if name in operators[0].inputs_of("element") else operators[0].options.get(name)
        )
        settings = _BY_DEFAULT.get(type(default), {"type": number}) | _DETAILS.get(flag, {})
        users = ", ".join(operator.name for operator in operators)
        settings["help"] = f"{users}: {settings['help']}" if "help" in settings else users
        group.add_argument(flag, dest=_destination(flag), **settings)


def operator_arguments(operator: OperatorSpec, parsed: argparse.Namespace) -> dict[str, Any]:
    """The arguments by name, with their files loaded. A flag that would be ignored is refused."""
    # --top also says how to read the files, so every operator takes it.
    flags = flags_of(operator) | {"--top": "top"}
    given = {}
    for flag in sorted(_operators_by_flag(), key=_destination):
        if (value := getattr(parsed, _destination(flag))) is not None:
            if flag not in flags:
                raise InputError(f"{operator.name} takes no {flag}")
            given[flags[flag]] = value
    for flag, name in flags.items():
        if name in operator.inputs and name not in given:
            raise InputError(f"{operator.name} needs {flag}")
    if parsed.element_top is not None and not operator.inputs_of("element"):
        raise InputError(f"{operator.name} takes no --element-top")
    if "cval" in given and given.get("border", operator.options["border"]) != "constant":
        raise InputError("--cval needs --border constant")

    for name in operator.inputs_of("heights"):
        given[name] = load_heights(given[name])
    for name in operator.inputs_of("element"):
        given[name] = load_element(given[name], parsed.element_top)
    if "logic" in given:
        given["logic"] = load_logic(given["logic"])
    for name in operator.inputs_of("image")[1:]:
        given[name] = images.read_image(
            given[name], top=parsed.top, dimensions=dimensions_of(operator, given), one_of_two=True
        )
    return given
