package org.glyap.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.HeatMap;
import org.glyap.formats.LoadedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Derivatives. */
@Command(
    description =
        "The derivatives of lambda, or of l(q), by each parameter; for a finite set with none, by"
            + " each entry.")
final class SensitivityCommand extends ComputingCommand {
  @Option(
      names = "--q",
      paramLabel = "Q",
      order = -2,
      description = "Differentiate l(Q), not lambda.")
  @Nullable String order;

  @Option(names = "--elasticity", order = -2, description = "Differentiate by the logarithm.")
  boolean elasticity;

  @Mixin PlotOption plot = new PlotOption();

  @Override
  Findings compute(LoadedModel model, Options options) {
    double q = order == null ? 0 : NumberList.number("--q", order);
    if (order != null && q == 0) {
      throw new IllegalArgumentException("l(0) is 0 for every model; leave --q out for lambda");
    }
    plot.check();
    String quantity = elasticity ? "elasticity" : "derivative";
    List<Row> rows = new ArrayList<>();
    if (model.parameters().isEmpty()) {
      int d = model.ensemble().dimension();
      for (Estimate estimate : Glyap.sensitivity(model.ensemble(), q, elasticity, options)) {
        Map<String, Double> keys = new LinkedHashMap<>();
        keys.put("row", (double) (rows.size() / d + 1));
        keys.put("column", (double) (rows.size() % d + 1));
        rows.add(Row.of(keys, estimate));
      }
      return new Findings(quantity, rows);
    }
    for (Estimate estimate :
        Glyap.sensitivity(
            model.ensemble(), model.parameters(), this::changed, q, elasticity, options)) {
      rows.add(Row.of(Map.of(), estimate));
    }
    return new Findings(
        quantity, rows, Map.of("parameter", List.copyOf(model.parameters().keySet())));
  }

  private Ensemble changed(String name, double value) {
    Map<String, Double> values = modelOptions.values();
    values.put(name, value);
    return modelOptions.source().load(values).ensemble();
  }

  @Override
  void writeFiles(Report report) throws IOException {
    if (plot.file != null) {
      Findings findings = report.findings();
      List<String> names = findings.labels().get("parameter");
      (names == null
              ? new HeatMap("column", "row", findings.quantity(), findings.rows(), true).draw()
              : new BarChart(names, findings.quantity(), findings.rows()).draw())
          .write(plot.file);
    }
  }
}
