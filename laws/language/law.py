"""A law as data: what it says, what it quantifies over, and the two sides to compare."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, Literal, NamedTuple, Self, TypedDict, get_args

from fuzzymorph.reference.errors import InputError

Relation = Literal["=", "<=", "<", "<=>"]
_RELATIONS = get_args(Relation)
# A grade, an image or a condition, in whatever form the algebra that runs the law keeps them.
Side = Any


class Kind(Enum):
    """What one variable of a law ranges over. All the images of one law have the same shape.

    Attributes
    ----------
    GRADE
        A number in [0, 1], or a level of a chain. This is the default.
    IMAGE, CRISP_IMAGE
        An array of grades; or one that holds only the lowest and the highest.
    ELEMENT, ODD_ELEMENT, CRISP_ELEMENT
        A structuring element of any shape; one with odd sides, whose reflection keeps its origin;
        or a flat one.
    WINDOW
        An element of the images' shape, so that it can stand for an image too.

    Examples
    --------
    >>> from fuzzymorph.laws import LAWS, Kind
    >>> LAWS["idempotence"].inputs == {"F": Kind.IMAGE, "G": Kind.ELEMENT}
    True
    """

    GRADE = "a grade"
    IMAGE = "an image"
    CRISP_IMAGE = "a set of pixels"
    WINDOW = "an element of the image's shape"
    ELEMENT = "an element"
    ODD_ELEMENT = "an element with odd sides"
    CRISP_ELEMENT = "a flat element"


# A NamedTuple may not define __new__, so Sides checks these fields in a subclass.
class _SidesFields(NamedTuple):
    claim: str
    left: Side
    relation: Relation
    right: Side
    given: Side = True


class Sides(_SidesFields):
    """One clause of a law: `left relation right` must hold wherever `given` does.

    Parameters
    ----------
    claim : str
        The clause in words, which a witness quotes.
    left, right : grade, image or condition
        The two sides. Images are compared at every pixel.
    relation : {"=", "<=", "<", "<=>"}
        "<" is for grades, and "<=>" for conditions.
    given : condition, default True
        The clause's premise.

    Raises
    ------
    InputError
        If the relation is none of these.

    Examples
    --------
    >>> from fuzzymorph.laws import Morphology, Sides
    >>> m, a, b = Morphology("godel", top=4), 1, 3
    >>> Sides("C(a, 2) <= C(b, 2)", m.C(a, 2), "<=", m.C(b, 2), given=a <= b)
    Sides(claim='C(a, 2) <= C(b, 2)', left=1, relation='<=', right=2, given=True)
    """

    __slots__ = ()

    def __new__(
        cls, claim: str, left: Side, relation: Relation, right: Side, given: Side = True
    ) -> Self:
        if relation not in _RELATIONS:
            raise MalformedLaw(
                f"the clause {claim!r} has the unknown relation {relation!r}: choose from "
                f"{', '.join(_RELATIONS)}, and swap the sides for >= or >"
            )
        return tuple.__new__(cls, (claim, left, relation, right, given))


class MalformedLaw(InputError):
    """A mistake in how a law is written. It is reported to the user, and is never a verdict."""


class NotApplicable(Exception):
    """Raised by a law that speaks of something that this logic or domain does not have.

    The verdict is then "not_applicable", with the message as its reason.

    Examples
    --------
    >>> from fuzzymorph.laws import Morphology, NotApplicable
    >>> try:
    ...     Morphology("godel").top_level()
    ... except NotApplicable as reason:
    ...     print(reason)
    the law is about finite chains
    """


class Undecidable(Exception):
    """A side of the law cannot be computed for these inputs. The message says why."""


Clauses = Callable[..., Iterable[Sides]]


class LawJson(TypedDict):
    """What a law says. `inputs` tells what each variable ranges over."""

    statement: str
    source: str
    group: str
    inputs: dict[str, str]


@dataclass(frozen=True, eq=False)
class Law:
    """A statement about a logic, for all values of its variables. `Group.law` builds one.

    Parameters
    ----------
    id : str
        The name under which verdicts are stored.
    statement, source, group : str
        The law in words, where it comes from, and its topic.
    inputs : mapping of str to Kind
        The variables, and what each ranges over.
    sides : callable
        ``sides(m, **inputs)`` yields the clauses, as `Sides`. It also runs on tables and on
        symbolic values, so it should compute through `m` and never branch on a grade.
    parts : tuple of str
        For a system of axioms, the ids of the laws that make it up, in place of `sides`.

    Examples
    --------
    >>> from fuzzymorph.laws import LAWS, Morphology
    >>> law = LAWS["commutativity"]
    >>> (clause,) = law.sides(Morphology("kleene_dienes", top=4), a=4, t=2)
    >>> clause.claim, clause.left, clause.right
    ('C(a, t) = C(t, a)', 2, 4)
    """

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

    def to_json(self) -> LawJson:
        """The law's description, as the atlas stores it."""
        return {
            "statement": self.statement,
            "source": self.source,
            "group": self.group,
            "inputs": {name: kind.value for name, kind in self.inputs.items()},
        }


class Group:
    """Collects the laws of one topic in `laws`, in the order they are written.

    Parameters
    ----------
    name : str
        The topic.

    Examples
    --------
    >>> from fuzzymorph.laws import Group, Sides, Study
    >>> group = Group("mine")
    >>> @group.law("folklore")
    ... def below_the_weight(m, a, t):
    ...     "C(a, t) <= a."
    ...     yield Sides("C(a, t) <= a", m.C(a, t), "<=", a)
    >>> Study("product", top=4).verdict(group.laws[0]).verdict
    'holds'
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.laws: list[Law] = []

    def law(self, source: str, **kinds: Kind) -> Callable[[Clauses], Clauses]:
        """Register a function: its name is the id and its docstring the statement.

        Parameters
        ----------
        source : str
            Where the law comes from.
        **kinds : Kind
            The function's parameters after the first are the variables. Those not named here
            are grades.

        Returns
        -------
        callable
            A decorator, which returns the function unchanged.
        """

        def register(sides: Clauses) -> Clauses:
            names = list(inspect.signature(sides).parameters)[1:]
            inputs = {name: kinds.get(name, Kind.GRADE) for name in names}
            statement = " ".join((sides.__doc__ or "").split())
            self.laws.append(Law(sides.__name__, statement, source, self.name, inputs, sides))
            return sides

        return register

    def bundle(self, id: str, statement: str, source: str, *parts: str) -> None:
        """Register a system of axioms, which holds when each of its parts does.

        Parameters
        ----------
        id, statement, source : str
            As for `Law`.
        *parts : str
            The ids of laws of the catalogue.
        """
        self.laws.append(Law(id, statement, source, self.name, parts=parts))
