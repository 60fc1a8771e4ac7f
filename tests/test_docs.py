"""Every link in the manual leads somewhere, and every page can be reached from the README."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parent.parent
README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").rglob("*.md"))
SOURCE_FOLDERS = ("benchmarks", "charts", "crds", "deploy", "graphmap", "hack", "operator")
SOURCE_SUFFIXES = {".json", ".py", ".sh", ".tpl", ".txt", ".yaml"}


@cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text())


def anchors(page):
    """The anchors that GitHub gives to the page's headings."""
    headings = [tokens(page)[at + 1].content for at, token in enumerate(tokens(page)) if token.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each relative link and image on the page."""
    inline = (child for token in tokens(page) for child in token.children or ())
    targets = [urlsplit(target) for child in inline if (target := child.attrGet("href") or child.attrGet("src"))]
    return [((page.parent / to.path).resolve() if to.path else page, to.fragment) for to in targets if not to.scheme]


def leads_somewhere(file, anchor):
    return file.exists() and (not anchor or anchor in anchors(file))


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    assert [link for link in links(page) if not leads_somewhere(*link)] == []


def test_the_tables_of_the_readme_list_every_page_once():
    listed = re.findall(r"^\| \[.+?\]\((docs/.+?)\) \|", README.read_text(), re.MULTILINE)
    assert sorted(ROOT / page for page in listed) == PAGES


def test_every_page_that_the_source_names_exists():
    files = [file for folder in SOURCE_FOLDERS for file in (ROOT / folder).rglob("*") if file.suffix in SOURCE_SUFFIXES]
    named = [
        (file, page, anchor)
        for file in [ROOT / "Makefile", *files]
        for page, anchor in re.findall(r"(?<![\w/])(docs/[\w/-]+\.(?:md|png))(?:#([\w-]+))?", file.read_text())
    ]
    assert named
    assert [(file, page, anchor) for file, page, anchor in named if not leads_somewhere(ROOT / page, anchor)] == []
