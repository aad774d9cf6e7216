import json

import pytest

from fuzzymorph.conformance.formats.documents import check_document


@pytest.fixture(scope="session")
def valid():
    """Returns a report as it would be read back from strict JSON, checked against its schema."""

    def check(report):
        stored = json.loads(json.dumps(report, allow_nan=False))
        return check_document(stored, "report", "the report")

    return check
