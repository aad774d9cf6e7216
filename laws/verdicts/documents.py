"""The types of the JSON documents that hold many verdicts: a study, a sweep and the atlas."""

from typing import NotRequired, TypedDict

from fuzzymorph.laws.language.law import LawJson
from fuzzymorph.laws.verdicts.verdict import VerdictJson

Cells = dict[str, VerdictJson]  # by the law's id


class StudyJson(TypedDict):
    """The verdicts on one logic in one domain."""

    format: str
    version: int
    logic: str
    domain: str
    laws: Cells


class TheoremJson(TypedDict):
    """A theorem that derived verdicts refer to."""

    statement: str
    source: str


class LogicJson(TypedDict):
    """A logic's verdicts by domain, and by chain the laws that it loses or gains against [0, 1]."""

    family: str
    verdicts: dict[str, Cells]
    lost: dict[str, list[str]]
    gained: dict[str, list[str]]


class SweepPointJson(TypedDict):
    """The verdicts on [0, 1] at one value of a family's parameter."""

    value: str
    logic: str
    verdicts: Cells


class SweepJson(TypedDict):
    """A family along its parameter. `changing` lists the laws whose verdict depends on it."""

    parameter: str
    range: str
    proved_for_range: list[str]
    sweep: list[SweepPointJson]
    changing: list[str]
    note: NotRequired[str]


class Atlas(TypedDict):
    """The contents of atlas.json. `summary` counts the cells of each domain by their evidence."""

    format: str
    version: int
    domains: list[str]
    headline: list[str]
    laws: dict[str, LawJson]
    theorems: dict[str, TheoremJson]
    logics: dict[str, LogicJson]
    families: dict[str, SweepJson]
    summary: dict[str, dict[str, int]]
