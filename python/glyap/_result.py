"""What a question returns."""

from __future__ import annotations

import html
import itertools
import re
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _plot
from ._charts import Charts, plain_curve

_TYPES = {"index": int, "row": int, "column": int, "particle_steps": int,
          "parameter": str, "product": str, "method": str, "precision": str, "warnings": str}


class Result:
    """Rows of values, each with its 95% interval.

    Every column is a NumPy array with an item for each row, and an attribute. Besides `value`, `low` and
    `high` there are `method`, `precision`, `seconds`, `particle_steps` and `warnings` (the codes, joined by ;),
    and the question's own, such as `q`, `h`, `index`, `variance` or `parameter`.

    Attributes:
        columns: those arrays, by name.
        kaplan_yorke: the dimension as (value, low, high), if the rows are exponents with a negative sum; or None.
        seed: repeats the result when it is given as an option.
        report: all that the command line prints with --format json, explanations included.
    """

    def __init__(self, quantity: str, report: dict[str, Any], charts: Charts | None = None) -> None:
        self._charts = charts
        self.quantity = quantity
        self.report = report
        self.seed: int = report["seed"]
        dimension = report.get("kaplanYorke")
        self.kaplan_yorke: tuple[float, ...] | None = dimension and (dimension["value"], *dimension["ci95"])
        self.columns = _columns(report["results"])
        self.value: NDArray[np.float64] = self.columns["value"]
        self.low: NDArray[np.float64] = self.columns["low"]
        self.high: NDArray[np.float64] = self.columns["high"]

    def __getattr__(self, name: str) -> NDArray[Any]:
        columns: dict[str, NDArray[Any]] = vars(self).get("columns", {})
        if name not in columns:
            raise AttributeError(f"this result has no {name!r}; its columns are {', '.join(columns)}")
        return columns[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.columns]

    def __len__(self) -> int:
        return len(self.value)

    def __float__(self) -> float:
        """The value of a result with one row."""
        if len(self) != 1:
            raise TypeError(f"this result has {len(self)} values; take one from .value")
        return float(self.value[0])

    def to_frame(self) -> Any:
        """Gives the columns as a pandas DataFrame."""
        import pandas
        return pandas.DataFrame(self.columns)

    def plot(self, ax: Any = None, *, title: str | None = None, x_label: str | None = None,
             y_label: str | None = None, **style: Any) -> Any:
        """Draws what the command line's --plot does, with Matplotlib, and returns the axes.

        `title`, `x_label` and `y_label` replace the plot's own words, and are shown as they are written.
        Other keywords, such as `label` and `color`, go to `Axes.plot`. An open interval runs to the edge.
        A sweep with several maps gets a panel for each, and returns the first; `ax` may be a list of axes for them.
        The first plot of a threshold or a distribution computes its curve, for up to about ten seconds.
        """
        # A result that was unpickled from an earlier version lacks the attribute.
        charts: Charts | None = vars(self).get("_charts")
        drawn = (charts and charts.finished()) or [plain_curve(self._keys(), self.quantity, self.columns)]
        return _plot.draw(drawn, ax, {"title": title, "xLabel": x_label, "yLabel": y_label}, style)

    def __repr__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
        if self.kaplan_yorke:
            lines.append("Kaplan-Yorke dimension  {}  [{}, {}]".format(*_digits(*self.kaplan_yorke)))
        return "\n".join([self._caption(), *lines])

    def _repr_html_(self) -> str:
        heading, *rows = [[html.escape(cell) for cell in row] for row in self._table()]
        body = "".join("<tr><td>" + "</td><td>".join(row) + "</td></tr>" for row in rows)
        # MathJax would otherwise read a file's name between dollar signs as a formula.
        return (f'<table class="tex2jax_ignore mathjax_ignore"><caption>{html.escape(self._caption())}</caption>'
                f"<thead><tr><th>{'</th><th>'.join(heading)}</th></tr></thead><tbody>{body}</tbody></table>")

    def _keys(self) -> dict[str, NDArray[Any]]:
        names = _key_columns(self.report["results"]).values()
        return {name: self.columns[name] for name in names if name in self.columns}

    def _caption(self) -> str:
        model = self.report["model"]
        name = "".join(character if character.isprintable() else "?" for character in model["name"])
        parameters = "".join(f", {key}={value:g}" for key, value in model["parameters"].items())
        return f"{name}{parameters}; seed {self.seed}"

    def _table(self) -> list[list[str]]:
        keys = self._keys()
        texts = [name for name in ("product", "method", "warnings")
                 if name not in keys and any(self.columns.get(name, []))]
        figures = [name for name in ("variance", "log10") if name not in keys and name in self.columns]
        headings = _apart(list(keys), {self.quantity}).values()
        table = [[*headings, self.quantity, "95% interval", *figures, *texts]]
        for i in range(len(self)):
            value, low, high = _digits(self.value[i], self.low[i], self.high[i])
            table.append([*(f"{key[i]:g}" if key.dtype == float else str(key[i]) for key in keys.values()),
                          value, f"[{low}, {high}]", *(f"{self.columns[name][i]:.6g}" for name in figures),
                          *(str(self.columns[name][i]) for name in texts)])
        return table


