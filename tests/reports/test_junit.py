"""junit.xml uses only what junit-10.xsd, the schema of Jenkins's xUnit plugin, allows."""

import re
from xml.etree import ElementTree

import pytest

from fuzzymorph.reports.junit import junit_xml

from .samples import Correct, Unreflected, Unwilling, report_of

# For each element: its children, the attributes that it needs, and others that it may have.
OUTCOME = ("", "", "type message")
ALLOWED = {
    "testsuites": ("testsuite", "", "name time tests failures errors"),
    "testsuite": ("properties testcase", "name tests failures errors", "skipped time"),
    "properties": ("property", "", ""),
    "property": ("", "name value", ""),
    "testcase": ("skipped error failure", "name", "classname time"),
    "skipped": OUTCOME,
    "error": OUTCOME,
    "failure": OUTCOME,
}


@pytest.mark.parametrize("subject", [Correct, Unreflected, Unwilling])
def test_jenkins_accepts_every_element_and_attribute(subject):
    root = ElementTree.fromstring(junit_xml(report_of(subject)))
    assert root.tag == "testsuites"
    for element in root.iter():
        children, needed, optional = (set(words.split()) for words in ALLOWED[element.tag])
        assert {child.tag for child in element} <= children
        assert needed <= set(element.attrib) <= needed | optional
        assert re.fullmatch(r"\d+(\.\d{1,3})?", element.get("time", "0"))
