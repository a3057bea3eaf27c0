package org.glyap.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.track.Timeline;
import org.glyap.cli.output.Console;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.plot.Series;
import org.jfree.chart.annotations.XYDrawableAnnotation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/**
 * What the report shows of a timeline: a chart with its change points, and their commits.
 *
 * @param name of the chart's file
 * @param text says where the scores come from
 */
record TimelineSections(Timeline timeline, String name, String text) {
  /** As many as there are colours. */
  private static final int MOST_CURVES = 8;

  private static final double RING = 16;

  List<Section> all() {
    if (timeline.names().isEmpty()) {
      return List.of();
    }
    List<Timeline.ChangePoint> changes = timeline.changePoints();
    List<String> drawn = drawn(changes);
    return List.of(
        new Section(
            "Change points",
            text
                + (changes.isEmpty()
                    ? " No benchmark has a change point."
                    : " A ring marks a change point: the first timed commit at a new level."),
            drawn.isEmpty() ? Map.of() : Map.of(name, chart(drawn, changes)),
            timeline.changeTable(),
            false),
        new Section("The commits", "Oldest first.", Map.of(), commitTable(), true),
        new Section(
            "Each commit's scores", "Smaller is better.", Map.of(), timeline.scoreTable(), true));
  }

  /** The benchmarks that changed come first. */
  private List<String> drawn(List<Timeline.ChangePoint> changes) {
    List<String> changed =
        changes.stream().map(changePoint -> changePoint.change().name()).toList();
    return Stream.concat(changed.stream(), timeline.names().stream())
        .distinct()
        .filter(
            each ->
                timeline.places(each).size() >= Section.FEWEST_POINTS
                    && !timeline
                        .at(each, timeline.commits().size() - 1)
                        .unit()
                        .equals(Case.Unit.BYTES.symbol()))
        .limit(MOST_CURVES)
        .toList();
  }

  private Picture chart(List<String> drawn, List<Timeline.ChangePoint> changes) {
    List<Series> curves =
        drawn.stream()
            .map(
                each ->
                    new Series(
                        each.replaceFirst("^step/", ""),
                        Series.Style.LINE_AND_MARKS,
                        timeline.places(each).stream().map(place -> point(each, place)).toList()))
            .toList();
    return new LineChart("commit", "time over the last commit's", curves)
        .draw()
        .marked(plot -> mark(plot, drawn, changes));
  }

  private Series.Point point(String benchmark, int place) {
    Measurement found = timeline.at(benchmark, place);
    double last = timeline.at(benchmark, timeline.commits().size() - 1).score();
    return Series.Point.exact(place, found.score() / last);
  }

  private void mark(XYPlot plot, List<String> drawn, List<Timeline.ChangePoint> changes) {
    SymbolAxis commits =
        new SymbolAxis(
            null,
            timeline.commits().stream()
                .map(commit -> Console.printable(commit.label()))
                .toArray(String[]::new));
    Picture.style(commits);
    commits.setGridBandsVisible(false);
    commits.setVerticalTickLabels(true);
    commits.setTickLabelInsets(new RectangleInsets(4, 1, 4, 1));
    commits.setRange(-0.5, timeline.commits().size() - 0.5);
    plot.setDomainAxis(commits);
    for (Timeline.ChangePoint changePoint : changes) {
      if (drawn.contains(changePoint.change().name())) {
        Series.Point at =
            point(changePoint.change().name(), timeline.commits().indexOf(changePoint.firstNew()));
        plot.addAnnotation(
            new XYDrawableAnnotation(
                at.x(),
                at.y(),
                RING,
                RING,
                (graphics, area) -> {
                  graphics.setPaint(Color.BLACK);
                  graphics.setStroke(new BasicStroke(1.2f));
                  graphics.draw(new Ellipse2D.Double(area.getX(), area.getY(), RING, RING));
                }));
      }
    }
  }

  private List<List<String>> commitTable() {
    return Stream.concat(
            Stream.of(List.of("commit", "date", "subject")),
            timeline.commits().stream()
                .map(commit -> List.of(commit.label(), commit.date(), commit.subject())))
        .toList();
  }
}
