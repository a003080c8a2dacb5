"""Reads the manual's pages, and runs their code."""

import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

from support import ROOT, compile_c, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^(?P<indent> *)```(?P<language>\S*)\n(?P<body>.*?)^ *```$", re.MULTILINE | re.DOTALL)
END_OF_BLOCK = "-- end of block --"


class Block(NamedTuple):
    line: int
    code: str
    output: str | None  # The text block straight after it.


def blocks(text, language):
    def body(fence):
        return re.sub(f"(?m)^{fence['indent']}", "", fence["body"])

    fences = list(FENCE.finditer(text))
    found = []
    for fence, after in zip(fences, fences[1:] + [None]):
        if fence["language"].lower() == language:
            shown = after and after["language"] == "text" and not text[fence.end():after.start()].strip()
            found.append(Block(text.count("\n", 0, fence.start()) + 1, body(fence), body(after) if shown else None))
    return found


def run_script(command, name, separator, codes, folder):
    (folder / name).write_text("".join(f"{code}{separator}\n" for code in codes))
    environment = os.environ | {"MPLBACKEND": "Agg", "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
    return run(*command, name, cwd=folder, env=environment).split(f"{END_OF_BLOCK}\n")[:-1]


def run_r(codes, folder):
    return run_script(["Rscript", "--vanilla"], "page.R", f'cat("{END_OF_BLOCK}\\n")', codes, folder)


def run_python(codes, folder):
    return run_script([sys.executable], "page.py", f'print("{END_OF_BLOCK}")', codes, folder)


def run_c(codes, folder):
    """Each block is a whole program."""
    def output(code):
        (folder / "page.c").write_text(code)
        return run(compile_c(folder / "page", "-std=c99", "-pedantic", folder / "page.c"), cwd=folder)

    return [output(code) for code in codes]


RUNNERS = {"r": run_r, "python": run_python, "c": run_c}


def prose(page: Path):
    return FENCE.sub("", page.read_text())


def links(page):
    """The targets of its links and images, apart from those with a scheme."""
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    targets = re.findall(r"\]\(([^)\s]+)", text) + re.findall(r'(?:src|href)="([^"]+)"', text)
    targets += re.findall(r"(?m)^\[[^\]^]+\]: *(\S+)", text)
    return [target for target in targets if not re.match(r"[a-z]+:", target)]


def anchors(page):
    headings = re.findall(r"(?m)^#+ +(.*)", prose(page))
    return {re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-") for heading in headings}
