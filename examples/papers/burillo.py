"""Tables 1 and 2 of Burillo, Frago and Fuentes, Generation of Fuzzy Mathematical Morphologies."""

from figures import Run, start

from fuzzymorph import fast

# Their dilation is the dual of the erosion, not its adjoint.
LOGICS = {
    "Łukasiewicz": "dual(implication=lukasiewicz)",
    "Gödel": "dual(implication=godel)",
    "Yager": "dual(implication=yager)",
}
WEIGHTS = ("1", "0.7", "0.4")
TABLES = {1: ("erosions", fast.erosion), 2: ("dilations", fast.dilation)}


def experiment(run: Run) -> None:
    for number, (what, operator) in TABLES.items():
        rows = {
            label: {f"B = {w}": operator(run.photo, f"burillo({w})", logic) for w in WEIGHTS}
            for label, logic in LOGICS.items()
        }
        title = f"After Burillo, Frago and Fuentes, table {number}: {what}"
        run.grid(f"burillo_{number}.png", title, rows)


if __name__ == "__main__":
    start(experiment, __doc__)
