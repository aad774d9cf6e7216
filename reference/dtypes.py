"""The dtypes that an image may have, and the value that means full membership in each."""

FLOAT_TYPES = ("float32", "float64")

# The top level of the integer dtypes that need no `top` argument.
INTEGER_TOPS = {"bool": 1, "uint8": 255, "uint16": 65535}

# Every dtype that needs no `top` argument. A float image holds values in [0, 1].
NATURAL_TOPS = INTEGER_TOPS | dict.fromkeys(FLOAT_TYPES, 1)

# The largest `top` that fits in each integer dtype.
LARGEST_TOPS = (
    {"bool": 1}
    | {f"uint{bits}": 2**bits - 1 for bits in (8, 16, 32, 64)}
    | {f"int{bits}": 2 ** (bits - 1) - 1 for bits in (8, 16, 32, 64)}
)
