"""Draws charts with Matplotlib. The engine has made every choice, as it does for the command line."""

from __future__ import annotations

import math
import re
import textwrap
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from ._charts import Chart
from ._warning import warn

Style = dict[str, Any]

_MARKERS = {"circle": "o", "square": "s", "triangle": "^", "diamond": "D", "wedge": "v"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

# The engine's sizes are for a picture that is 640 wide, and Matplotlib's figure is 461 points wide.
_POINTS_PER_UNIT = 0.72
_PANEL_INCHES = (5.2, 4.0)

# Matplotlib's logarithmic axis overflows near the ends of a float's range, so below this the exponents are drawn.
_LOWEST_POWER = -200
_EXPONENTS = "glyap-exponents"

# A longer legend would cover the curves, so it stands beside them.
_MOST_IN_INNER_LEGEND = 5
_NOTE_LETTERS = 70

# Marks a title that is the chart's own, and not the user's.
_OWN_TITLE = "glyap-title"


def draw(charts: list[Chart], ax: Any, words: dict[str, str | None], style: Style) -> Any:
    """Draws each chart on axes of its own, and returns the first. Words that are not None replace the charts'."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D
    panels = _panels(len(charts)) if ax is None else list(np.ravel(ax))
    if not panels:
        raise ValueError("ax is an empty list; give some axes, or none")
    if len(panels) < len(charts):
        warn([f"{len(panels)} of {len(charts)} maps are drawn; give a list of axes, or none [incomplete-plot]"], 3)
    for chart, panel in zip(charts, panels):
        shared = panel.has_data()
        {"curves": _curves, "map": _map, "bars": _bars}[chart["kind"]](chart, panel, normalize_kwargs(style, Line2D))
        _word(chart, panel, words, shared)
    return panels[0]


def _panels(count: int) -> list[Any]:
    import matplotlib.pyplot
    columns = math.ceil(math.sqrt(count))
    rows = math.ceil(count / columns)
    size = (_PANEL_INCHES[0] * columns, _PANEL_INCHES[1] * rows) if count > 1 else None
    figure = matplotlib.pyplot.figure(figsize=size, constrained_layout=True)
    return [figure.add_subplot(rows, columns, place + 1) for place in range(count)]


def _literal(text: str) -> str:
    """Matplotlib would read what stands between dollar signs as a formula."""
    return text.replace("$", r"\$")


def _word(chart: Chart, ax: Any, words: dict[str, str | None], shared: bool) -> None:
    x_label, y_label, title = (_literal(chart[name] if words[name] is None else str(words[name]))
                               for name in ("xLabel", "yLabel", "title"))
    for axis, name, label in ((ax.xaxis, "xLabel", x_label), (ax.yaxis, "yLabel", y_label)):
        if words[name] is not None or not axis.get_label_text():
            axis.set_label_text(label, usetex=False)
    note = textwrap.fill(chart["note"], _NOTE_LETTERS)
    if note:
        ax.annotate(_literal(note), (0.5, 1), (0, 4), xycoords="axes fraction", textcoords="offset points",
                    ha="center", va="bottom", fontsize="small", usetex=False)
    if words["title"] is not None or not (shared or ax.get_title()):
        room = {"pad": 8 + 11 * len(note.splitlines())} if note else {}
        ax.set_title(title, usetex=False, wrap=True, gid=_OWN_TITLE if words["title"] is None else None, **room)
    elif ax.title.get_gid() == _OWN_TITLE and ax.get_title() != title:
        # It names only one of the results that are now on these axes.
        ax.set_title("")


def _y_scale(chart: Chart, ax: Any) -> Callable[[Any], NDArray[np.float64]]:
    """Sets the y axis, and returns what turns the chart's numbers into heights. Shared axes keep their unit."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator
    powers = chart["yScale"] == "powers"
    tiny = powers and chart["yRange"][0] <= _LOWEST_POWER
    if tiny and not ax.has_data():
        ax.yaxis.set_gid(_EXPONENTS)
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        ax.yaxis.set_major_formatter(
            FuncFormatter(lambda power, _: "10" + f"{power:.0f}".translate(_SUPERSCRIPTS) if power else "1"))
    exponents = ax.yaxis.get_gid() == _EXPONENTS and (tiny or ax.has_data())
    if not exponents and (powers or chart["yScale"] == "logarithmic"):
        ax.set_yscale("log")
    if tiny and not exponents:
        warn([f"chances below 1e{_LOWEST_POWER} do not fit these axes; plot this result first [incomplete-plot]"], 5)

    def heights(numbers: Any) -> NDArray[np.float64]:
        array: NDArray[np.float64] = np.array(numbers, dtype=float)
        if powers and not exponents:
            array = np.where(array < _LOWEST_POWER, 0, 10 ** array)
        elif exponents and not powers:
            array = np.log10(array, out=np.full_like(array, -math.inf), where=array > 0)
        return array

    return heights


def _curves(chart: Chart, ax: Any, style: Style) -> None:
    from matplotlib.ticker import MaxNLocator
    shared = ax.has_data()
    limits = np.array(chart.get("yRange", []), dtype=float)
    heights = _y_scale(chart, ax)
    if chart["xScale"] == "logarithmic":
        ax.set_xscale("log")
    elif chart["xScale"] == "whole" and not shared:
        ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    earlier = list(ax.get_ylim()) if shared else []
    values = [heights(series["y"]) for series in chart["series"]]
    if ax.get_yscale() == "log":
        values = [np.where(y > 0, y, math.nan) for y in values]
    lines = _lines(chart, ax, values, style)
    if not limits.size:
        ends = np.concatenate([heights(series[end]) for series in chart["series"] for end in ("low", "high")])
        ax.update_datalim([(0, end) for end in ends[np.isfinite(ends)]], updatex=False)
        ax.autoscale_view()
        earlier += ax.get_ylim()
    bottom, top = _set_limits(ax, [*earlier, *heights(limits)])
    for series, line in zip(chart["series"], lines):
        x, shown = line.get_xdata(), np.isfinite(line.get_ydata())
        low, high = (np.clip(heights(series[end]), bottom, top) for end in ("low", "high"))
        if series["line"]:
            band = ax.fill_between(x, low, high, where=shown, color=line.get_color(), alpha=0.2, linewidth=0)
        else:
            band = ax.vlines(x[shown], low[shown], high[shown], color=line.get_color())
        band.sticky_edges.y[:] = [bottom, top]
    if chart["yScale"] == "linear":
        _zero_line(ax)
    ax.grid(color="#e8e8e8", linewidth=0.6)
    ax.set_axisbelow(True)
    if chart["legend"]:
        _legend(ax)


def _lines(chart: Chart, ax: Any, heights: list[NDArray[np.float64]], style: Style) -> list[Any]:
    """On axes that hold other results, the colours and markers go on from theirs."""
    shift = sum(line.get_marker() in _MARKERS.values() for line in ax.lines)
    own_colours = not ax.has_data() and len(heights) > 1
    colours: dict[str, Any] = {}
    lines: list[Any] = []
    for series, y in zip(chart["series"], heights):
        marker = list(_MARKERS.values())[(list(_MARKERS).index(series["marker"]) + shift) % len(_MARKERS)]
        look = {
            "color": series["colour"] if own_colours else colours.get(series["colour"]),
            "linestyle": "none" if not series["line"] else (0, series["dashes"]) if series["dashes"] else "-",
            "marker": marker if series["marks"] else "None",
            "markersize": 2 * _POINTS_PER_UNIT * series["markRadius"] * (0.85 if marker in "sD" else 1),
            **style,
        }
        # A label of the user's goes before the names of several curves, or else to the first.
        if chart["legend"] and series["name"]:
            name = _literal(series["name"])
            # Matplotlib leaves a label that begins with an underscore out of the legend.
            look["label"] = f"{style['label']}, {name}" if "label" in style else re.sub("^_", " _", name)
        elif lines:
            look.pop("label", None)
        lines += ax.plot(np.array(series["x"], dtype=float), y, **look)
        colours[series["colour"]] = lines[-1].get_color()
    return lines


def _set_limits(ax: Any, ends: list[float]) -> tuple[float, float]:
    """Whatever is drawn later may still widen them. Limits that the user has set stay."""
    if ax.get_autoscaley_on():
        ax.autoscale_view()
        # A logarithmic axis cannot reach zero, so it ends at the lowest value that it can show.
        least = 0 if ax.get_yscale() == "log" else -math.inf
        ends = [end if end > least else min(ax.get_ylim()) for end in ends]
        ax.set_ybound(min(ends), max(ends))
        ax.update_datalim([(0, min(ends)), (0, max(ends))], updatex=False)
    bottom, top = sorted(ax.get_ylim())
    return bottom, top


def _zero_line(ax: Any) -> None:
    """It is no line of the axes, so that it is neither among the data nor a cause of wider limits."""
    from matplotlib.collections import LineCollection
    ax.add_collection(LineCollection([[(0, 0), (1, 0)]], transform=ax.get_yaxis_transform(), colors="grey",
                                     linewidths=0.8, zorder=1), autolim=False)


def _legend(ax: Any) -> None:
    beside = len(ax.get_legend_handles_labels()[0]) > _MOST_IN_INNER_LEGEND
    place = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "fontsize": "small"} if beside else {"loc": "best"}
    for text in ax.legend(handlelength=4, **place).get_texts():
        text.set_usetex(False)


