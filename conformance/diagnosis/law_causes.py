"""Finding the cause that each broken law falls with."""

from collections.abc import Sequence

from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.law_checks.replay import BrokenLaw

# These only rename the element's cells, so they break few laws unless another setting does.
_RENAMINGS = ("transposed", "even_origin")


def cause_of(law: BrokenLaw, causes: Sequence[Cause], found: Profile) -> Cause | None:
    """The setting without which the witness keeps the law, or the fault that its calls show."""
    settings = sorted((c for c in causes if c.undo), key=lambda cause: cause.kind in _RENAMINGS)
    if law.is_broken_under(found):
        first = [cause for cause in settings if cause.kind not in _RENAMINGS]
        for cause in first:
            if cause.undo and not law.is_broken_under(cause.undo(found)):
                return cause
        # Several settings may each be enough. Then it is the last that has to go.
        for cause in settings:
            found = cause.undo(found) if cause.undo else found
            if not law.is_broken_under(found):
                return cause
        return None
    misfits = [result for result in law.departures if not result.fits(found)]
    if not misfits:  # a tolerance, which changes no expected answer
        loose = [c for c in settings if c.kind in ("precision", "bias", "floats", "levels")]
        return next((c for c in loose if c.bears_on and any(map(c.bears_on, law.departures))), None)
    faults = [cause for cause in causes if not cause.undo and cause.bears_on]
    for cause in faults:
        if any(map(cause.shows, misfits)):
            return cause
    return next((c for c in faults if c.bears_on and any(map(c.bears_on, misfits))), None)
