package org.glyap.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Duality;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Series;
import org.glyap.cli.plot.Series.Style;

/** The paper's five figures, with its sizes and its estimator. */
record Figures(Options options) {
  static final Ensemble EQUAL = Ensemble.sine2d(Math.PI, Math.PI);
  static final Ensemble UNEQUAL = Ensemble.sine2d(Math.PI, Math.PI / 8);

  /** One figure: its panels, and the curves that they show, with their intervals. */
  record Figure(String title, String caption, List<LineChart> panels, List<Series> data) {
    /** Panels with no bands: those of estimates that have failed would hide the curves. */
    static Figure of(String title, String caption, String x, String y, List<List<Series>> panels) {
      // A close-up repeats part of a curve under the same name.
      Map<String, Series> byName = new LinkedHashMap<>();
      panels.stream()
          .flatMap(List::stream)
          .forEach(curve -> byName.putIfAbsent(curve.name(), curve));
      return new Figure(
          title,
          caption,
          panels.stream()
              .map(
                  panel ->
                      new LineChart(x, y, panel.stream().map(Series::withoutIntervals).toList()))
              .toList(),
          List.copyOf(byName.values()));
    }
  }

  private static double[] range(double from, double to, double step) {
    return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
        .mapToDouble(i -> from + i * step)
        .toArray();
  }

  private Options.Builder using(Method method) {
    return options.toBuilder().method(method);
  }

  private Options.Builder paper(Method method, int particles, int steps) {
    return using(method).particles(particles).steps(steps).burnIn(0).duality(Duality.OFF);
  }

  private static Series curve(
      String name, Style style, Ensemble ensemble, Options.Builder how, double... q) {
    List<Estimate> found = Glyap.estimate(ensemble, q, how.build());
    List<Row> rows =
        IntStream.range(0, q.length)
            .mapToObj(i -> Row.of(Map.of("q", q[i]), found.get(i)))
            .toList();
    return Series.of(name, style, "q", rows);
  }

  Figure methods() {
    double[] q = range(-3, 6, 0.125);
    List<Series> all =
        List.of(
            curve("RMC, K = 1000", Style.LINE, EQUAL, paper(Method.RMC, 1000, 100).start(1, 0), q),
            curve(
                "brute force, K = 100,000",
                Style.DASHED,
                EQUAL,
                paper(Method.BRUTE, 100_000, 50).start(1, 0),
                q),
            curve(
                "transfer operator",
                Style.DOTTED,
                EQUAL,
                using(Method.OPERATOR).tolerance(5e-3),
                range(-3, 6, 0.25)),
            curve("replica", Style.MARKS, EQUAL, using(Method.REPLICA), 2, 4, 6));
    return Figure.of(
        "Three methods on the sine map",
        "a = b = π. RMC takes 100 steps and brute force 50. Brute force fails outside about 0 ≤"
            + " q ≤ 2. The second panel is a close-up; below q = −1 the operator works through"
            + " duality.",
        "q",
        "ℓ(q)",
        List.of(all, all.subList(0, 3).stream().map(series -> series.between(-2, 0)).toList()));
  }

  Figure largeOrders() {
    return Figure.of(
        "Large q",
        "The sine map with a = π. The asymptotes are κq − log q, plus the constant that matches"
            + " the replica value at q = 12.",
        "q",
        "ℓ(q)",
        List.of(
            Stream.concat(largeOrders("b = π", EQUAL), largeOrders("b = π/8", UNEQUAL)).toList()));
  }

  private Stream<Series> largeOrders(String name, Ensemble ensemble) {
    Series replica =
        curve("replica, " + name, Style.MARKS, ensemble, using(Method.REPLICA), range(2, 12, 2));
    Series.Point last = replica.points().get(replica.points().size() - 1);
    Estimate kappa = Glyap.asymptote(ensemble, options);
    double coefficient = Objects.requireNonNull(kappa.details().get("logCoefficient"));
    return Stream.of(
        curve(
            "RMC, " + name,
            Style.LINE,
            ensemble,
            paper(Method.RMC, 1000, 100).start(1, 0),
            range(0, 12, 0.25)),
        new Series(
            "asymptote, " + name,
            Style.DASHED,
            Arrays.stream(range(1, 12, 0.25))
                .mapToObj(
                    q ->
                        Series.Point.exact(
                            q,
                            last.y()
                                + kappa.value() * (q - last.x())
                                - coefficient * Math.log(q / last.x())))
                .toList()),
        replica);
  }

