"""The exact reference: logics, elements and operators on Fractions, exact reals and chains."""

from fuzzymorph.reference import families  # noqa: F401 (it registers the logics)
from fuzzymorph.reference.elements import shapes  # noqa: F401 (it registers the elements)
from fuzzymorph.reference.elements.element import Element, element
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families.custom import (
    custom_curve,
    custom_logic,
    generated_logic,
    table_logic,
)
from fuzzymorph.reference.formulas.functions import atan, exp, log, power, sqrt, tan
from fuzzymorph.reference.logics.building import logic
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators import (
    additive,
    fuzzification,
    fuzzy_sets,
    geodesic,
    iterated,
    morphology,
)
from fuzzymorph.reference.operators.additive import *  # noqa: F403
from fuzzymorph.reference.operators.fuzzification import *  # noqa: F403
from fuzzymorph.reference.operators.fuzzy_sets import *  # noqa: F403
from fuzzymorph.reference.operators.geodesic import *  # noqa: F403
from fuzzymorph.reference.operators.iterated import *  # noqa: F403
from fuzzymorph.reference.operators.morphology import *  # noqa: F403
from fuzzymorph.reference.reals import Real, assumed_ties

__all__ = [
    "Element",
    "InputError",
    "Logic",
    "Real",
    "assumed_ties",
    "atan",
    "custom_curve",
    "custom_logic",
    "element",
    "exp",
    "generated_logic",
    "log",
    "logic",
    "power",
    "sqrt",
    "table_logic",
    "tan",
]
# Each module lists its own operators, so a new one needs no line here.
__all__ += additive.__all__
__all__ += fuzzification.__all__
__all__ += fuzzy_sets.__all__
__all__ += geodesic.__all__
__all__ += iterated.__all__
__all__ += morphology.__all__
