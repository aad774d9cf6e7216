"""The HTML report, in headless Chromium."""

import pytest

from fuzzymorph.reports import write_reports

from .samples import Correct, Unreflected, report_of, unsafe_report


@pytest.fixture
def show(tmp_path, open_page):
    def show_report(report, **options):
        write_reports(report, tmp_path)
        return open_page(tmp_path / "report.html", **options)

    return show_report


def test_the_verdict_and_diagnosis_come_first_and_a_cell_opens_into_pixel_grids(show):
    report = report_of(Unreflected)
    page = show(report, java_script_enabled=False)
    assert page.inner_text("h1") == "Unreflected does not conform"
    assert "does not reflect" in page.inner_text("#verdict")
    tops = [
        page.locator(f"#{name}").bounding_box()["y"] for name in ("verdict", "diagnosis", "matrix")
    ]
    assert tops == sorted(tops)

    dialog = page.locator(":popover-open")
    assert dialog.count() == 0
    page.get_by_role("button", name="godel, dilation").click()
    witness = report["failures"][0]["witness"]
    for title, key in {
        "input": "image",
        "element": "element",
        "expected": "expected",
        "got": "got",
    }.items():
        cells = dialog.locator(f"[data-array={title}]").first.locator("td")
        assert cells.first.is_visible()
        assert list(map(float, cells.all_inner_texts())) == witness[key]["data"]
    got = dialog.locator("[data-array=got]").first
    assert got.locator(".wrong").count() == len(witness["wrong_pixels"]) > 0
    page.keyboard.press("Escape")
    assert dialog.count() == 0

    page.get_by_role("button", name="godel, adjunction: broken").click()
    assert dialog.locator("[data-array='left side'] .wrong").first.is_visible()
    dialog.get_by_role("button", name="Close").click()
    assert dialog.count() == 0


def test_a_subjects_words_stay_text_and_fit_a_phone(show):
    page = show(unsafe_report(), viewport={"width": 375, "height": 700}, color_scheme="dark")
    assert page.locator("script").count() == 0
    assert page.inner_text("h1").startswith("<script>alert(1)</script> &")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_long_matrix_can_be_cut_to_its_failures(show):
    report = report_of(Unreflected)
    clean = report_of(Correct)["groups"]
    report["groups"] += [group | {"logic": f"other{n}"} for n in range(9) for group in clean]
    page = show(report)
    rows = page.locator("#matrix tbody th:visible")
    assert rows.count() == 10
    page.check("#only-failing")
    assert rows.all_inner_texts() == ["godel"]


def test_a_conforming_report_records_its_run_and_its_photograph(show):
    report = report_of(Correct)
    report["photograph"] = {
        "name": "camera",
        "shape": [512, 512],
        "dtype": "uint8",
        "element": "disk(radius=3)",
        "counts": report["counts"],
        "idempotence": [{"logic": "godel", "dtype": "uint8", "idempotent": True}],
    }
    page = show(report)
    assert page.locator("#verdict.good").count() == 1
    assert page.locator(".bad, #counterexamples").count() == 0
    assert "quick, suite 2, seed 0" in page.inner_text("#run")
    assert "changed no bit: 1" in page.inner_text("#photograph")
    assert report["not_covered"][0] in page.inner_text("#coverage")
