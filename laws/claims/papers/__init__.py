"""The claims of the five papers, in our own words."""

from fuzzymorph.laws.claims.papers import burillo, deng, gonzalez, htun, maragos

PAPERS = {
    "deng": deng.PAPER,
    "burillo": burillo.PAPER,
    "maragos": maragos.PAPER,
    "gonzalez": gonzalez.PAPER,
    "htun": htun.PAPER,
}
