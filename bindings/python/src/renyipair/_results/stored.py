"""Opens results that an earlier release stored. A pickle names the private module of each class in it."""

import importlib
import sys
from types import ModuleType

_PACKAGE = __name__.partition(".")[0]

# Where the classes of each module of 0.1.0 are now. Their other modules still exist, and import them.
_MOVED = {
    "_abi": ["_native.abi"],
    "_arguments": ["_native.job"],
    "_experiment": ["_analysis.experiment"],
    "_hypothesis": ["_analysis.hypothesis"],
    "_library": ["_native.library"],
    "_outcome": ["_results.test"],
    "_pairs": ["_input.pairs", "_input.layout"],
    "_records": ["_native.records"],
    "_result": ["_results.base", "_results.text"],
    "_path": ["_input.layout"],
}


def answer_to_old_names() -> None:
    """``pickle.load`` imports the package, and so runs this, before it looks for the module."""
    for old, homes in _MOVED.items():
        module = sys.modules.setdefault(f"{_PACKAGE}.{old}", ModuleType(f"{_PACKAGE}.{old}"))
        for home in homes:
            for name, value in vars(importlib.import_module(f"{_PACKAGE}.{home}")).items():
                vars(module).setdefault(name, value)
