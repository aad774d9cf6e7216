"""The laws that are tried on a subject."""

_NAMES = {
    "n_duality": "N-duality",
    "de_morgan": "De Morgan's law",
    "opening_anti_extensivity": "opening anti-extensivity",
}


def name_of(law_id: str) -> str:
    """The law's name, as it stands in a sentence."""
    return _NAMES.get(law_id, law_id.replace("_", " "))