def _map(chart: Chart, ax: Any, style: Style) -> None:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import LinearSegmentedColormap, ListedColormap, NoNorm, Normalize
    from matplotlib.ticker import MaxNLocator
    xs, ys = chart["xEdges"], chart["yEdges"]
    palette = {chart["background"]: 0}
    colours = np.zeros((len(ys) - 1, len(xs) - 1), dtype=int)
    crosses = []
    for cell in chart["cells"]:
        colours[cell["row"], cell["column"]] = palette.setdefault(cell["colour"], len(palette))
        left, right = xs[cell["column"]:cell["column"] + 2]
        bottom, top = ys[cell["row"]:cell["row"] + 2]
        if "crossed" in cell:
            crosses += [[left, bottom, right, top], [left, top, right, bottom]]
        if "number" in cell:
            ax.text((left + right) / 2, (bottom + top) / 2, cell["number"], color=cell["ink"], ha="center",
                    va="center", fontsize=_POINTS_PER_UNIT * min(14, 80 / (len(xs) - 1)), usetex=False)
    ax.grid(False)
    ax.pcolormesh(xs, ys, colours, cmap=ListedColormap(list(palette)), norm=NoNorm())
    if crosses:
        ax.plot(*_strokes(crosses), color="grey", linewidth=0.5)
    if chart["contour"]:
        ax.plot(*_strokes(chart["contour"]), **{"color": "black", "solid_capstyle": "round", **style})
    ax.set_xlim(xs[0], xs[-1])
    ax.set_ylim((ys[-1], ys[0]) if chart["entries"] else (ys[0], ys[-1]))
    if chart["entries"]:
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    scale = ScalarMappable(Normalize(*chart["shadeRange"]), LinearSegmentedColormap.from_list("", chart["shades"]))
    ax.figure.colorbar(scale, ax=ax).set_label(_literal(chart["quantity"]), usetex=False)


