"""The functions that a subject may define, with the arguments that each is given."""

from dataclasses import dataclass

from fuzzymorph.reference.operators import catalogue
from fuzzymorph.reference.operators.catalogue import InputType, OperatorSpec, ResultType

# The keywords that any operator may take. An operator's other keywords are its own.
OPTIONS = ("origin", "border", "cval", "top", "out", "iterations", "axes")


@dataclass(frozen=True)
class Signature:
    """An operator's inputs in order, whether a logic follows them, and its keywords."""

    inputs: dict[str, InputType]
    has_logic: bool
    defaults: dict[str, object]
    result: ResultType

    @property
    def leading(self) -> list[str]:
        """The names of the arguments that are passed by position."""
        return [*self.inputs, *["logic"] * self.has_logic]

    @property
    def own_options(self) -> list[str]:
        """The keywords such as `size`, which only some operators have."""
        return [name for name in self.defaults if name not in OPTIONS]

    @property
    def element_name(self) -> str | None:
        """The input that a call's `element` stands for, if there is one."""
        kinds = ("element", "heights")
        return next((name for name, kind in self.inputs.items() if kind in kinds), None)

    @property
    def is_additive(self) -> bool:
        return "heights" in self.inputs.values()


def _signature(spec: OperatorSpec) -> Signature:
    defaults = {name: value for name, value in spec.options.items() if name != "logic"}
    if spec.result in ("image", "difference"):
        defaults["out"] = None
    return Signature(spec.inputs, "logic" in spec.options, defaults, spec.result)


SIGNATURES = {name: _signature(spec) for name, spec in catalogue.OPERATORS.items()}
for _name in ("additive_opening", "additive_closing"):
    SIGNATURES.setdefault(_name, SIGNATURES["additive_dilation"])
