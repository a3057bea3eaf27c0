package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.linear.Wide;

/** Finds a box that a state never leaves, by interval arithmetic. Its sides may be infinite. */
final class InvariantRanges {
  /** A side that still grows after this many doublings is taken to be infinite. */
  private static final int DOUBLINGS = 16;

  private static final int NARROWINGS = 64;

  private InvariantRanges() {}

  /**
   * Returns a range for each input, such that a step maps the state's ranges into themselves.
   *
   * @param nexts the node of each variable's next value
   * @param inputs the input of each variable
   * @param given the range of each input that is drawn, and for each variable one that it was seen
   *     in
   */
  static List<Range> of(Graph graph, int[] nexts, int[] inputs, List<Range> given) {
    Graph.Extract step = graph.extract(nexts);
    List<Range> box = new ArrayList<>(given);
    boolean grew = true;
    for (int round = 0; grew; round++) {
      List<Range> images = images(step, box);
      grew = false;
      for (int k = 0; k < inputs.length; k++) {
        Range wider = widened(box.get(inputs[k]), images.get(k), round >= DOUBLINGS);
        grew |= !wider.equals(box.get(inputs[k]));
        box.set(inputs[k], wider);
      }
    }
    for (int round = 0; round < NARROWINGS; round++) {
      List<Range> images = images(step, box);
      for (int k = 0; k < inputs.length; k++) {
        box.set(inputs[k], images.get(k).with(given.get(inputs[k])));
      }
    }
    return box;
  }

  private static List<Range> images(Graph.Extract step, List<Range> box) {
    List<Range> all =
        Range.ofNodes(step.graph(), Arrays.stream(step.inputs()).mapToObj(box::get).toList());
    return Arrays.stream(step.nodes()).mapToObj(all::get).toList();
  }

  private static Range widened(Range range, Range image, boolean giveUp) {
    Wide width = giveUp ? Wide.INFINITY : range.with(image).high().minus(range.with(image).low());
    return new Range(
        side(range.low().negate(), image.low().negate(), width).negate(),
        side(range.high(), image.high(), width));
  }

  /** Widens an upper end to hold an image. It stops at 0 first, as many variables keep a sign. */
  private static Wide side(Wide end, Wide image, Wide width) {
    return !end.isBelow(image) ? end : image.sign() <= 0 ? Wide.ZERO : image.plus(width);
  }
}
