"""What the papers' scripts share: their command line, the photograph, and grids of panels."""

import argparse
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph import InputError
from fuzzymorph.files.images import read_photo
from fuzzymorph.reference.errors import import_extra

Image = NDArray[Any]
PANEL_INCHES = 2.7


@dataclass(frozen=True)
class Run:
    """The photograph in 8 bits, and where and at what size the results are made."""

    photo: Image
    folder: Path
    small: bool

    def page(self, title: str, rows: int, columns: int, aspect: float) -> tuple[Any, Any]:
        size = (PANEL_INCHES * columns + 0.5, PANEL_INCHES * aspect * rows + 0.8)
        # The layout engine takes longer than everything else in a small run.
        layout = None if self.small else "constrained"
        figure = import_extra("matplotlib.figure", "examples").Figure(size, layout=layout)
        figure.suptitle(title)
        return figure, figure.subplots(rows, columns, squeeze=False)

    def save(self, figure: Any, name: str) -> None:
        figure.savefig(self.folder / name, dpi=30 if self.small else 110)
        print("wrote", self.folder / name)

    def grid(self, name: str, title: str, rows: Mapping[str, Mapping[str, Image]]) -> None:
        """Labelled rows of labelled images, all with 0 as black and 255 as white."""
        first_row = next(iter(rows.values()))
        height, width = next(iter(first_row.values())).shape
        aspect = min(max(height / width, 0.3), 2)
        figure, panels = self.page(title, len(rows), len(first_row), aspect)
        for row_panels, (label, images) in zip(panels, rows.items(), strict=True):
            row_panels[0].set_ylabel(label)
            for panel, image in zip(row_panels, images.values(), strict=True):
                panel.imshow(image, cmap="gray", vmin=0, vmax=255)
                panel.set(xticks=[], yticks=[])
        for panel, label in zip(panels[0], first_row, strict=True):
            panel.set_title(label, fontsize=10)
        self.save(figure, name)

    def table(self, name: str, text: str) -> None:
        print(text)
        (self.folder / name).write_text(text, encoding="utf-8")
        print("wrote", self.folder / name)


def in_bytes(memberships: Image) -> Image:
    return np.rint(np.clip(memberships, 0, 1) * 255).astype(np.uint8)


def _shrunk(photo: Image, side: int) -> Image:
    """Means of blocks, with the shorter side at least `side`: the papers' images are small."""
    step = max(1, min(photo.shape) // side)
    rows, columns = photo.shape[0] // step, photo.shape[1] // step
    blocks = photo[: rows * step, : columns * step].reshape(rows, step, columns, step)
    white = 1 if photo.dtype.kind == "f" else np.iinfo(photo.dtype).max
    return in_bytes(blocks.mean(axis=(1, 3)) / white)


def start(experiment: Callable[[Run], None], description: str | None) -> None:
    """Run an experiment as the command line asks."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--photo", default="camera", help="a file or a scikit-image sample")
    parser.add_argument("--out", type=Path, default=Path("figures"), help="default: figures")
    parser.add_argument("--small", action="store_true", help="a quick check, not a measurement")
    arguments = parser.parse_args()
    try:
        photo = _shrunk(read_photo(arguments.photo), 32 if arguments.small else 256)
        arguments.out.mkdir(parents=True, exist_ok=True)
        experiment(Run(photo, arguments.out, arguments.small))
    except (InputError, OSError) as error:
        sys.exit(f"{parser.prog}: {error}")
