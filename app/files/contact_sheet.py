"""Drawing the contact sheet of `compare`: a grid of labelled images."""

import textwrap
from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from fuzzymorph.files.raster import Array

_GAP = 8
_FONT_SIZE = 16
_LINE_HEIGHT = 22
_CHARACTER_WIDTH = 9
_NARROWEST_COLUMN = 180
_MOST_LINES = 4
_BACKGROUND, _TEXT, _FRAME = "white", "black", "#999999"


def tile(memberships: Array, side: int) -> Image.Image:
    """An image that fits a square. A small one is enlarged by whole pixels, so they stay sharp."""
    image = Image.fromarray(np.rint(memberships * 255).astype(np.uint8)).convert("RGB")
    if factor := side // max(image.size):
        return image.resize((image.width * factor, image.height * factor), Image.Resampling.NEAREST)
    image.thumbnail((side, side), Image.Resampling.BOX, reducing_gap=None)
    return image


def _lines(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width // _CHARACTER_WIDTH, max_lines=_MOST_LINES, placeholder="...")


def draw_sheet(
    title: str, columns: Sequence[str], rows: Sequence[tuple[str, Sequence[Image.Image]]]
) -> Image.Image:
    """Rows of equal tiles, each row with its label on the left, under the columns' labels."""
    width, height = rows[0][1][0].size
    across = max(width, _NARROWEST_COLUMN) + _GAP
    down = max(height, _MOST_LINES * _LINE_HEIGHT) + _GAP
    left = _NARROWEST_COLUMN + 2 * _GAP
    page_width = left + across * len(columns)
    title_lines = _lines(title, page_width - 2 * _GAP)
    headings = [_lines(column, across - _GAP) for column in columns]
    top = 3 * _GAP + _LINE_HEIGHT * (len(title_lines) + max(map(len, headings)))

    page = Image.new("RGB", (page_width, top + down * len(rows)), _BACKGROUND)
    draw, font = ImageDraw.Draw(page), ImageFont.load_default(_FONT_SIZE)

    def write(lines: list[str], x: int, y: int) -> None:
        for index, line in enumerate(lines):
            draw.text((x, y + index * _LINE_HEIGHT), line, _TEXT, font)

    write(title_lines, _GAP, _GAP)
    for column, lines in enumerate(headings):
        write(lines, left + column * across, top - _GAP // 2 - _LINE_HEIGHT * len(lines))
    for row, (label, tiles) in enumerate(rows):
        y = top + row * down
        write(_lines(label, _NARROWEST_COLUMN), _GAP, y)
        for column, image in enumerate(tiles):
            x = left + column * across
            draw.rectangle((x - 1, y - 1, x + width, y + height), outline=_FRAME)
            page.paste(image, (x, y))
    return page
