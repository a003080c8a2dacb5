"""The code in the README and the manual runs and prints what they show, and their links lead somewhere."""

import pytest

from pages import PAGES, RUNNERS, Block, anchors, blocks, links

EXAMPLES = [(page, language) for page in PAGES for language in RUNNERS
            if page.exists() and blocks(page.read_text(), language)]


def name(value):
    return getattr(value, "name", value)


def lines(text):
    """Editors strip the blanks at the end of a line, and nobody shows empty lines round the output."""
    return [line.rstrip() for line in text.strip("\n").splitlines()]


@pytest.mark.parametrize("page, language", EXAMPLES, ids=name)
def test_the_code_prints_what_is_shown(page, language, tmp_path):
    found = blocks(page.read_text(), language)
    for block, output in zip(found, RUNNERS[language]([block.code for block in found], tmp_path), strict=True):
        if block.output is not None:
            assert lines(output) == lines(block.output), f"{page.name}, line {block.line}, now prints:\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_relative_links(page):
    for link in links(page):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target), link


def test_the_readme_leads_to_every_page():
    readme, *manual = PAGES
    assert set(manual) <= {readme.parent / link.partition("#")[0] for link in links(readme)}


@pytest.mark.parametrize("language", ["r", "python"])
def test_the_readme_shows_real_output(language):
    assert any(block.output for block in blocks(PAGES[0].read_text(), language))


def test_only_a_text_block_straight_after_counts_as_output():
    page = "```r\n1\n```\n\n```text\none\n```\n  ```r\n  2\n  ```\nProse.\n```text\ntwo\n```\n```python\n3\n```\n"
    assert blocks(page, "r") == [Block(1, "1\n", "one\n"), Block(8, "2\n", None)]
