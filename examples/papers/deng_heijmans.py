"""Figures 2 and 3 of Deng and Heijmans, Grey-scale Morphology Based on Fuzzy Logic."""

from figures import Run, start

from fuzzymorph import fast

COLUMNS = {
    "flat": ("deng_heijmans_flat", "godel"),
    "cone, Gödel-Brouwer": ("deng_heijmans_cone", "godel"),
    "cone, Kleene-Dienes": ("deng_heijmans_cone", "kleene_dienes"),
}
FIGURES = {
    2: {
        "dilation": fast.dilation,
        "erosion": fast.erosion,
        "dilation − erosion": fast.gradient,
        "dilation − image": fast.external_gradient,
        "image − erosion": fast.internal_gradient,
    },
    3: {
        "closing": fast.closing,
        "opening": fast.opening,
        "closing − opening": fast.closing_minus_opening,
        "closing − image": fast.black_top_hat,
        "image − opening": fast.white_top_hat,
    },
}


def experiment(run: Run) -> None:
    for number, operators in FIGURES.items():
        rows = {
            label: {column: operator(run.photo, *choice) for column, choice in COLUMNS.items()}
            for label, operator in operators.items()
        }
        run.grid(f"deng_heijmans_{number}.png", f"After Deng and Heijmans, figure {number}", rows)


if __name__ == "__main__":
    start(experiment, __doc__)
