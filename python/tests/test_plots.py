import io
import pickle
import warnings

import numpy as np
import pytest

import glyap

matplotlib = pytest.importorskip("matplotlib")
matplotlib.use("agg")
pyplot = pytest.importorskip("matplotlib.pyplot")

SCALARS = [[[0.25]], [[1.75]]]
WALK = {"matrices": [[[2]], [[0.5]]], "probabilities": ["1 - Bad", "Bad"], "parameters": {"Bad": 0.5}}
PRODUCT = {"matrix": [["a*b"]], "parameters": {"a": 1, "b": 1}}
NINE = np.linspace(0.5, 2, 9)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def svg(ax):
    text = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(text, format="svg")
    return text.getvalue()


def test_a_single_curve_has_a_title_and_no_legend():
    result = glyap.estimate(WALK, [2, 1])
    ax = result.plot(color="red", ls=":", label="mine")
    assert (ax.get_title(), ax.get_xlabel(), ax.get_ylabel()) == ("model, Bad = 0.5", "q", "ℓ(q)")
    assert ax.get_legend() is None
    line, = ax.lines
    assert (line.get_color(), line.get_linestyle(), line.get_label()) == ("red", ":", "mine")
    assert line.get_ydata().tolist() == result.value[::-1].tolist()


def test_words_stay_text():
    result = glyap.estimate(SCALARS, [1, 2], title="<b> & $x^$ é", x_label="from the call")
    assert ">&lt;b&gt; &amp; $x^$ é<" in svg(result.plot())
    drawn = svg(result.plot(title="", y_label="$1 or $2"))
    assert ">$1 or $2<" in drawn and ">from the call<" in drawn and "é" not in drawn


def test_results_share_axes():
    ax = glyap.estimate(WALK, [1, 2]).plot()
    assert glyap.estimate([[[9]]], [1, 3]).plot(ax) is ax
    first, second = ax.lines
    assert first.get_color() != second.get_color() and first.get_marker() != second.get_marker()
    assert ax.get_ylim()[0] < np.log(1.25) and ax.get_ylim()[1] > 3 * np.log(9) and ax.get_xlim()[1] > 3
    assert ax.get_title() == ""


def test_the_users_own_title_and_limits_stay():
    ax = pyplot.subplots()[1]
    ax.set(title="mine", xlabel="order", ylim=(-5, 5))
    glyap.estimate(WALK, [1, 2]).plot(ax)
    assert (ax.get_title(), ax.get_xlabel(), ax.get_ylabel(), ax.get_ylim()) == ("mine", "order", "ℓ(q)", (-5, 5))


def test_a_logarithmic_axis_of_the_users_gets_no_limit_below_zero():
    ax = pyplot.subplots()[1]
    ax.set_yscale("log")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        glyap.estimate([[[9]]], [0, 1, 3]).plot(ax)
    assert 0 < ax.get_ylim()[0] < np.log(9) < 3 * np.log(9) < ax.get_ylim()[1]


def test_an_empty_list_of_axes_is_refused():
    with pytest.raises(ValueError, match="empty list"):
        glyap.estimate(WALK, [1, 2]).plot([])


def test_a_short_second_list_gives_curves_that_differ_without_colour():
    ax = glyap.sweep(PRODUCT, {"a": NINE, "b": [1, 2, 3]}, "lyapunov").plot()
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["b = 1", "b = 2", "b = 3"]
    assert len({line.get_marker() for line in ax.lines}) == 3
    assert [line.get_linestyle() for line in ax.lines] == ["-", "--", "--"]


def test_two_long_lists_give_a_map_with_its_contour():
    ax = glyap.sweep(PRODUCT, {"a": NINE, "b": NINE}, "lyapunov").plot()
    assert ax.collections[0].get_array().size == 81
    a, b = ax.lines[0].get_data()
    assert (a * b)[np.isfinite(a)] == pytest.approx(1, abs=0.02)
    assert ax.figure.axes[1].get_ylabel() == "λ"


def test_each_order_has_its_own_map():
    result = glyap.sweep(PRODUCT, {"a": [1, 2], "b": [1, 2]}, q=[1, 2])
    assert [ax.get_ylabel() for ax in result.plot().figure.axes[2:]] == ["ℓ(q) at q = 1", "ℓ(q) at q = 2"]
    panels = pyplot.subplots(1, 2)[1]
    assert result.plot(panels) is panels[0] and panels[1].has_data()
    with pytest.warns(glyap.GlyapWarning, match="1 of 2 maps"):
        result.plot(pyplot.subplots()[1])


