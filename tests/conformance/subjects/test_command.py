import json
import sys
from pathlib import Path

import numpy as np
import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance.subjects import Call, ConnectiveCall, open_command, protocol

SCRIPTED = [sys.executable, "-S", str(Path(__file__).parent / "programs" / "scripted.py")]
HELLO = {"format": "fuzzymorph-protocol", "version": 1, "operators": ["dilation"]}
CALL = Call("dilation", np.array([3, 250], np.uint8), np.ones(1), "godel")


def hello(**changes):
    return json.dumps({"id": 0, **HELLO, **changes}) + "\n"


def scripted(*texts, **options):
    return open_command([*SCRIPTED, *texts], **options)


def test_version_1_requests_are_frozen():
    call = Call("erosion", np.uint8([[0, 255]]), np.array([[0.2, 1]]), "godel", origin=(0, 1))
    points = ConnectiveCall("implication", "product", np.array([[0.5, 0.1]]))
    floats = Call("opening", np.float32([0.1, np.nan]), np.array([1 / 3]), "godel", border="wrap")
    lines = [protocol.encode(protocol.GREETING)] + [
        protocol.encode(protocol.request_message(number, request))
        for number, request in enumerate([call, points, floats], 1)
    ]
    assert b"".join(lines).decode() == (
        '{"id":0,"type":"hello","format":"fuzzymorph-protocol","version":1}\n'
        '{"id":1,"type":"operator","operator":"erosion","logic":"godel",'
        '"image":{"dtype":"uint8","shape":[1,2],"data":[0,255]},'
        '"element":{"shape":[1,2],"data":[0.2,1.0],"fractions":["1/5","1/1"]},"origin":[0,1]}\n'
        '{"id":2,"type":"connective","connective":"implication","logic":"product",'
        '"arguments":[[0.5,0.1]]}\n'
        '{"id":3,"type":"operator","operator":"opening","logic":"godel",'
        '"image":{"dtype":"float32","shape":[2],"data":[0.10000000149011612,"nan"]},'
        '"element":{"shape":[1],"data":[0.3333333333333333]},"border":"wrap"}\n'
    )


@pytest.mark.parametrize("dtype", ["bool", "uint8", "uint16", "float32", "float64"])
def test_every_bit_survives_the_round_trip(dtype):
    image = np.random.default_rng(1).random((150, 150))
    image[0, :4] = [5e-324, 1e-45, np.nextafter(1, 0), 1]
    if dtype.startswith("uint"):
        image *= np.iinfo(dtype).max
    image = image > 0.5 if dtype == "bool" else image.astype(dtype)
    with scripted(hello()) as subject:
        value = subject.call(Call("dilation", image, np.ones((1, 1)), "godel")).value
    assert (value.dtype, value.shape, value.tobytes()) == (dtype, image.shape, image.tobytes())


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ('{"id":ID,"data":[1,\n', "malformed", "invalid JSON"),
        ('{"id":99,"data":[1,2]}\n', "malformed", "request's id"),
        ('{"data":[1,2]}\n', "malformed", "request's id"),
        ('{"id":ID}\n', "malformed", "exactly one of"),
        ('{"id":ID,"data":[1,2],"error":"x"}\n', "malformed", "exactly one of"),
        ('{"id":ID,"data":[1]}\n', "malformed", "1 values in place of 2"),
        ('{"id":ID,"data":7}\n', "malformed", "not a list"),
        ('{"id":ID,"data":[1,null]}\n', "malformed", "null"),
        ('{"id":ID,"data":[1,"2"]}\n', "malformed", "not a number"),
        ('{"id":ID,"data":[1,%s]}\n' % ("9" * 400), "malformed", "too large"),
        ('{"id":ID,"data":[1,2]}\n' * 2, "malformed", "twice"),
        ('{"id":ID,"error":"no memory"}\n', "error", "no memory"),
        ('here\n{"id":ID,"data":[1,2]}\n', "stray_print", "here"),
        ('here{"id":ID,"data":[1,2]}\n', "stray_print", "here"),
        ('{"x": 1}\n{"y\n\udcff\n{"id":ID,"data":[1,2]}\n', "stray_print", '"x"'),
        ('{"id":0,"data":[]}\n{"id":ID,"data":[1,2]}\n', "stray_print", '"id":0'),
        ("exit", "crash", "exited with code 1"),
        ("flood", "flood", "more than 1 MiB"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_a_bad_reply_is_a_finding_and_the_program_can_be_asked_again(text, kind, words):
    with scripted(hello(), '{"id":ID,"data":[3,250]}\n', text) as subject:
        subject.call(CALL)
        findings = subject.call(CALL).findings
        after = subject.call(CALL)
    assert list(findings) == [kind]
    assert words in findings[kind]
    assert (after.value.tolist(), after.findings) == ([3, 250], {})


@pytest.mark.parametrize(
    ("text", "words"), [("", "within 0.2 s"), ('{"id":ID,"data":[1,2]}', "not a whole reply line")]
)
def test_a_missing_or_unfinished_reply_is_a_hang(text, words):
    with scripted(hello(), text, timeout=0.2) as subject:
        assert words in subject.call(CALL).findings["hang"]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ('\ufeff{"id":ID,"data":[1,2]}\r\n', [1, 2]),
        ('\n { "data": [1.0, 2e0], "error": null, "extra": 1, "id": ID }\n', [1, 2]),
        ('{"id":ID,"data":[260,-1]}\n', [260, -1]),
        ('{"id":ID,"data":[0.5,"inf"]}\n', [0.5, np.inf]),
    ],
)
def test_values_are_read_as_written_and_never_wrapped_into_range(text, values):
    with scripted("a banner\n" + hello(), text) as subject:
        outcome = subject.call(CALL)
    assert (outcome.value.tolist(), outcome.findings) == (values, {})


