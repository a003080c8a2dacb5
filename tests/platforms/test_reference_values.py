"""The C suite's tests of the reference values, on each machine."""

import pytest

import test_values
from machines import C_TESTS, MACHINES

globals().update({name: test for name, test in vars(test_values).items() if name.startswith("test_reference_")})


@pytest.fixture(autouse=True, params=MACHINES, ids=str)
def on_each_machine(request, monkeypatch):
    def run_case(source, case, **options):
        return request.param.run_case(C_TESTS / f"{source}.c", case, **options)

    monkeypatch.setattr(test_values, "run_case", run_case)
