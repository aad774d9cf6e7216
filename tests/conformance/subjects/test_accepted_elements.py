import numpy as np
import pytest

from fuzzymorph.conformance.subjects.accepted_elements import AcceptedElements

GROUP = ("godel", "uint8", "dilation")
HOOK = np.array([[1, 0.5], [0, 1], [0, 1], [0, 1]])


def learning(accepts, asked=None):
    def refuses(element, shape, group):
        if asked is not None:
            asked.append(element)
        return not accepts(element)

    return AcceptedElements(refuses)


@pytest.mark.parametrize(
    ("accepts", "nearest"),
    [
        (lambda e: True, HOOK),
        (lambda e: e.all(), np.ones((4, 2))),
        (lambda e: e.all() and e.size % 2, np.ones((5, 3))),
        (lambda e: e.all() and e.size % 2 and len(set(e.shape)) == 1, np.ones((5, 5))),
        (lambda e: e.all() and e.shape == (3, 3), np.ones((3, 3))),
        (lambda e: e.shape == (3, 3), [[0, 1, 0], [0, 1, 0], [0, 1, 0]]),
        (lambda e: e.size % 2, [[1, 0.5, 0], [0, 1, 0], [0, 1, 0], [0, 1, 0], [0, 0, 0]]),
    ],
)
def test_the_nearest_element_keeps_what_it_can(accepts, nearest):
    assert np.array_equal(learning(accepts).nearest(HOOK, GROUP), nearest)


def test_a_subject_that_refuses_everything_has_no_nearest_element():
    elements = learning(lambda element: False)
    elements.note_refusal(GROUP)
    assert elements.nearest(HOOK, GROUP) is None
    assert elements.examples(2, GROUP) == []


def test_a_subject_without_limits_is_asked_only_once():
    asked = []
    elements = learning(lambda element: True, asked)
    assert elements.accepts(HOOK, GROUP)
    count = len(asked)
    assert elements.accepts(np.ones((40, 40)), ("product", "float32", "erosion"))
    assert len(asked) == count


def test_a_limit_on_size_is_found_after_the_first_refusal():
    elements = learning(lambda element: max(element.shape) <= 19)
    elements.note_refusal(GROUP)
    assert elements.nearest(np.ones((31, 31)), GROUP).shape == (15, 15)


def test_refusing_a_small_image_is_not_refusing_the_element():
    elements = AcceptedElements(lambda element, shape, group: element.shape > shape)
    elements.note_refusal(GROUP)
    assert elements.accepts(np.ones((9, 9)), GROUP)
