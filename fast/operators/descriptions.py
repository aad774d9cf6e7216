"""The docstring text in which `fast`'s operators differ from the reference's."""

from fuzzymorph.reference.docstrings import docstring_filler
from fuzzymorph.reference.operators.descriptions import DESCRIPTIONS
from fuzzymorph.reference.operators.keywords import operator_decorator

_OWN = {
    "image": """array_like or dask array
        Memberships in [0, 1] as float32 or float64, or integer levels 0..top, in any number of
        dimensions. Nested lists are read as float64, as bool, or with `top` as int64.""",
    "out": """ndarray, optional
        The array to write the result into, of the result's shape and dtype. It may overlap the
        input. It is refused with a dask array.""",
    "returns_image": """
        Returns
        -------
        ndarray or dask array
            An array of the image's shape and dtype. A dask array gives a dask array.""",
    "returns_combined": """
        Returns
        -------
        ndarray or dask array
            An array of the inputs' shape. Levels take the first input's dtype, and floats the
            wider of the two. It is a dask array if either input is one.""",
    "returns_reconstruction": """
        Returns
        -------
        ndarray
            An array of the inputs' shape. Levels take the marker's dtype, and floats the wider of
            the two. Dask arrays are refused, since a change can cross any number of chunks.""",
    "returns_whole_image": """
        Returns
        -------
        ndarray
            An array of the image's shape and dtype. A dask array is refused, since a change can
            cross any number of chunks.""",
    "returns_degree": """
        Returns
        -------
        numpy scalar or dask array
            A value in the inputs' dtype, or a 0-D dask array if either input is a dask array.""",
    "returns_truth": """
        Returns
        -------
        bool or dask array
            A dask array gives a 0-D dask array.""",
    "returns_floats": """
        Returns
        -------
        ndarray or dask array
            An array of the image's shape: float32 if the image is float32, and otherwise float64.
            A dask array gives a dask array.""",
    "returns_float64": """
        Returns
        -------
        ndarray or dask array
            A float64 array of the image's shape. A dask array gives a dask array.""",
}

documented = operator_decorator(docstring_filler(DESCRIPTIONS | _OWN))
