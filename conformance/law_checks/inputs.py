"""The inputs that each law takes from a sample."""

from collections.abc import Iterator

import numpy as np

from fuzzymorph.conformance.law_checks.catalogue import DE_MORGAN
from fuzzymorph.conformance.law_checks.evaluation import ArrayMorphology, Named
from fuzzymorph.conformance.law_checks.samples import Sample
from fuzzymorph.conformance.law_checks.scope import Scope
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Kind, Law

# A window becomes an element, so it is cut to these sides, from the last axis back.
_WINDOW_SIDES = {1: (4,), 2: (3, 2), 3: (2, 2, 2)}
_LARGEST_ON_A_TORUS = 125  # cells of an element


def inputs_for(law: Law, sample: Sample, scope: Scope, m: ArrayMorphology) -> Iterator[Named]:
    """None or more inputs, for a sample whose element the subject accepts."""
    kinds = law.inputs.values()
    F, H, G = sample.image, sample.other, sample.element
    if law is DE_MORGAN:
        if sample.domain.is_bare:
            yield from ({"a": np.array([a]), "t": F.ravel()} for a in np.unique(G)[-2:])
    elif Kind.CRISP_IMAGE in kinds:
        yield from _sets(sample, scope)
    elif Kind.WINDOW in kinds:
        yield from _windows(sample, scope)
    elif Kind.ODD_ELEMENT in kinds:
        widths = (0, 1) if scope.has_usual_origin else (1, 0)
        odd = G if G.size % 2 else np.pad(G, [(0, 0) if n % 2 else widths for n in G.shape])
        element = scope.accepted(odd, sample.domain)
        if element is not None and element.size % 2:
            yield {"F": F, "G": element}
    elif "H" not in law.inputs:
        yield {"F": F, "G": G}
    else:
        yield {"F": F, "H": H, "G": G}
        if sample.is_seed:
            yield {"F": H, "H": F, "G": G}
            if law.id == "adjunction":
                yield from _comparable(sample, m)


def _comparable(sample: Sample, m: ArrayMorphology) -> Iterator[Named]:
    """Pairs for which one side of the adjunction holds, and the other needs monotonicity."""
    F, G, domain = sample.image, sample.element, sample.domain

    def image(answer: Array | None) -> Array:
        values = F if answer is None else np.nan_to_num(answer.astype(np.float64))
        return domain.as_image(values.clip(0, domain.top) / domain.top)

    larger = np.maximum(F, sample.other)
    above = image(m.dilation(larger, G))
    yield {"F": np.minimum(F, image(m.erosion(above, G))), "H": above, "G": G}
    below = image(m.erosion(F, G))
    yield {"F": below, "H": np.maximum(larger, image(m.dilation(below, G))), "G": G}


def _sets(sample: Sample, scope: Scope) -> Iterator[Named]:
    domain, F, G = sample.domain, sample.image, sample.element
    sets, probes = [F.astype(np.float64) > domain.top / 2], [G > 0]
    if sample.is_seed:
        sets += [F > 0, F.max() == F, F.min() < F]
        probes.append(G.max() == G)
    for probe in _distinct(probes):
        if (element := scope.accepted(probe.astype(np.float64), domain)) is not None:
            for pixels in _distinct(sets):
                yield {"X": domain.as_image(pixels.astype(np.float64)), "B": element}


def _distinct(arrays: list[Array]) -> list[Array]:
    return list({array.tobytes(): array for array in arrays}.values())


def _windows(sample: Sample, scope: Scope) -> Iterator[Named]:
    domain, B = sample.domain, sample.element
    if B.size > _LARGEST_ON_A_TORUS:
        return
    sides = (*_WINDOW_SIDES[min(B.ndim, 3)], *(1,) * B.ndim)[: B.ndim][::-1]
    F = sample.image[tuple(slice(side) for side in sides)]
    H = sample.other[tuple(slice(-side, None) for side in sides)]
    if not scope.takes_weights(domain):
        H = domain.as_image((H > 0).astype(np.float64))
    weights = domain.as_weights(H)
    if not weights.any() or scope.accepts(weights, domain):
        yield {"F": F, "H": H, "B": B}
        return
    # The subject limits its elements. B itself is B-open, and so is a box that is larger.
    box = np.ones([side + 2 for side in B.shape])
    for A in (B, box)[: 1 + scope.accepts(box, domain)]:
        H = domain.as_image(np.pad(A, 1))
        yield {"F": np.resize(sample.image, H.shape), "H": H, "B": B}
