"""The code that hands a row's flat maxima to `combine`, for functions that are curved.

The row's code has left the bottom in the spare row, and each group's maxima in the rows after it.
balls/terms.py says what `combine` does with them. The terms that it leaves in doubt are listed.
"""

from typing import Any

from llvmlite import ir

from fuzzymorph.fast.kernels.generated.emitter import WORD, WORD_BYTES, Function, Word
from fuzzymorph.fast.kernels.generated.records import DOUBTS_PER_CALL, MOST_GROUPS
from fuzzymorph.fast.kernels.generated.terms import Vectors

_PLACE = ir.IntType(32)


class Handover:
    """The list of doubts is a pair of words for each: see Arguments.doubts."""

    def __init__(
        self, code: Function, vectors: Vectors, job: Any, space: Word, spare: Word
    ) -> None:
        self._code, self._vectors, self._job, self._spare = code, vectors, job, spare
        self._maxima = spare + job.buffer_pitch
        self._scratch, self._doubts = space + job.scratch, space + job.doubts
        self._doubts.store(WORD(0))

    def has_room(self) -> Word:
        """Whether the list can take another row's doubts."""
        listed: Word = self._doubts.word()
        return listed < DOUBTS_PER_CALL

    def combine(self, count: Word, offset: Word, task: Word) -> None:
        """Raise the spare row to its terms. It belongs `offset` bytes into the target."""
        code, job, vectors = self._code, self._job, self._vectors
        builder, pitch = code.builder, job.buffer_pitch // vectors.itemsize
        arguments = job.plan, self._maxima, pitch, self._spare, count, self._scratch
        signature = ir.FunctionType(WORD, [WORD] * len(arguments))
        function = builder.inttoptr(job.combine.value, signature.as_pointer())
        found = Word(builder, builder.call(function, [word.value for word in arguments]))
        listed = self._doubts.word()
        with code.loop(0, found) as index:
            place = Word(builder, builder.zext((self._scratch + index * 4).load(_PLACE), WORD))
            entry = self._doubts + (listed + index + 1) * (2 * WORD_BYTES)
            entry.store((offset + place % pitch * job.target_step) * MOST_GROUPS + place // pitch)
            pixel = (self._maxima + place * vectors.itemsize).load(vectors.type.element)
            (entry + WORD_BYTES).store(pixel)
        self._doubts.store(listed + found)
        (self._doubts + WORD_BYTES).store(task + 1)

    def deliver(self, vector_count: Word, direct: Word, target: Word) -> None:
        """Put the results where the row's code puts those of lines."""
        vectors = self._vectors
        with self._code.loop(0, vector_count) as index:
            best = (self._spare + index * vectors.size).load(vectors.type)
            (target + self._job.target_pitch + index * vectors.size).prefetch()
            start = (index < direct).choose(target, self._spare)
            (start + index * vectors.size).store(vectors.inverted(best))