def test_derivatives_are_a_matrix_or_bars():
    ax = glyap.sensitivity(np.array([[[0, 2], [1, 1]]]), elasticity=True).plot()
    assert [text.get_text() for text in ax.texts] == ["0.333"] * 3
    assert ax.yaxis_inverted()
    ax = glyap.sensitivity(PRODUCT, parameters={"a": 2}).plot(marker="x")
    assert [bar.get_height() for bar in ax.patches] == pytest.approx([0.5, 1], abs=1e-3)
    assert [label.get_text() for label in ax.get_xticklabels()] == ["a", "b"]


def test_a_chance_starts_at_zero_unless_it_is_small():
    assert glyap.passage(WALK, [1, 3], 0.5, tol=0.01, seed=1).plot().get_ylim()[0] == 0
    rare = glyap.passage(WALK, [20, 24], 2.0 ** -19, rtol=0.3, seed=1)
    ax = rare.plot()
    assert ax.get_yscale() == "log"
    assert ax.lines[0].get_ydata() == pytest.approx(rare.value)


def test_a_chance_of_zero_has_no_point_on_a_logarithmic_axis():
    with pytest.warns(glyap.GlyapWarning):
        heights = glyap.passage(WALK, [5, 20, 24], 2.0 ** -19, rtol=0.3, seed=1).plot().lines[0].get_ydata()
    assert np.isnan(heights).tolist() == [True, False, False]


def test_common_and_tiny_chances_on_shared_axes_have_one_unit():
    walk = {"matrix": [["exp(z/2)"]], "random": {"z": "normal(0, 1)"}}
    common = glyap.passage(walk, [2, 5], 0.5, tol=0.01, seed=1)
    tiny = glyap.passage(walk, [1, 5], 1e-8, rtol=0.3, seed=1)
    ax = common.plot(tiny.plot())
    assert ax.lines[1].get_ydata() == pytest.approx(np.log10(common.value))
    assert ax.get_ylim()[0] < -296 and ax.get_ylim()[1] > np.log10(common.value[1])
    with pytest.warns(glyap.GlyapWarning, match="plot this result first") as caught:
        ax = tiny.plot(common.plot())
    assert caught[0].filename == __file__
    assert ax.get_yscale() == "log" and ax.lines[1].get_ydata()[1] == pytest.approx(tiny.value[1], rel=1e-9, abs=0)
    assert ax.get_ylim()[0] < tiny.value[1] and ax.get_ylim()[1] > common.value[1]


def test_a_threshold_finds_its_curve_once_and_only_when_it_is_drawn(monkeypatch):
    result = pickle.loads(pickle.dumps(glyap.threshold(WALK, {"Bad": (0.1, 0.9)})))
    curve, crossing = result.plot().lines
    assert curve.get_ydata() == pytest.approx((1 - 2 * curve.get_xdata()) * np.log(2), abs=1e-3)
    assert crossing.get_xydata().tolist() == [[float(result), 0]]
    monkeypatch.delattr(glyap._jvm, "ask")
    assert len(result.plot().lines) == 2


def test_a_model_that_has_changed_leaves_the_answer_alone(tmp_path):
    file = tmp_path / "model.toml"
    file.write_text('matrix = [["a"]]\n[parameters]\na = 1\n')
    result = glyap.threshold(file, {"a": (0.5, 2)})
    file.write_text('matrix = [["2*a"]]\n[parameters]\na = 1\n')
    with pytest.warns(glyap.GlyapWarning, match="has changed") as caught:
        ax = result.plot()
    assert (caught[0].filename, caught[0].message.code) == (__file__, "incomplete-plot")
    assert ax.patches[0].get_height() == float(result)


def test_a_density_has_its_limit():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", glyap.GlyapWarning)
        ax = glyap.distribution(WALK, 40, [-0.3, -0.1, 0.1, 0.3], rtol=0.1, seed=1).plot()
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["N = 40", "limit, exp(−N g(h))"]


def test_a_sweep_over_nothing_still_shows_its_value():
    assert glyap.sweep(SCALARS, {}, "asymptote").plot().lines[0].get_ydata() == pytest.approx([np.log(1.75)])
