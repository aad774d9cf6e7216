"""The phases of a run that judge t-conorms, derived operators and invalid input."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from fuzzymorph.conformance.cases.derived_plan import DerivedPlanner
from fuzzymorph.conformance.cases.derived_selection import WholeSelection
from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.expectation.disjunctions import cancellation
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.report import Evidence
from fuzzymorph.conformance.subjects.calls import CONNECTIVES
from fuzzymorph.conformance.subjects.capabilities import DTYPES
from fuzzymorph.conformance.subjects.signatures import SIGNATURES

_NAMES_SHOWN = 12
_WIDE_ERROR = 0.01


class DerivedPhases:
    """Each phase adds to the evidence. In suite 1 none has any case."""

    def __init__(
        self, judge: Judge, selection: WholeSelection, evidence: Evidence, phases: Phases
    ) -> None:
        self._judge, self._selection, self._evidence = judge, selection, evidence
        self._phases, self._claims = phases, judge.subject.claims
        self._planner = DerivedPlanner(self._claims, selection, judge.is_answered)

    def connectives(self) -> None:
        if cases := self._planner.connective_cases():
            self._evidence.results += self._judge.run(self._phases.over("connectives", cases))

    def operators(self) -> None:
        """Invalid input comes last, since its crashes would use up the other cases' budget."""
        results = self._evidence.results
        if cases := self._planner.operator_cases():
            results += self._judge.run(self._phases.over("derived", cases))
        answered = {result.case.group for result in results if result.got is not None}
        if cases := list(self._planner.invalid_cases(answered)):
            results += self._judge.run(self._phases.over("invalid input", cases))
        self._evidence.unjudged += [*self._refused_elements(), *self._unjudged()]
        self._evidence.gaps += self._gaps()
        self._evidence.unjudged += islice(self._cancellations(), 1)

    def _cancellations(self) -> Iterator[str]:
        """Wide errors that only the cancellation in a textbook conorm excuses."""
        for result in self._evidence.results:
            case, got = result.case, result.got
            if case.operator != "disjunction" or result.status != "passed" or got is None:
                continue
            a = case.element.item()
            for t, value in zip(case.image.ravel().tolist(), got.tolist(), strict=True):
                if cancellation(case.logic, a, t, case.dtype) > _WIDE_ERROR < abs(value - 1):
                    yield (
                        f"Accuracy next to (1, 1), where textbook conorms cancel. Under "
                        f"{case.logic} the disjunction gives {value} at ({a}, {t}), which is "
                        "not counted as a fault; 1 - C(1 - a, 1 - t) avoids it."
                    )

    def _refused_elements(self) -> Iterator[str]:
        cases = [r.case for r in self._evidence.results if "~" in r.case.input_name]
        if not cases:
            return
        usual = min(cases, key=lambda case: abs(case.element.ndim - 2))
        verdicts = self._judge.elements.verdicts(usual.element.ndim, usual.group)
        taken = ", ".join(name for name, is_taken in verdicts.items() if is_taken)
        refused = " or ".join(name for name, is_taken in verdicts.items() if not is_taken)
        examples = ""
        if taken and refused:
            examples = f": its {usual.operator} takes {taken}, but not {refused}"
        yield (
            f"Elements that the subject refuses{examples}. In {counted(len(cases), 'case')} it was "
            "given the most similar one that it accepts."
        )

    def _unjudged(self) -> Iterator[str]:
        """A sentence for the functions that got no verdict for each reason."""
        claims, results = self._claims, self._evidence.results
        judged = {r.case.operator for r in results if r.status in ("passed", "failed")}
        functions = claims.operators + claims.connectives + claims.derived
        reasons = {name: self._why_not(name) for name in functions if name not in judged}
        alike: dict[str, list[str]] = {}
        for name, reason in (reasons | dict(claims.not_judged)).items():
            alike.setdefault(reason, []).append(name)
        for reason, names in alike.items():
            more = f" and {len(names) - _NAMES_SHOWN} more" * (len(names) > _NAMES_SHOWN)
            yield f"Not judged: {', '.join(names[:_NAMES_SHOWN])}{more}. Reason: {reason}."

    def _why_not(self, name: str) -> str:
        basic = self._selection.basic
        own = Counter(r.reason for r in self._evidence.results if r.case.operator == name)
        if own:
            return f"no case was answered ({own.most_common(1)[0][0]})"
        if basic.suite < 2 and (name in self._claims.derived or name == "disjunction"):
            return "suite 1 has no such cases"
        if name not in basic.operators + self._selection.derived:
            return "not selected"
        if name in CONNECTIVES:
            return "connectives take float32 or float64, and neither is claimed and selected"
        return self._planner.obstacles.get(name, "no case suits the selected logics and dtypes")

    def _gaps(self) -> Iterator[str]:
        results, basic = self._evidence.results, self._selection.basic
        judged = {result.case.dtype for result in results if result.status in ("passed", "failed")}
        if missing := [dtype for dtype in DTYPES if dtype not in judged]:
            yield f"Dtypes not judged: {', '.join(missing)}."
        if left_out := self._planner.left_out:
            reasons = "; ".join(reason for reason, _ in left_out.most_common())
            yield f"{counted(left_out.total(), 'derived case')} left out: the subject {reasons}."
        if self._selection.derived:
            yield "Derived operators on images beyond 4,096 pixels, or with factors combined."
        tried = Counter(op for _, op in {r.case.group[::2] for r in results} if op in SIGNATURES)
        sampled = [tried[name] for name in self._selection.derived if SIGNATURES[name].has_logic]
        if 0 < max(sampled, default=0) < len(basic.logics):
            yield f"Each derived operator got up to {max(sampled)} of {len(basic.logics)} logics."
        if self._claims.families and basic.level.name != "deep":
            yield (
                f"The limits and the extreme parameters of {', '.join(self._claims.families)}: "
                "see the deep level."
            )
