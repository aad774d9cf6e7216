"""A cause for each setting of the closest profile, with an answer that shows it."""

from collections.abc import Iterator, Sequence

from fuzzymorph.conformance.diagnosis.pixels import SMALL_WORK
from fuzzymorph.conformance.diagnosis.precision import small_errors
from fuzzymorph.conformance.diagnosis.settings import Setting, differences
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.failures import Cause, complexity
from fuzzymorph.conformance.judging.judge import Result

_MOST_TRIED = 120
_ENOUGH = 12  # answers from which to measure small errors


class Settings:
    """The settings in which `found` departs from the profile that the subject is held to."""

    def __init__(self, found: Profile, held_to: Profile) -> None:
        self._found, self._held_to = found, held_to
        self._without = {
            setting: setting.copied(held_to, found) for setting in differences(found, held_to)
        }

    def _needs(self, result: Result, setting: Setting) -> bool:
        """Whether the setting explains a pixel of this answer."""
        if result.got is None:
            return False
        if result.fits(self._found):
            return not result.fits(self._without[setting])
        wrong, without = (result.compared(p).wrong for p in (self._found, self._without[setting]))
        return bool((without & ~wrong).any() and not (wrong & ~without).any())

    def _needed(self, result: Result) -> set[Setting]:
        return {setting for setting in self._without if self._needs(result, setting)}

    def causes(self, failed: Sequence[Result]) -> Iterator[Cause]:
        """Slips come first. Each has an answer that needs as few other settings as can be found."""
        failed = sorted(failed, key=lambda result: complexity(result.case))
        taken: set[Result] = set()
        for setting in self._without:
            # A convention's witness should have no slip in it.
            model = self._found if setting.is_slip else self._found.without_slips()
            free = sorted((r for r in failed if r not in taken), key=lambda r: not r.fits(model))
            showing = self._showing(setting, free)
            best = sorted(showing, key=lambda r: (not r.fits(model), len(self._needed(r))))[:1]
            taken.update(best)
            yield self._cause(setting, best, showing)

    def _showing(self, setting: Setting, failed: list[Result]) -> list[Result]:
        if setting.names:
            failed = [r for r in failed if any(name in r.case.id for name in setting.names)]
        small = [result for result in failed if result.case.work <= SMALL_WORK] or failed[:3]
        # The smallest answers may all be about another setting, so the others are sampled too.
        rest = small[_MOST_TRIED:]
        showing: list[Result] = []
        for result in small[:_MOST_TRIED] + rest[:: 1 + len(rest) // _MOST_TRIED]:
            if len(showing) < _ENOUGH and self._needs(result, setting):
                showing.append(result)
        return showing or [r for r in failed[-3:] if self._needs(r, setting)]

    def _cause(self, setting: Setting, best: list[Result], showing: list[Result]) -> Cause:
        kind, clause = setting.kind, setting.clause(self._found, self._held_to)
        if kind == "floats" and showing:
            kind, size = small_errors(showing, self._without[setting])
            clause = f"{'precision is lost: ' if kind == 'precision' else 'its '}{size}; {clause}"
        allowed = self._needed(best[0]) if best else set()

        def shows(result: Result) -> bool:
            return self._needs(result, setting)

        def shows_alone(result: Result) -> bool:
            return shows(result) and self._needed(result) <= allowed

        is_name = setting.kind == "logics" or clause.startswith("float")
        return Cause(
            kind,
            "wrong" if setting.is_slip else "convention",
            clause if is_name else clause[0].upper() + clause[1:],
            tuple(best),
            frozenset(best),
            shows_alone,
            lambda profile: setting.copied(self._held_to, profile),
            shows,
        )
