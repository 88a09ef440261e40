import re

import pytest

from docs.generate import FOLDER, pages
from optimizer.files import draft, grids, loading, problems, statements

PAGES = ("inputs.md", "columns.md", "commands.md")


@pytest.fixture(scope="module")
def generated():
    return pages()


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_current(name, generated):
    current = (FOLDER / name).read_text("utf-8") == generated[name]

    assert current, f"docs/{name} is out of date. Run: python docs/generate.py"


@pytest.mark.parametrize("name", PAGES)
def test_links_within_the_page_lead_to_headings(name, generated):
    headings = re.findall(r"^#+ (.*)", generated[name], re.MULTILINE)
    anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

    for link in re.findall(r"\]\(#(.*?)\)", generated[name]):
        assert anchors.count(link) == 1, link


def test_the_stated_limits_are_those_of_the_code():
    text = (FOLDER / "files.md").read_text("utf-8")

    for limit in (
        f"{draft.MAX_DOCUMENT_MB} MB, {draft.MAX_KEYS:,} keys, {statements.MAX_NESTING} levels",
        f"| {loading.MAX_FILES}, and",
        f"| {grids.MAX_TABLE_MB} MB",
        f"{grids.MAX_ROWS:,} rows, {grids.MAX_COLUMNS:,} columns, {grids.MAX_SHEETS} sheets",
        f"| {grids.HEAD_ROWS - 1} that",
        f"up to {problems.MOST_SHOWN}.",
    ):
        assert limit in text
