"""A subject with connectives and no operators: `fuzzymorph certify bare_norms.py`."""

logics = ["product", "yager(p=2)"]


def conjunction(a, t, logic):
    if logic == "product":
        return a * t
    return max(0.0, 1 - ((1 - a) ** 2 + (1 - t) ** 2) ** 0.5)


def implication(a, s, logic):
    if a <= s:
        return 1.0
    if logic == "product":
        return s / a
    return 1 - ((1 - s) ** 2 - (1 - a) ** 2) ** 0.5
