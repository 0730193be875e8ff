"""What the manual points to must exist, and what --help offers must be in the manual."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
CODE_BLOCK = re.compile(r"^```.*?^```$", re.MULTILINE | re.DOTALL)
HEADING = re.compile(r"^#+ (.*)$", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)")

PAGES_OF_COMMAND = {
    "": ["config", "dataset", "cluster"],
    "angle": ["cones"],
    "audit": ["dataset", "config"],
    "discover": ["discover", "config"],
    "export": ["export"],
    "init": ["config"],
    "inspect": ["cones"],
    "prove": ["prove", "config"],
    "realise": ["open-problems"],
    "report": ["dataset"],
    "status": ["dataset"],
    "submit": ["cluster", "config"],
    "verify": ["conjectures", "summaries", "config"],
}


def prose(page):
    return CODE_BLOCK.sub("", page.read_text())


def anchors(page):
    """Those that GitHub gives the page's headings."""
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in HEADING.findall(prose(page))}


def broken_links(page):
    broken = []
    for path, anchor in LINK.findall(re.sub(r"`[^`]*`", "", prose(page))):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append((path, anchor))
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    assert broken_links(page) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# Is `k` odd?\n\n[a](#is-k-odd), [b](page.md#is-k-even) and [c](gone.md)\n")
    assert broken_links(page) == [("page.md", "is-k-even"), ("gone.md", "")]


def subcommands(text):
    section = text.partition("Available Commands:\n")[2].partition("\n\n")[0]
    return [line.split()[0] for line in section.splitlines()]


def flags_offered(sweep, *words):
    text = sweep(*words, "--help").stdout
    flags = set(re.findall(r"^ +(?:-\w, )?(--[\w-]+)", text, re.MULTILINE))
    for name in subcommands(text) if words else []:
        flags |= flags_offered(sweep, *words, name)
    return flags - {"--help"}


def test_each_command_has_a_page(sweep):
    assert {"", *subcommands(sweep("--help").stdout)} - {"completion", "help"} == set(PAGES_OF_COMMAND)


@pytest.mark.parametrize("command", PAGES_OF_COMMAND)
def test_each_flag_is_on_its_commands_page(sweep, command):
    text = "".join((ROOT / "docs" / f"{name}.md").read_text() for name in PAGES_OF_COMMAND[command])
    assert flags_offered(sweep, *command.split()) - set(re.findall(r"--[\w-]+", text)) == set()
