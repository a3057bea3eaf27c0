package org.glyap.cli.reproduce;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Page;
import org.glyap.cli.plot.Series;

/** Writes the page and its data. */
public final class Reproduction {
  private static final double PARTS = 8;

  private Reproduction() {}

  /** Returns the numbers that the page compares. */
  public static List<Comparison> write(
      Path folder, Options options, int threads, DoubleConsumer progress) throws IOException {
    PaperNumbers paper = new PaperNumbers(options, threads);
    List<Comparison> numbers = new ArrayList<>(paper.decayRate());
    progress.accept(1 / PARTS);
    numbers.addAll(paper.slopes());
    progress.accept(2 / PARTS);
    List<Comparison> table = paper.tableOne();
    progress.accept(3 / PARTS);
    Page page =
        new Page("Vanneste's results, recomputed")
            .paragraph(
                "J. Vanneste, “Estimating generalised Lyapunov exponents for products of random"
                    + " matrices”. Computed by glyap "
                    + Glyap.version()
                    + " with seed "
                    + options.seed()
                    + ".")
            .heading("The decay rate and κ")
            .paragraph(
                "The paper's estimator of ℓ(−1), with K = 1000 and N = 100, lies below the limit: N"
                    + " is finite, and the logarithm of an unbiased estimate is biased.")
            .table(Comparison.table(numbers));
    attach(page, folder, "numbers.csv", Comparison.csv(numbers));
    page.heading("Table I")
        .paragraph(
            "The normalised variance of Z at q = −1, from 500 runs for each cell. The paper's"
                + " numbers have sampling errors of the same size as ours.")
        .table(Comparison.table(table));
    attach(page, folder, "table1.csv", Comparison.csv(table));
    Figures figures = new Figures(options);
    List<Supplier<Figures.Figure>> all =
        List.of(
            figures::methods,
            figures::largeOrders,
            figures::iterates,
            figures::space,
            figures::gaussian);
    for (int number = 1; number <= all.size(); number++) {
      Figures.Figure figure = all.get(number - 1).get();
      page.heading("Figure " + number + ". " + figure.title()).paragraph(figure.caption());
      for (LineChart panel : figure.panels()) {
        page.picture(panel.draw(), figure.title());
      }
      attach(page, folder, "figure" + number + ".csv", csv(figure));
      progress.accept((3 + number) / PARTS);
    }
    page.write(folder.resolve("index.html"));
    numbers.addAll(table);
    return numbers;
  }

  private static void attach(Page page, Path folder, String name, byte[] csv) throws IOException {
    OutputFiles.replace(folder.resolve(name), csv);
    page.download(name, csv);
  }

  private static byte[] csv(Figures.Figure figure) throws IOException {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "series",
            figure.panels().get(0).words().xLabel().replace("θ", "theta"),
            "value",
            "ci_low",
            "ci_high",
            "warnings"));
    for (Series series : figure.data()) {
      for (Series.Point point : series.points()) {
        lines.add(
            List.of(
                series.name(),
                Digits.exact(point.x()),
                Digits.exact(point.y()),
                Digits.exact(point.low()),
                Digits.exact(point.high()),
                point.warnings()));
      }
    }
    return CsvWriter.bytes(lines);
  }
}
