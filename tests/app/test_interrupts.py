"""Ctrl-C ends a command with 130, also where Python or a library would drop it."""

import ctypes
import signal
import time
from contextlib import suppress
from importlib import import_module

import pytest

from fuzzymorph import cli
from fuzzymorph.commands import logics


@pytest.fixture(autouse=True)
def in_the_foreground():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def press(*_):
    signal.raise_signal(signal.SIGINT)


def caught():
    with suppress(KeyboardInterrupt):
        press()


def in_a_finalizer():
    type("Dropped", (), {"__del__": press})()


def in_a_callback():
    ctypes.CFUNCTYPE(None)(press)()


def as_another_error():
    try:
        press()
    except KeyboardInterrupt:
        raise ImportError("a library could not start") from None


@pytest.mark.parametrize("way", [press, caught, in_a_finalizer, in_a_callback, as_another_error])
def test_the_work_stops(way, monkeypatch, capsys):
    def run(_):
        way()
        for _ in range(3000):
            time.sleep(0.01)
        print("a verdict")

    monkeypatch.setattr(logics, "run", run)
    assert cli.main(["logics"]) == 130
    assert capsys.readouterr() == ("", "fuzzymorph: interrupted\n")


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_every_command_from_its_start(name, monkeypatch):
    module = import_module(f"fuzzymorph.commands.{name}")
    monkeypatch.setattr(module, "add_arguments", lambda _: caught())
    monkeypatch.setattr(module, "run", lambda _: 0)
    assert cli.main([name]) == 130


def test_cleaning_up_is_left_to_finish(monkeypatch, capsys):
    def run(_):
        try:
            press()
        finally:
            time.sleep(0.5)
            print("cleaned")

    monkeypatch.setattr(logics, "run", run)
    assert cli.main(["logics"]) == 130
    assert capsys.readouterr().out == "cleaned\n"


def test_a_background_job_still_ignores_it(monkeypatch):
    monkeypatch.setattr(logics, "run", lambda _: press() or 0)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    code = cli.main(["logics"])
    signal.signal(signal.SIGINT, signal.default_int_handler)
    assert code == 0
