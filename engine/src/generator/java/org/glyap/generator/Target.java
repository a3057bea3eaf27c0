package org.glyap.generator;

import java.util.List;

/** What a loop is written for. Every target does the same operations, so it gives the same bits. */
enum Target {
  SCALAR,
  /** Two lanes, whose masks C2 does not compile. */
  NARROW,
  /** Four lanes, where a product of longs is a long chain of instructions. */
  MIDDLE,
  /** Eight lanes. */
  WIDE;

  static final List<Target> VECTORS = List.of(NARROW, MIDDLE, WIDE);
}
