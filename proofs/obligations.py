"""Everything that must be proved, read off the catalogue's theorems."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from fuzzymorph.laws.catalogue import PREMISES, WELL_DEFINED, theorems
from fuzzymorph.laws.catalogue.theorems import Rule
from fuzzymorph.laws.language.law import NotApplicable
from fuzzymorph.laws.proofs.used_connectives import used_connectives
from proofs import generator
from proofs.symbolic import Statement, statement
from proofs.terms import Unstatable

_ANY = "(scale : Scale) (logic : Logic)"
_ROUNDED = "(n : nat) (logic : @Logic interval)"


@dataclass(frozen=True)
class Obligation:
    """A claim in Coq about some laws. With no written proof, z3 tries `rule`, or Coq `tactic`."""

    name: str
    claim: str
    laws: tuple[Statement, ...] = ()
    rule: Rule | None = None
    tactic: str | None = None


def obligations() -> list[Obligation]:
    """One for each use that the engine makes of a theorem, and those against vacuity."""
    without_rules = {
        "definition": [],  # it only names a conjunction of laws
        "residuum": _residuum(),
        "outward rounding": _rounding(),
        "generator": _generator(),
    }
    found = [_rule(rule) for rule in theorems.RULES]
    for name, theorem in theorems.THEOREMS.items():
        if not theorem.rules and name not in without_rules:
            raise Unstatable(f'the theorem "{name}" has no rules: state it in {__name__}')
        found += without_rules.get(name, [])
    found += _models(theorems.RULES)
    return list(_numbered(found))


def laws_of(claims: Iterable[Obligation]) -> list[Statement]:
    """The laws that the claims speak of, each once."""
    return list({each.law.id: each for claim in claims for each in claim.laws}.values())


def _name(words: str) -> str:
    return re.sub(r"\W+", "_", words.lower().replace("'", ""))


def _numbered(found: Iterable[Obligation]) -> Iterator[Obligation]:
    seen: Counter[str] = Counter()
    for obligation in found:
        seen[obligation.name] += 1
        number = seen[obligation.name]
        yield replace(obligation, name=f"{obligation.name}_{number}") if number > 1 else obligation


def _statements(*ids: str) -> tuple[Statement, ...]:
    return tuple(statement(PREMISES[law]) for law in ids)


def _scope(laws: tuple[Statement, ...]) -> str:
    return _ANY if all(each.law.scalar for each in laws) else f"{_ANY} (space : Space)"


def _facts(laws: tuple[Statement, ...], asserted: tuple[Statement, ...]) -> list[str]:
    """That the laws apply to the domain, and that those asserted hold."""
    needs = sorted({need for each in laws for need in each.needs})
    return [*needs, *(each.about() for each in asserted)]


def _rule(rule: Rule) -> Obligation:
    laws = _statements(*rule.premises, rule.conclusion)
    claim = f"forall {_scope(laws)},\n  {' -> '.join(_facts(laws, laws))}"
    return Obligation(f"{rule.conclusion}_by_{_name(rule.theorem)}", claim, laws, rule)


def _models(rules: Iterable[Rule]) -> Iterator[Obligation]:
    """A rule whose premises contradict each other would be proved, and say nothing."""
    for premises, rule in {rule.premises: rule for rule in rules if rule.premises}.items():
        laws = _statements(*premises)
        facts = " /\\ ".join(_facts(laws, laws))
        claim = f"exists {_ANY} (space : Space),\n  {facts}"
        name = f"{rule.conclusion}_by_{_name(rule.theorem)}_has_a_model"
        yield Obligation(name, claim, laws, tactic="find_a_model")


def _residuum() -> Iterator[Obligation]:
    laws = _statements(*theorems.HAS_AN_ADJOINT, "residuation")
    claim = f"forall {_ANY},\n  is_supremum logic -> {' -> '.join(_facts(laws, laws))}"
    yield Obligation("residuation_by_residuum", claim, laws)


def _rounding() -> Iterator[Obligation]:
    for law in _statements(*sorted(theorems.INHERITED | theorems.INHERITED_WITH_STANDARD_NEGATION)):
        given = ["rounded logic levelled"]
        if law.needs or not law.law.scalar:
            raise Unstatable(f"{law.law.id} is no law of connectives on both kinds of domain")
        if law.law.id not in theorems.INHERITED:
            given.append("has_standard_negation logic")
        steps = " -> ".join([*given, law.about(), law.about("levelled")])
        claim = f"forall {_ROUNDED} (levelled : @Logic (chain n)),\n  {steps}"
        if law.law is WELL_DEFINED:  # the connectives of a Logic are well defined by their types
            claim = f"forall {_ROUNDED}, exists levelled : @Logic (chain n), rounded logic levelled"
        yield Obligation(f"{law.law.id}_by_outward_rounding", claim, (law,))


def _generator() -> Iterator[Obligation]:
    for extent in generator.EXTENTS:
        yield Obligation(f"generator_onto_{_name(extent)}", generator.is_rescaling(extent))
    for law in PREMISES.values():
        used = None
        with suppress(NotApplicable):
            used = used_connectives(law) if law.scalar and not law.parts else None
        if used is not None:
            stated = statement(law)
            kept = [generator.keeps(part, "model") for part in sorted(used)]
            steps = " -> ".join(["rescaling h", *kept, stated.about("model"), stated.about()])
            claim = f"forall {_ANY} (model : Logic) (h : grade -> grade),\n  {steps}"
            yield Obligation(f"{law.id}_by_generator", claim, (stated,), tactic="transport")
