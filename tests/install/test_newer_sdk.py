"""A newer SDK may bring new warnings, or a runtime without a name that the library relies on."""

import shutil

from support import ROOT, attempt

STARTS_FINALIZER = "_Z23PalStartFinalizerThreadPFjPvES_"

# An unused variable warns in the compiler, and a public field in the analysers.
DRAWS_WARNINGS = """namespace Renyi.Core;

public sealed class Careless
{
    public int Field;

    public Careless()
    {
        int unused;
    }
}
"""

# Links as gcc does, but with a copy of the runtime in which that function has another name.
LINKER = f"""#!/bin/bash
for word in "$@"; do
  if [[ $word == *libRuntime.WorkstationGC.a ]]; then
    objcopy --redefine-sym {STARTS_FINALIZER}=renamed "$word" "$0.a"
    word=$0.a
  fi
  words+=("$word")
done
exec gcc "${{words[@]}}"
"""


def test_warnings_pass_and_a_missing_runtime_symbol_fails_the_link(tmp_path, developer):
    shutil.copytree(ROOT / "src", tmp_path / "src")
    (tmp_path / "bindings/r").mkdir(parents=True)
    for name in ("Directory.Build.props", ".editorconfig", "bindings/r/DESCRIPTION"):
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "src/Renyi.Core/Careless.cs").write_text(DRAWS_WARNINGS)
    linker = tmp_path / "linker"
    linker.write_text(LINKER)
    linker.chmod(0o755)
    done = attempt("dotnet", "publish", "src/Renyi.Native", "--configuration=Release", "--disable-build-servers",
                   f"-p:CppCompilerAndLinker={linker}", cwd=tmp_path, env=developer, timeout=900)
    assert done.returncode != 0 and "warning CS0168" in done.stdout
    assert "This .NET runtime has no PalStartFinalizerThread" in done.stdout