def _key_names(result: dict[str, Any]) -> list[str]:
    """The fields that say which row this is. They come before the value."""
    return list(itertools.takewhile(lambda name: name != "value", result))


def _key_columns(results: list[dict[str, Any]]) -> dict[str, str]:
    """The column of each of those. A swept parameter keeps its name, unless a column that is made here has it."""
    keys = _key_names(results[0])
    others = {name for result in results for name in result}.difference(keys)
    return _apart(keys, {"low", "high", *map(_snake_case, others)})


def _apart(names: list[str], taken: set[str]) -> dict[str, str]:
    """Gives each name that is taken the prefix that the command line would."""
    columns = {}
    for name in names:
        column = name
        while column in taken or (column != name and column in names):
            column = "param_" + column
        columns[name] = column
    return columns


def _columns(results: list[dict[str, Any]]) -> dict[str, NDArray[Any]]:
    keys = _key_columns(results)
    rows = [_flat({keys.get(name) or _snake_case(name): item for name, item in result.items()}) for result in results]
    columns: dict[str, NDArray[Any]] = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        # A number that only some rows have stays in the report, so that no column holds NaN.
        if all(name in row for row in rows):
            items = [row[name] for row in rows]
            # A swept parameter is a number, whatever its name.
            typed = name in _TYPES and all(isinstance(item, _TYPES[name]) for item in items)
            columns[name] = np.array(items if typed else [float(item) for item in items])
    return columns


def _snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda big: "_" + big[0].lower(), name)


def _flat(result: dict[str, Any]) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for name, item in result.items():
        if name == "ci95":
            row["low"], row["high"] = item
        elif name == "warnings":
            row[name] = ";".join(warning["code"] for warning in item)
        elif not isinstance(item, (list, dict)):
            row[name] = item
    return row


def _digits(value: float, low: float, high: float) -> list[str]:
    """Down to the second digit of the half-width, with the ends rounded outward."""
    numbers = [Decimal(repr(float(number))) for number in (value, low, high)]
    finite = [number for number in numbers if number.is_finite()]
    width = max(finite, default=Decimal(0)) - min(finite, default=Decimal(0))
    if not width:
        return [repr(float(number)) for number in numbers]
    unit = Decimal(1).scaleb((width / 2).adjusted() - 1)
    return [f"{number.quantize(unit, mode, Context(prec=99)) or 0:g}" if number.is_finite() else repr(float(number))
            for number, mode in zip(numbers, (ROUND_HALF_EVEN, ROUND_FLOOR, ROUND_CEILING))]
