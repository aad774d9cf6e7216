import pytest

from fuzzymorph.reports.atlas import write_atlas


@pytest.fixture
def show(open_page, tmp_path):
    return lambda atlas, **options: open_page(write_atlas(atlas, tmp_path)[-1], **options)


def names(page):
    return page.locator("#matrix tbody th").all_inner_texts()


def open_cell(page, logic, law):
    page.locator(f'#matrix [title^="{logic}, {law} on"]').click()
    return page.locator("dialog")


def test_the_table_filters(atlas, show):
    page = show(atlas)
    assert page.inner_text("#shown") == "4 of 4 logics, 5 of 6 laws"
    assert page.locator("#matrix .fails").count() == atlas["summary"]["[0, 1]"]["witness"]
    page.fill("[name=logics]", "Gödel, kleene-dienes")
    assert names(page) == ["godel", "kleene_dienes"]
    page.fill("[name=logics]", "")
    page.select_option("[name=topic]", "headline")
    for rows, expected in (
        ("holds", ["godel", "product"]),
        ("fails", ["drastic", "kleene_dienes"]),
    ):
        page.select_option("[name=rows]", rows)
        assert names(page) == expected
    page.select_option("[name=domain]", "0..12")
    page.select_option("[name=rows]", "changed")
    page.fill("[name=laws]", "generalised")
    assert "product" in names(page)
    assert "godel" not in names(page)
    page.select_option("[name=rows]", "open")
    assert page.inner_text("#matrix") == "Nothing matches these filters."


def test_a_cell_opens_into_its_proof_or_witness_and_a_logic_into_its_maps(atlas, show):
    page = show(atlas)
    dialog = open_cell(page, "godel", "generalised_idempotence")
    assert "By absorption" in dialog.inner_text()
    assert "residuation" in dialog.locator(".chain .chain").first.inner_text()
    page.keyboard.press("Escape")

    witness = atlas["logics"]["drastic"]["verdicts"]["[0, 1]"]["adjunction"]["witness"]
    dialog = open_cell(page, "drastic", "adjunction")
    assert witness["claim"] in dialog.inner_text()
    drawn = [*witness["inputs"].values(), witness["left"], witness["right"]]
    assert dialog.locator(".pixels td").all_inner_texts() == [x for row in drawn for x in row]
    assert dialog.locator(".wrong").count() == 2
    page.keyboard.press("Escape")

    page.click('#matrix button[title="kleene_dienes"]')
    assert "max(1 − a, s)" in dialog.inner_text()
    # At the top left a = 1 and s = 0, which is the only place where I is 0.
    corners = dialog.locator("canvas").last.evaluate(
        """canvas => [[0, 0], [canvas.width - 1, 0], [0, canvas.height - 1]].map(
            at => canvas.getContext("2d").getImageData(...at, 1, 1).data[0])"""
    )
    assert corners[0] < corners[1] == corners[2]
    dialog.locator("canvas").last.hover(position={"x": 2, "y": 2})
    assert "I(20/20, 0/20) ≈ 0" in dialog.inner_text()


def test_losses_and_sweeps_lead_to_their_witnesses(atlas, show):
    page = show(atlas)
    page.click("nav >> text=What discretising loses")
    page.locator("#lost tr", has_text="associativity").locator("td button").click()
    assert page.locator("dialog li").all_inner_texts() == ["product"]
    page.click("dialog li button")
    assert "associativity on 0..12" in page.inner_text("dialog")
    assert "This is false" in page.inner_text("dialog")
    page.click("dialog >> text=Close")
    page.click("nav >> text=Along a parameter")
    marks = page.locator("#sweeps tr", has_text="adjunction").locator(".mark")
    marks.last.click()
    assert marks.all_inner_texts() == ["D", "✗"]
    assert "hamacher(gamma=inf)" in page.inner_text("dialog")
    assert not page.is_visible("#matrix")


def test_users_text_stays_text_and_fits_a_phone(hostile, show):
    page = show(hostile, viewport={"width": 380, "height": 700})
    assert "</script><img" in names(page)[-1]
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    page.click("#matrix .unknown")
    assert "</script><img" in page.inner_text("dialog .verdict")
    page.click("dialog .link")
    assert page.locator("img").count() == 0
