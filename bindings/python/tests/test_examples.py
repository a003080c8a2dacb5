import subprocess
import sys

from support import ROOT, data_folder


def test_cork_example_prints_the_published_figures():
    output = subprocess.check_output(
        [sys.executable, ROOT / "examples" / "cork.py", data_folder() / "cork.csv"], text=True)
    for figure in ("-1.4545 (p 0.1573)", "-2.2332 (p 0.0347)", "-3.0337 (p 0.0057)", "2.622", "tree 16", "tree 18"):
        assert figure in output