def _strokes(segments: list[list[float]]) -> tuple[list[float], list[float]]:
    """One line through them all, with the pen lifted between."""
    return ([x for x1, _, x2, _ in segments for x in (x1, x2, math.nan)],
            [y for _, y1, _, y2 in segments for y in (y1, y2, math.nan)])


def _bars(chart: Chart, ax: Any, style: Style) -> None:
    bars = chart["bars"]
    earlier = list(ax.get_ylim()) if ax.has_data() else []
    x, heights = range(len(bars)), [bar["height"] for bar in bars]
    # The values are marks too, so that every keyword of a line has its meaning.
    line, = ax.plot(x, heights, **{"linestyle": "none", "marker": "_", "color": None if earlier else chart["colour"],
                                   **style})
    ax.bar(x, heights, chart["width"], color=line.get_color(), alpha=0.5 if earlier else line.get_alpha())
    ax.vlines(x, *zip(*(bar["interval"] for bar in bars)), color="black", zorder=3)
    for place, bar in enumerate(bars):
        down = bar["height"] < 0
        ax.annotate(bar["number"], (place, bar["numberAt"]), (0, -2 if down else 2), textcoords="offset points",
                    ha="center", va="top" if down else "bottom", usetex=False)
    ax.set_xticks(x)
    ax.set_xticklabels([_literal(bar["name"]) for bar in bars], rotation=90 * chart["uprightNames"], usetex=False)
    ax.tick_params(axis="x", length=0)
    ax.set_xlim(chart["xRange"])
    ax.set_ylim(min(earlier + chart["yRange"]), max(earlier + chart["yRange"]), auto=None)
    _zero_line(ax)
