"""One module for each family of file formats, each with a reader and its encoders.

A reader is `read(path, limit, notify) -> Raster`, and refuses more than `limit` values from the
header alone. An encoder is `(raster, notify) -> bytes`. Both `notify` what they change.
A workbook is read as the text of a matrix, and `unsupported` names the formats that are refused.
"""
