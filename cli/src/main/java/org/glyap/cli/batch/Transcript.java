package org.glyap.cli.batch;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Progress;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.ChartClient;
import org.glyap.cli.plot.ChartDescription;
import tools.jackson.core.JsonGenerator;

/** The console of one request. It keeps what the command says, for the reply. */
final class Transcript extends Console implements ChartClient {
  private final StringWriter report;
  private final StringWriter notes;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();
  private volatile double done;
  private boolean wantsCharts;
  private Optional<Draft> returned = Optional.empty();
  private List<Chart> charts = List.of();
  private Optional<Draft> offered = Optional.empty();

  Transcript() {
    this(new StringWriter(), new StringWriter());
  }

  private Transcript(StringWriter report, StringWriter notes) {
    super(report, notes);
    this.report = report;
    this.notes = notes;
  }

  @Override
  public void note(String message) {
    err().println(printable(message));
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }

  @Override
  public void error(String message) {
    errors.add(message);
  }

  @Override
  public Progress progress() {
    return share -> done = share;
  }

  /** Learns what the request wants of charts, before its command runs. */
  void heed(Request request) {
    wantsCharts = request.wantsCharts();
    returned = request.draft();
  }

  @Override
  public boolean wantsCharts() {
    return wantsCharts;
  }

  @Override
  public Optional<Draft> returnedDraft() {
    return returned;
  }

  @Override
  public void show(List<Chart> shown) {
    charts = shown;
  }

  @Override
  public void offer(Draft draft) {
    offered = Optional.of(draft);
  }

  /** The share of the work that is done. */
  double done() {
    return done;
  }

  /** Writes the fields of a reply that have something to say. */
  void write(JsonGenerator json) {
    if (!errors.isEmpty()) {
      json.writeStringProperty("error", String.join("; ", errors));
    }
    write("warnings", warnings, json);
    write("notes", notes.toString().lines().toList(), json);
    String printed = report.toString().strip();
    if (!printed.isEmpty()) {
      json.writeName("report").writeRawValue(printed);
    }
    if (!charts.isEmpty()) {
      json.writeArrayPropertyStart("charts");
      charts.forEach(chart -> ChartDescription.write(chart, json));
      json.writeEndArray();
    }
    offered.ifPresent(draft -> Drafts.write(draft, json.writeName("draft")));
  }

  private static void write(String name, List<String> lines, JsonGenerator json) {
    if (!lines.isEmpty()) {
      json.writeArrayPropertyStart(name);
      lines.forEach(json::writeString);
      json.writeEndArray();
    }
  }
}
