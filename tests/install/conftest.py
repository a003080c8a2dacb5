"""A user's machine: folders outside the checkout, and a path with the system's tools but no dotnet."""

import os
import shutil
from pathlib import Path

import pytest

from support import ROOT, run, source_files


@pytest.fixture(scope="session")
def user(tmp_path_factory):
    """The whole environment of a user without .NET."""
    tools = tmp_path_factory.mktemp("bin")
    for tool in Path("/usr/bin").iterdir():
        if tool.name not in ("dotnet", "dnx"):
            (tools / tool.name).symlink_to(tool)
    return {"PATH": str(tools), "HOME": str(tmp_path_factory.mktemp("home"))}


@pytest.fixture(scope="session")
def user_on_powerpc(user, tmp_path_factory):
    uname = tmp_path_factory.mktemp("powerpc") / "uname"
    uname.write_text('#!/bin/sh\n/usr/bin/uname "$@" | sed s/x86_64/ppc64le/g\n')
    uname.chmod(0o755)
    return user | {"PATH": f"{uname.parent}:{user['PATH']}"}


@pytest.fixture(scope="session")
def developer():
    """The environment of this run, with its SDK and NuGet's settings, but with no way to anything already built."""
    return {name: value for name, value in os.environ.items() if not name.startswith(("RENYI_", "R_LIBS"))}


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The working tree as it stands, committed to a repository of its own."""
    snapshot = tmp_path_factory.mktemp("repository")
    for name in source_files():
        (snapshot / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, snapshot / name, follow_symlinks=False)
    identity = ["-c", "user.name=The renyipair project", "-c", "user.email=renyipair@example.org"]
    run("git", "init", cwd=snapshot)
    run("git", "add", "--all", "--force", cwd=snapshot)
    run("git", *identity, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot", cwd=snapshot)
    return snapshot.as_uri()


@pytest.fixture(scope="session")
def demo_data(tmp_path_factory):
    """The demo's data, and in r.txt the answers of the checkout's own installation."""
    folder = tmp_path_factory.mktemp("demo")
    run("Rscript", ROOT / "examples/demo.R", folder, cwd=folder, env=os.environ | {"R_LIBS": ROOT / "artifacts/rlib"})
    return folder


@pytest.fixture
def work(demo_data, tmp_path, monkeypatch):
    """The current folder, with copies of the demo's programs and data."""
    for file in [*demo_data.glob("*.csv"), *(ROOT / "examples").glob("*.*")]:
        shutil.copy(file, tmp_path)
    shutil.copy(demo_data / "r.txt", tmp_path / "expected.txt")
    monkeypatch.chdir(tmp_path)
    return tmp_path
