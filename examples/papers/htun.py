"""The examples of Htun and Aye, Fuzzy Mathematical Morphology approach in Image Processing."""

from fractions import Fraction

from figures import Run, start

from fuzzymorph import fast, reference

GENERALISED = "generalised_lukasiewicz(lambda=htun)"


def boxes(run: Run) -> None:
    """Their examples 1 to 4 use two photographs with the same two boxes."""
    rows = {
        f"{size} × {size} box": {
            "image": run.photo,
            "dilation": fast.dilation(run.photo, f"box({size})"),
            "erosion": fast.erosion(run.photo, f"box({size})"),
        }
        for size in (5, 3)
    }
    run.grid("htun_examples.png", "After Htun and Aye, examples 1 to 4", rows)


def generalised(run: Run) -> None:
    """Their operators (20) and (21), which the paper tabulates but does not show on an image."""
    erosion = fast.erosion(run.photo, "box(3)", GENERALISED)
    images = {
        "erosion (20)": erosion,
        "dilation (21) as printed": 255 - erosion,
        "dilation as the erosion's dual": fast.dilation(run.photo, "box(3)", GENERALISED),
    }
    run.grid("htun_generalised.png", "Htun and Aye's λ on an image", {"3 × 3 box": images})


def lambda_curve(run: Run) -> None:
    figure, panels = run.page("After Htun and Aye, figure 14", 1, 1, 1)
    points = [Fraction(k, 100) for k in range(101)]
    for piece in (points[:51], points[51:]):
        # Their theorem 1: I(p, 0) is λ(p).
        values = [reference.logic(GENERALISED).implication(p, Fraction(0)) for p in piece]
        panels[0, 0].plot(list(map(float, piece)), list(map(float, values)), color="C0")
    panels[0, 0].set(xlabel="p", ylabel="λ(p)")
    run.save(figure, "htun_lambda.png")


def experiment(run: Run) -> None:
    boxes(run)
    generalised(run)
    lambda_curve(run)


if __name__ == "__main__":
    start(experiment, __doc__)
