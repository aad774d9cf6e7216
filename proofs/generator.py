"""States the generator theorem, by running on symbols the very goals that the engine gives z3."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, cast

from fuzzymorph.laws.language.algebra import CONNECTIVES
from fuzzymorph.laws.proofs import generated
from fuzzymorph.laws.proofs.used_connectives import NEUTRAL
from fuzzymorph.reference.formulas.functions import OPERATIONS
from fuzzymorph.reference.formulas.nodes import Formula
from proofs import terms
from proofs.symbolic import Symbols
from proofs.terms import FALSE, TRUE, Operand, Sort, Term, Unstatable, choose, lift, real, variable

EXTENTS = tuple(generated._MODELS)


class _Value(NamedTuple):
    value: Term
    defined: Term


class _Goal(Symbols):
    """Stands in for the prover's `Terms` and for its script. The generator is any f, with any g."""

    true, false = TRUE, FALSE

    def __init__(self) -> None:
        super().__init__()
        self.script = self
        self.variables: list[Term] = []
        self.assumed: list[Term] = []

    def grade(self, name: str) -> Term:
        self.variables.append(variable(name, Sort.GRADE))
        return self.variables[-1]

    def unknown(self, name: str) -> list[Term]:
        self.variables.append(variable(name, Sort.REAL))
        return self.variables[-1:]

    def assume(self, condition: Term) -> None:
        self.assumed.append(condition)

    def at(self, function: str, t: Term) -> _Value:
        return _Value(Term(Sort.REAL, function, (real(t),)), TRUE)

    def cases(self, *cases: tuple[Term, Operand], otherwise: Operand) -> Term:
        result = real(otherwise)
        for condition, value in reversed(cases):
            result = choose(condition, value, result)
        return result


def _closed(goal: Callable[[Any], Any]) -> Term:
    m = _Goal()
    body = goal(m)
    return terms.for_all(m.variables, m.assumed, body)


def _term(formula: Formula | None) -> Term:
    """A rational formula. Where it is undefined does not matter: z3 shows that it never is."""
    if formula is None:
        raise Unstatable("a model of the generator theorem has no formula")
    if formula.op in ("var", "const"):
        leaf = formula.args[0]
        return real(variable(leaf, Sort.GRADE)) if formula.op == "var" else lift(leaf)
    args = [_term(arg) for arg in formula.args]
    match formula.op:
        case "if":
            return choose(*args)
        case "require":
            return args[1]
        case "min" | "max":
            return getattr(Symbols(), formula.op)(*args)  # type: ignore[no-any-return]
        case "div":
            return args[0] / args[1]
        case "add" | "sub" | "mul" | "lt" | "le" | "eq" | "ne":
            return cast(Term, OPERATIONS[formula.op](*args))
    raise Unstatable(f"a model of the generator theorem uses {formula.op}")


def keeps(part: str, target: str) -> str:
    """That the rescaling h turns this part of the logic into that of the target."""
    return f"keeps_{part.replace(' ', '_')} h logic {target}"


def is_rescaling(extent: str) -> str:
    """That whatever z3 found to agree with a generator onto this range is a rescaled model."""
    model = generated._model(extent)
    C, I, N = (terms.grade(_term(model.connectives[name])) for name in CONNECTIVES)  # noqa: E741
    e = terms.grade(_term(model.neutral))
    target = f"{{| C a' t' := {C}; I a' t' := {I}; N t' := {N}; neutral := {e} |}}"
    facts = generated.Generated(model, generated.Generator("", cast(Any, "f"), cast(Any, "g")))
    facts.extent = extent
    bijection = (
        _closed(partial(goal, extent=extent)) for goal in (facts._is_monotone, facts._is_onto)
    )
    parts = (
        f"({_closed(partial(facts._agreement, part=part))} -> {keeps(part, target)})"
        for part in (*CONNECTIVES, NEUTRAL)
    )
    return (
        "forall (scale : Scale) (logic : Logic) (f g : R -> R), Unit scale ->\n  "
        + "".join(f"{fact} ->\n  " for fact in bijection)
        + "exists h, rescaling h /\\\n  "
        + " /\\\n  ".join(parts)
    )
