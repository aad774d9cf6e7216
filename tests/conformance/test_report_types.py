"""The TypedDicts of a report say what its JSON Schema says."""

import copy
import json
from types import NoneType, UnionType
from typing import Literal, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from fuzzymorph.conformance import Report
from fuzzymorph.conformance.formats.documents import schema_text
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.formats.report_types import ProfileEntry

REPORT, PROFILE = (json.loads(schema_text(kind)) for kind in ("report", "profile"))
OPTIONAL = {"derived", "empty", "clipped", "arguments"}
SCALARS = {"string": str, "integer": int, "number": float, "boolean": bool, "null": NoneType}


def check(hint, schema, root, *, all_required=False):
    def check_part(part, inner):
        check(part, inner, root, all_required=all_required)

    if "$ref" in schema:
        check_part(hint, root["$defs"][schema["$ref"].rpartition("/")[2]])
    elif hint is ProfileEntry and root is not PROFILE:
        # A user's profile may leave settings out, but a report's has all but the optional ones.
        assert schema["type"] == "object"
        check(hint, PROFILE, PROFILE, all_required=True)
    elif "anyOf" in schema:
        null, other = schema["anyOf"]
        assert (null, get_args(hint)[1:]) == ({"type": "null"}, (NoneType,))
        check_part(get_args(hint)[0], other)
    elif values := schema.get("enum") or ("const" in schema and [schema["const"]]):
        if get_origin(hint) is Literal:
            assert set(get_args(hint)) == set(values)
        else:
            assert {hint} == set(map(type, values))
    elif "properties" in schema:
        assert is_typeddict(hint)
        parts, properties = get_type_hints(hint), schema["properties"]
        assert parts.keys() == properties.keys()
        required = properties.keys() - OPTIONAL if all_required else schema.get("required", ())
        assert hint.__required_keys__ == set(required)
        for key, part in parts.items():
            check_part(part, properties[key])
    elif schema["type"] == "object":
        assert (get_origin(hint), get_args(hint)[0]) == (dict, str)
        check_part(get_args(hint)[1], schema["additionalProperties"])
    elif schema["type"] == "array":
        assert get_origin(hint) is list
        check_part(get_args(hint)[0], schema["items"])
    elif isinstance(schema["type"], list):
        assert isinstance(hint, UnionType)
        assert set(get_args(hint)) == {SCALARS[name] for name in schema["type"]}
    else:
        assert hint is SCALARS[schema["type"]]


def test_the_report_agrees_with_its_schema():
    check(Report, REPORT, REPORT)


@pytest.mark.parametrize(
    "change",
    [
        lambda schema: schema["properties"].update(extra={"type": "string"}),
        lambda schema: schema["properties"]["verdict"]["enum"].append("unknown"),
        lambda schema: schema["$defs"]["counts"]["required"].pop(),
        lambda schema: schema["$defs"]["array"]["properties"]["shape"]["items"].update(
            type="number"
        ),
    ],
    ids=["key", "value", "required", "nested"],
)
def test_a_disagreement_is_noticed(change):
    schema = copy.deepcopy(REPORT)
    change(schema)
    with pytest.raises(AssertionError):
        check(Report, schema, schema)


def test_a_written_profile_has_every_key_of_its_type():
    document, parts = DEFINITION.document(), get_type_hints(ProfileEntry)
    assert document.keys() == parts.keys() - OPTIONAL
    for name in document.keys() - {"format", "version"}:
        assert document[name].keys() == get_type_hints(parts[name]).keys() - OPTIONAL
