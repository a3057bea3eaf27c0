package org.glyap.generator;

/** What a loop is written for. Every target does the same operations, so it gives the same bits. */
enum Target {
  SCALAR(1),
  /** Two doubles, whose masks C2 does not compile. */
  NARROW(2),
  /** Four doubles, where a product of longs is a long chain of instructions; or any floats. */
  MIDDLE(4),
  /** Eight doubles. */
  WIDE(8);

  /** The doubles that one operation takes. */
  final int doubles;

  Target(int doubles) {
    this.doubles = doubles;
  }
}
