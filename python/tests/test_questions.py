import math

import numpy as np
import pytest

import glyap

WALK = {"matrices": [[[2]], [[0.5]]], "probabilities": ["1 - Bad", "Bad"], "parameters": {"Bad": 0.5}}


def test_finite_products():
    assert float(glyap.estimate(WALK, 1, horizon=3)) == pytest.approx(math.log(1.25))
    law = glyap.distribution(WALK, 100, 0.69, tail="upper", rtol=0.05, seed=1)
    assert law.log10[0] == pytest.approx(-100 * math.log10(2), abs=0.05)
    curve = glyap.passage(WALK, [1, 3], 0.5, tol=0.002, seed=1)
    assert curve.value == pytest.approx([1 / 2, 5 / 8], abs=0.005)
    assert list(curve.horizon) == [1, 3]


def test_threshold():
    assert float(glyap.threshold(WALK, {"Bad": (0.1, 0.9)}, q=1, tol=1e-6)) == pytest.approx(2 / 3, abs=2e-6)
    with pytest.raises(ValueError, match="vary"):
        glyap.threshold(WALK, {"Bad": 0.1})


def test_a_sweep_is_a_table_that_survives_a_failed_point():
    with pytest.warns(glyap.GlyapWarning, match="Bad=2"):
        table = glyap.sweep(WALK, {"Bad": [0, 0.25, 2]}, "lyapunov", max_seconds=math.inf)
    assert list(table.columns["Bad"]) == [0, 0.25]
    assert list(table.value) == pytest.approx([math.log(2), math.log(2) / 2])
    assert "variance" in repr(table)


def test_too_many_numbers_are_refused_before_they_are_sent():
    huge = np.broadcast_to(1.0, (10**4, 100, 100))
    for model in (huge, list(huge), {"matrices": huge}):
        with pytest.raises(ValueError, match="limit is 16777216"):
            glyap.lyapunov(model)


def test_an_orbit_has_a_dimension_and_converges(tmp_path):
    henon = {"matrix": "jacobian",
             "state": {"x": {"start": 0.1, "next": "1 - 1.4*x^2 + y"}, "y": {"start": 0.1, "next": "0.3*x"}}}
    spectrum = glyap.lyapunov(henon, 2, tol=0.01, seed=1, convergence=tmp_path / "runs.csv")
    assert spectrum.kaplan_yorke == pytest.approx([1.258] * 3, abs=0.01)
    assert "Kaplan-Yorke" in repr(spectrum)
    assert (tmp_path / "runs.csv").read_text().startswith("index,steps,value")
    assert glyap.lyapunov(henon, tol=0.01, seed=1).kaplan_yorke is None


def test_a_value_for_the_varied_parameter_gets_a_warning():
    with pytest.warns(glyap.GlyapWarning, match="-p Bad=0.3 does not affect") as caught:
        glyap.threshold(WALK, {"Bad": (0.1, 0.9)}, parameters={"Bad": 0.3})
    assert [(each.filename, each.message.code) for each in caught] == [(__file__, "unused-parameter")]


def test_a_sweep_that_is_stopped_before_its_first_point_says_so():
    with pytest.raises(RuntimeError, match="2 points to go"):
        glyap.sweep(WALK, {"Bad": [0.1, 0.2]}, "lyapunov", max_seconds=1e-9)
