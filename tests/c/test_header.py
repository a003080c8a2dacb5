"""The header, against the sources, the compilers and the built library."""

import re

import pytest

from programs import CONSTANTS, FUNCTIONS
from support import LIB, ROOT, attempt, compile_c, run

BUILDS = ["librenyi.so.1", "glibc-hwcaps/x86-64-v3/librenyi.so.1", "glibc-hwcaps/x86-64-v4/librenyi.so.1"]


def test_it_is_not_stale():
    run(ROOT / "build/header", "--check")


@pytest.mark.parametrize("compiler, standard", [("gcc", "c99"), ("gcc", "c17"), ("g++", "c++11"), ("g++", "c++20")])
def test_it_is_pedantically_valid_and_links(compiler, standard, tmp_path):
    source = tmp_path / "twice.c"
    source.write_text("#include <renyi.h>\n#include <renyi.h>\nint main(void) { return renyi_vector_bits() < 128; }\n")
    run(compile_c(tmp_path / "twice", f"-std={standard}", "-pedantic-errors", "-Wshadow", source, compiler=compiler))


def test_any_export_can_be_the_first_call(tmp_path):
    """The first call starts the runtime from inside the export, which not every stack frame survives."""
    source = tmp_path / "first.c"
    source.write_text("""
        #include <dlfcn.h>
        int main(int argc, char **argv) {
            void (*export)() = (void (*)())dlsym(dlopen("librenyi.so.1", RTLD_NOW), argv[argc - 1]);
            export(0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L);
        }""")
    program = compile_c(tmp_path / "first", source)
    assert [name for name in sorted(FUNCTIONS) if attempt(program, name).returncode != 0] == []


def test_each_status_and_cause_has_its_own_words(tmp_path):
    statuses = [name for name in CONSTANTS if name.startswith("STATUS_")]
    causes = [name for name in CONSTANTS if name.startswith("CAUSE_")]
    calls = [f"renyi_status_name(RENYI_{name})" for name in statuses]
    calls += [f"renyi_status_message({code})" for code in [*(CONSTANTS[name] for name in statuses), 1000]]
    calls += [f"renyi_cause_message({code})" for code in [*(CONSTANTS[name] for name in causes), 1000]]
    source = tmp_path / "words.c"
    body = "".join(f"puts({call});" for call in calls)
    source.write_text("#include <renyi.h>\n#include <stdio.h>\nint main(void) {" + body + "}")
    lines = run(compile_c(tmp_path / "words", source)).splitlines()
    assert lines[:len(statuses)] == [name.removeprefix("STATUS_").lower() for name in statuses]
    assert len(set(lines)) == len(calls)


@pytest.mark.parametrize("build", BUILDS)
def test_the_library_exports_what_it_declares(build):
    listing = run("nm", "--dynamic", "--defined-only", LIB / build)
    # Kind A is the name of a symbol version. The runtime adds its own header, for debuggers.
    exported = set(re.findall(r"^\w+ [^A] (\w+)", listing, re.MULTILINE))
    assert exported - {"DotNetRuntimeDebugHeader"} == FUNCTIONS


@pytest.mark.parametrize("build", BUILDS)
def test_the_library_needs_only_glibc(build):
    dynamic = run("readelf", "--dynamic", LIB / build)
    assert set(re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic)) <= {"libc.so.6", "libm.so.6", "ld-linux-x86-64.so.2"}
    assert re.findall(r"\(SONAME\).*\[(.*)\]", dynamic) == ["librenyi.so.1"]
