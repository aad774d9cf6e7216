"""A law as data: what it says, what it quantifies over, and the two sides to compare."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, Literal, NamedTuple

Relation = Literal["=", "<=", "<", "<=>"]


class Kind(Enum):
    """What one variable of a law ranges over."""

    GRADE = "a grade"
    IMAGE = "an image"
    CRISP_IMAGE = "a set of pixels"
    WINDOW = "an element of the image's shape"
    ELEMENT = "an element"
    ODD_ELEMENT = "an element with odd sides"
    CRISP_ELEMENT = "a flat element"


class Sides(NamedTuple):
    """One clause of a law: `left relation right` must hold wherever `given` does."""

    claim: str
    left: Any
    relation: Relation
    right: Any
    given: Any = True


class NotApplicable(Exception):
    """The law speaks of something that this logic or domain does not have."""


class Undecidable(Exception):
    """A side of the law cannot be computed for these inputs. The message says why."""


Clauses = Callable[..., Iterable[Sides]]


@dataclass(frozen=True, eq=False)
class Law:
    """`sides(m, **inputs)` yields the clauses; a law with `parts` is the sum of those laws."""

    id: str
    statement: str
    source: str
    group: str
    inputs: Mapping[str, Kind] = field(default_factory=dict)
    sides: Clauses = lambda m: ()
    parts: tuple[str, ...] = ()

    @property
    def scalar(self) -> bool:
        """Whether the law is about single grades rather than images."""
        return all(kind is Kind.GRADE for kind in self.inputs.values())

    def to_json(self) -> dict[str, Any]:
        return {
            "statement": self.statement,
            "source": self.source,
            "group": self.group,
            "inputs": {name: kind.value for name, kind in self.inputs.items()},
        }


class Group:
    """Collects the laws of one topic, in the order they are written."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.laws: list[Law] = []

    def law(self, source: str, **kinds: Kind) -> Callable[[Clauses], Clauses]:
        """Register a function: its name is the id and its docstring the statement.

        Its parameters after the first are the variables: grades, unless `kinds` says otherwise.
        """

        def register(sides: Clauses) -> Clauses:
            names = list(inspect.signature(sides).parameters)[1:]
            inputs = {name: kinds.get(name, Kind.GRADE) for name in names}
            statement = " ".join((sides.__doc__ or "").split())
            self.laws.append(Law(sides.__name__, statement, source, self.name, inputs, sides))
            return sides

        return register

    def bundle(self, id: str, statement: str, source: str, *parts: str) -> None:
        """Register a system of axioms, which holds when each of its parts does."""
        self.laws.append(Law(id, statement, source, self.name, parts=parts))
