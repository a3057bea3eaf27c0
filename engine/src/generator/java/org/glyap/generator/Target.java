package org.glyap.generator;

/** What a loop is written for. Every target does the same operations, so it gives the same bits. */
enum Target {
  SCALAR,
  /** Two doubles, whose masks C2 does not compile. */
  NARROW,
  /** Four doubles, where a product of longs is a long chain of instructions; or any floats. */
  MIDDLE,
  /** Eight doubles. */
  WIDE
}
