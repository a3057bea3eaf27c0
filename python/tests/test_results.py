import pickle
from math import inf, log

import numpy as np
import pytest

import glyap

SCALARS = [[[0.25]], [[1.75]]]


def test_each_question():
    exponent = glyap.lyapunov(SCALARS)
    assert float(exponent) == pytest.approx(log(0.4375) / 2)
    assert exponent.variance == pytest.approx([log(7) ** 2 / 4])
    assert float(glyap.tail_index(SCALARS)) == pytest.approx(1, abs=1e-4)
    kappa = glyap.asymptote(SCALARS)
    assert float(kappa) == pytest.approx(log(1.75))
    assert glyap.lyapunov(np.diag([2, 3]), count=2).value == pytest.approx([log(3), log(2)])
    assert glyap.lyapunov(np.diag([2, 3]), index=2).index.tolist() == [2]
    slopes = glyap.sensitivity({"matrix": [["a*b^2"]], "parameters": {"a": 2, "b": 3}}, elasticity=True)
    assert dict(zip(slopes.parameter, slopes.value)) == pytest.approx({"a": 1, "b": 2}, abs=1e-4)


def test_a_warning_points_at_the_call_and_infinity_is_a_float():
    with pytest.warns(glyap.GlyapWarning, match="h=5") as caught:
        rates = glyap.rate(SCALARS, [log(0.4375) / 2, 5])
    assert (caught[0].filename, caught[0].message.code) == (__file__, "out-of-range")
    assert rates.value == pytest.approx([0, inf], abs=1e-4)
    assert rates.warnings.tolist() == ["", "out-of-range"]


def made(*rows, name="model"):
    results = [{"q": q, "value": value, "ci95": ends, "method": "rmc", "warnings": []} for q, value, *ends in rows]
    return glyap.Result("l(q)", {"seed": 1, "model": {"name": name, "parameters": {}}, "results": results})


def test_printing_rounds_outward_and_keeps_text_as_text():
    result = made((1, 0.123456, 0.12119, 0.12571), (2, 3.0, 2.5, "Infinity"), (3, 0.1, 0.1, 0.1), name="<b>\x1b")
    assert repr(result).splitlines() == [
        "<b>?; seed 1",
        "q  l(q)    95% interval      method",
        "1  0.1235  [0.1211, 0.1258]  rmc",
        "2  3.00    [2.50, inf]       rmc",
        "3  0.1     [0.1, 0.1]        rmc",
    ]
    assert "<caption>&lt;b&gt;" in result._repr_html_()


def test_a_result_can_be_pickled():
    assert pickle.loads(pickle.dumps(made((1, 2, 1, 3)))).q.tolist() == [1]


def test_a_frame():
    pytest.importorskip("pandas")
    frame = made((1, 2, 1, 3), (2, 5, 4, 6)).to_frame()
    assert frame[["q", "value", "low", "high"]].values.tolist() == [[1, 2, 1, 3], [2, 5, 4, 6]]


def test_an_open_band_runs_to_the_edge():
    ax = pytest.importorskip("matplotlib.figure").Figure().subplots()
    made((2, 5, 4, "Infinity"), (1, 2, 1, 3)).plot(ax)
    assert ax.lines[0].get_xydata().tolist() == [[1, 2], [2, 5]]
    assert ax.collections[0].get_paths()[0].vertices[:, 1].max() == ax.get_ylim()[1] > 5


def test_swept_parameters_keep_apart_from_the_results():
    values = {"variance": 2, "low": 3, "variance_low": 4, "precision": 5, "row": 0.5, "product": 6, "lambda": 7}
    model = {"matrices": [[[1]], [["+".join(values)]]], "parameters": dict.fromkeys(values, 1)}
    result = glyap.sweep(model, {name: [value] for name, value in values.items()}, "lyapunov")
    names = ["param_variance", "param_low", "param_variance_low", "param_precision", "row", "product", "lambda"]
    assert [result.columns[name][0] for name in names] == list(values.values())
    assert result.variance == pytest.approx([log(27.5) ** 2 / 4])
    assert result.low == pytest.approx([log(27.5) / 2])
    headings = repr(result).splitlines()[1].split()
    assert len(set(headings)) == len(headings)
