package org.glyap.cli.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.glyap.cli.output.Console;
import tools.jackson.core.JsonGenerator;

/** Writes a chart as JSON, with nothing left for the client that draws it to choose. */
public final class ChartDescription {
  /** A scale of colours is given at this many even steps. */
  private static final int SHADES = 128;

  private final JsonGenerator json;

  private ChartDescription(JsonGenerator json) {
    this.json = json;
  }

  /** Writes one object. */
  public static void write(Chart chart, JsonGenerator json) {
    ChartDescription description = new ChartDescription(json);
    json.writeStartObject();
    description.text("title", chart.words().title());
    description.text("xLabel", chart.words().xLabel());
    description.text("yLabel", chart.words().yLabel());
    description.text("note", chart.words().note());
    if (chart instanceof LineChart curves) {
      description.curves(curves);
    } else if (chart instanceof HeatMap map) {
      description.map(map);
    } else {
      description.bars((BarChart) chart);
    }
    json.writeEndObject();
  }

  private void curves(LineChart chart) {
    text("kind", "curves");
    text("xScale", chart.logarithmicX() ? "logarithmic" : chart.hasWholeX() ? "whole" : "linear");
    text("yScale", chart.scale().name().toLowerCase(Locale.ROOT));
    numbers("yRange", chart.range());
    json.writeBooleanProperty("legend", chart.hasLegend());
    json.writeArrayPropertyStart("series");
    List<Look> looks = Look.of(chart.series());
    for (int i = 0; i < looks.size(); i++) {
      series(chart.series().get(i), looks.get(i));
    }
    json.writeEndArray();
  }

  private void series(Series series, Look look) {
    json.writeStartObject();
    text("name", series.name());
    text("colour", hex(look.colour()));
    json.writeBooleanProperty("line", series.hasLine());
    numbers("dashes", look.dashes(), Double::doubleValue);
    text("marker", look.marker().name().toLowerCase(Locale.ROOT));
    json.writeBooleanProperty("marks", series.hasMarks());
    json.writeNumberProperty("markRadius", series.markRadius());
    numbers("x", series.points(), Series.Point::x);
    numbers("y", series.points(), Series.Point::y);
    numbers("low", series.points(), Series.Point::low);
    numbers("high", series.points(), Series.Point::high);
    json.writeEndObject();
  }

  private void map(HeatMap map) {
    text("kind", "map");
    text("quantity", map.quantity());
    json.writeBooleanProperty("entries", map.entries());
    numbers("xEdges", map.xEdges(), Double::doubleValue);
    numbers("yEdges", map.yEdges(), Double::doubleValue);
    text("background", hex(map.background()));
    Shades shades = map.shades();
    numbers("shadeRange", shades.low(), shades.high());
    json.writeArrayPropertyStart("shades");
    for (int step = 0; step < SHADES; step++) {
      double value = shades.low() + (shades.high() - shades.low()) * step / (SHADES - 1);
      json.writeString(hex(shades.getPaint(value)));
    }
    json.writeEndArray().writeArrayPropertyStart("cells");
    map.cells().forEach(this::cell);
    json.writeEndArray().writeArrayPropertyStart("contour");
    for (Line2D line : map.contour()) {
      json.writeArray(new double[] {line.getX1(), line.getY1(), line.getX2(), line.getY2()}, 0, 4);
    }
    json.writeEndArray();
  }

  private void cell(HeatMap.Cell cell) {
    json.writeStartObject();
    json.writeNumberProperty("column", cell.column()).writeNumberProperty("row", cell.row());
    text("colour", hex(cell.colour()));
    if (cell.crossed()) {
      json.writeBooleanProperty("crossed", true);
    }
    if (!cell.number().isEmpty()) {
      text("number", cell.number());
      text("ink", hex(cell.ink()));
    }
    json.writeEndObject();
  }

  private void bars(BarChart chart) {
    text("kind", "bars");
    text("colour", hex(BarChart.FILL));
    json.writeNumberProperty("width", BarChart.WIDTH);
    json.writeBooleanProperty("uprightNames", chart.hasUprightNames());
    numbers("xRange", -chart.side(), chart.rows().size() - 1 + chart.side());
    numbers("yRange", chart.range());
    json.writeArrayPropertyStart("bars");
    for (BarChart.Bar bar : chart.bars()) {
      json.writeStartObject();
      text("name", bar.name());
      json.writeNumberProperty("height", bar.height());
      numbers("interval", bar.low(), bar.high());
      text("number", bar.number());
      json.writeNumberProperty("numberAt", bar.numberAt());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void text(String name, String text) {
    json.writeStringProperty(name, Console.printable(text));
  }

  /** Jackson puts an infinity in quotes, as a report has it. */
  private void numbers(String name, double... numbers) {
    json.writeName(name).writeArray(numbers, 0, numbers.length);
  }

  private <T> void numbers(String name, List<T> items, ToDoubleFunction<T> number) {
    json.writeArrayPropertyStart(name);
    for (T item : items) {
      json.writeNumber(number.applyAsDouble(item));
    }
    json.writeEndArray();
  }

  private static String hex(Color colour) {
    return "#" + HexFormat.of().toHexDigits(colour.getRGB()).substring(2);
  }
}