  Figure iterates() {
    List<Series> iterates = new ArrayList<>();
    for (int k = 1; k <= 3; k++) {
      ToDoubleFunction<double[]> w =
          Glyap.asymptote(UNEQUAL, options.toBuilder().steps(k).build())
              .eigenfunction()
              .orElseThrow();
      iterates.add(
          new Series(
              "k = " + k,
              Style.values()[k - 1],
              Arrays.stream(range(0, Math.PI, Math.PI / 180))
                  .mapToObj(
                      angle ->
                          Series.Point.exact(
                              angle,
                              w.applyAsDouble(new double[] {Math.cos(angle), Math.sin(angle)})))
                  .toList()));
    }
    return Figure.of(
        "The iteration for κ",
        "The first three iterates of w, each with mean zero, for a = π and b = π/8: over one"
            + " period, and near the maximum.",
        "θ",
        "w(θ)",
        List.of(iterates, iterates.stream().map(series -> series.between(1, 2.15)).toList()));
  }

  Figure space() {
    Ensemble map = Ensemble.sine3d(Math.PI, Math.PI, Math.PI);
    double[] q = range(-7, 4, 0.25);
    double[] near = range(-3, 0, 0.125);
    return Figure.of(
        "The sine map in three dimensions",
        "a = b = c = π, with 100 steps. Below about q = −2 the direct estimate fails, and the"
            + " inverse matrices at −q − 3 take over. The close-up has K = 5000.",
        "q",
        "ℓ(q)",
        List.of(
            List.of(
                curve("RMC, K = 1000", Style.LINE, map, paper(Method.RMC, 1000, 100), q),
                curve("RMC, K = 100", Style.DOTTED, map, paper(Method.RMC, 100, 100), q),
                curve(
                    "RMC on the inverse, K = 1000",
                    Style.DASHED,
                    map,
                    paper(Method.RMC, 1000, 100).duality(Duality.ON),
                    q),
                curve("replica", Style.MARKS, map, using(Method.REPLICA), 2, 4),
                curve("replica on the inverse", Style.MARKS, map, using(Method.REPLICA), -7, -5)),
            List.of(
                curve("RMC, K = 5000", Style.LINE, map, paper(Method.RMC, 5000, 100), near),
                curve(
                    "RMC on the inverse, K = 5000",
                    Style.DASHED,
                    map,
                    paper(Method.RMC, 5000, 100).duality(Duality.ON),
                    near))));
  }

  Figure gaussian() {
    Ensemble symmetric = Ensemble.gaussianSymmetric(8, 1);
    double[] q = range(-7.5, 3, 0.5);
    double[] below = range(-7.5, -1, 0.5);
    return Figure.of(
        "Symmetric Gaussian matrices",
        "d = 8 and σ = 1, with 100 steps. ℓ is infinite from q = −8 down, and below about −4 only"
            + " the dual estimate can be trusted.",
        "q",
        "ℓ(q)",
        List.of(
            List.of(
                curve("RMC, K = 4000", Style.LINE, symmetric, paper(Method.RMC, 4000, 100), q),
                curve("RMC, K = 2000", Style.DASHED, symmetric, paper(Method.RMC, 2000, 100), q),
                curve(
                    "dual, K = 2000",
                    Style.DASHED,
                    symmetric,
                    paper(Method.RMC, 2000, 100).duality(Duality.ON),
                    below),
                curve(
                    "dual, K = 4000",
                    Style.DOTTED,
                    symmetric,
                    paper(Method.RMC, 4000, 100).duality(Duality.ON),
                    below),
                curve("replica", Style.MARKS, symmetric, using(Method.REPLICA), 2))));
  }
}
