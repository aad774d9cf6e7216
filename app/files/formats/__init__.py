"""One module for each family of file formats, each with a reader and its encoders.

A reader is `read(path, limit, report) -> Picture`, and refuses more than `limit` values from the
header alone. An encoder is `(picture, report) -> bytes`. Both `report` what they change.
"""
