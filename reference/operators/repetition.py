"""Repeating a step any number of times: once an image comes back, the rest is known.

Both `reference` and `fast` use this. It only compares whole images, and computes no pixel.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics.logic import Logic

T = TypeVar("T")

# On the reals an image can approach a limit and never reach it.
EXTRA_STEPS = 256
# So many steps are carried out whatever the image does. More are only for one that settles.
MOST_STEPS = 10**6
_TOO_FEW_TO_WATCH = 3


def step_limit(pixels: int, top: int | None) -> int:
    """The steps that an image gets to settle. On a chain, one that only rises needs no more."""
    return pixels * (top or 1) + EXTRA_STEPS


def cycle_limit(pixels: int, top: int | None) -> int:
    """The steps that an image gets to come back. A cycle can take three laps to be noticed."""
    return step_limit(3 * pixels, top)


def endless_reconstruction(steps: int, logic: Logic, *, dilating: bool) -> InputError:
    verb, cause = ("grows", "brightens") if dilating else ("shrinks", "darkens")
    return InputError(
        f"the reconstruction still {verb} after {steps} steps: {logic} {cause} with these "
        "weights, so use integer levels, or weights up to its neutral element"
    )


@dataclass(frozen=True)
class Repeater(Generic[T]):
    """Repeats steps on images that `same` compares. A step must leave its argument unchanged."""

    same: Callable[[T, T], bool]
    limit: int

    def _unsettled(self, remedy: str = "") -> InputError:
        return InputError(
            f"the image still changes after {self.limit:,} steps, and may never settle: use "
            f"integer levels, or an element whose origin has the logic's neutral weight{remedy}"
        )

    def _orbit(self, step: Callable[[T], T], image: T) -> Iterator[tuple[T, int]]:
        """Each image after the first, with its period if it is seen to come back, or else 0.

        Brent's method finds a cycle with one stored image, renewed at each power of two.
        """
        stored, stored_at, done = image, 0, 0
        while True:
            previous, image, done = image, step(image), done + 1
            if self.same(image, previous):
                yield image, 1
            elif stored is not previous and self.same(image, stored):
                yield image, done - stored_at
            else:
                yield image, 0
            if done >= 2 * stored_at:
                stored, stored_at = image, done

    def _run(self, step: Callable[[T], T], image: T, count: int) -> tuple[T, int]:
        """The image after `count` steps, and its period or 0."""
        period, left, orbit = 0, count, self._orbit(step, image)
        while left and not period:
            if count > MOST_STEPS and count - left >= self.limit:
                raise self._unsettled(f", or at most {MOST_STEPS:,} steps")
            (image, period), left = next(orbit), left - 1
        for _ in range(left % (period or 1)):
            image = step(image)
        return image, period

    def repeat(self, steps: Sequence[Callable[[T], T]], image: T, count: int) -> T:
        """The first step `count` times, then the next `count` times, and so on."""
        for step in steps:
            if count > _TOO_FEW_TO_WATCH:
                image, _ = self._run(step, image, count)
            else:
                for _ in range(count):
                    image = step(image)
        return image

    def repeat_growing(self, steps: Sequence[Callable[[T], T]], image: T, last: int) -> T:
        """`repeat` with the count 1, then 2, and so on up to `last`.

        Counts act alike if they differ by a multiple of every run's period. So an image that comes
        back after such a multiple of counts goes on doing so.
        """
        count, most = min(last, _TOO_FEW_TO_WATCH), math.isqrt(MOST_STEPS)
        for small in range(1, count + 1):
            image = self.repeat(steps, image, small)
        stored, stored_at, common = image, count, 1
        while count < last:
            if last > most and count >= self.limit:
                raise self._unsettled(f", or a size of at most {most:,}")
            count += 1
            for step in steps:
                image, period = self._run(step, image, count)
                common = math.lcm(common, period)
            gap = count - stored_at
            if common and gap % common == 0 and self.same(image, stored):
                last = count + (last - count) % gap
            elif not common or count >= 2 * stored_at:
                stored, stored_at, common = image, count, 1
        return image

    def successive_pairs(self, step: Callable[[T], T], image: T) -> Iterator[tuple[T, T]]:
        """Each image of the sequence with the next one, until no new pair can come."""
        for done, (following, period) in enumerate(self._orbit(step, image), 1):
            yield image, following
            if period:
                return
            if done >= self.limit:
                raise self._unsettled()
            image = following
