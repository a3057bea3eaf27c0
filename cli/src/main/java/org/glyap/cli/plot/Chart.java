package org.glyap.cli.plot;

/** What a plot shows. Every choice is made here, so that Java and a client draw the same. */
public sealed interface Chart permits LineChart, HeatMap, BarChart {
  Words words();

  /** The same chart under other words. */
  Chart with(Words others);

  /** The chart as Java draws it. */
  Picture draw();
}
