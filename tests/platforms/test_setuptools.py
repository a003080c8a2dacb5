"""What setuptools deprecates, it later refuses. Debian 13's must find nothing to deprecate."""

import os
import shutil
import sys
import zipfile

from machines import CROSS
from support import LIB, ROOT, run

BUILD = """
import warnings, setuptools, setuptools.build_meta
assert int(setuptools.__version__.split(".")[0]) >= 77
warnings.simplefilter("error", setuptools.SetuptoolsDeprecationWarning)
setuptools.build_meta.build_wheel("..")
"""


def test_a_new_setuptools_builds_the_wheel_without_complaint(tmp_path):
    sources = shutil.copytree(ROOT / "bindings/python", tmp_path / "bindings/python")
    (tmp_path / "bindings/r").symlink_to(ROOT / "bindings/r")
    settings = {"PYTHONPATH": CROSS / "setuptools/usr/lib/python3/dist-packages", "RENYI_LIB_DIR": LIB}
    run(sys.executable, "-c", BUILD, cwd=sources, env=os.environ | settings)
    (wheel,) = sources.parent.glob("*.whl")
    assert {"LICENSE", "NOTICE"} <= {os.path.basename(name) for name in zipfile.ZipFile(wheel).namelist()}