def test_unsupported_is_no_finding():
    with scripted(hello(), '{"id":ID,"unsupported":"too wide"}\n') as subject:
        outcome = subject.call(CALL)
    assert (outcome.status, outcome.message, outcome.findings) == ("unsupported", "too wide", {})


def test_the_greeting_gives_claims_and_versions():
    with scripted(hello(logics=["Gödel"], options=["origin"], versions={"lib": 2})) as subject:
        assert subject.versions == {"lib": "2"}
        assert subject.claims.logics == ("godel",)
        assert subject.claims.takes("dilation", "origin")
        strided = Call("dilation", CALL.image, CALL.element, "godel", layout="strided")
        assert subject.call(strided).status == "unsupported"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (hello(version=2), "speaks version 2 of the protocol"),
        (hello(format="other"), "must have"),
        (hello(versions=[1]), "must be an object"),
        (hello(options=["out"]), "options must be a list from"),
        (hello(operators=["dilate"]), "did you mean 'dilation'"),
        ('{"id":0,"error":"too new"}\n', "refused the greeting: 'too new'"),
        ("exit", "exited with code 1; it said 'giving up'"),
    ],
)
def test_a_bad_greeting_is_bad_input(text, words):
    with pytest.raises(InputError, match=words):
        scripted(text)


def test_silence_at_the_greeting_suggests_flushing(monkeypatch):
    monkeypatch.setattr("fuzzymorph.conformance.subjects.isolated.DEFAULT_TIMEOUT", 0.1)
    with pytest.raises(InputError, match="does it flush"):
        scripted("", timeout=0.1)


@pytest.mark.parametrize(
    ("command", "words"),
    [("", "is empty"), ("'open", "No closing quotation"), ("./absent", "cannot run ./absent")],
)
def test_a_command_that_cannot_run_is_bad_input(command, words):
    with pytest.raises(InputError, match=words):
        open_command(command)


def test_after_an_interrupt_a_late_reply_cannot_answer_the_next_call(monkeypatch):
    def interrupt(line, number):
        raise KeyboardInterrupt

    with scripted(hello(), '{"id":ID,"data":[7,7]}\n') as subject:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(protocol, "split_line", interrupt)
            subject.call(CALL)
        # Only a fresh process gives the first scripted reply again.
        assert subject.call(CALL).value.tolist() == [7, 7]


def test_a_program_that_stops_reading_cannot_block_the_judge():
    command = ["sh", "-c", 'read line; printf %s "$0"; sleep 60', hello()]
    with open_command(command, timeout=0.2) as subject:
        large = Call("dilation", np.zeros(200_000, np.uint8), np.ones(1), "godel")
        assert subject.call(large).status == "hang"
