package org.glyap.generator;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The loops of systematic resampling in place. They see n weights as a table of 32 columns, and
 * work down each column, so they never look across lanes and give the same bits at any width.
 */
final class Combs {
  private static final int COLUMNS = 32;
  private static final int FLAGS = 3;

  /** Each turn takes two columns this far apart, since one chain of sums would wait on itself. */
  private static final int HALF = COLUMNS / 2;

  private final Code code;
  private final Row weights;

  private Combs(Code code) {
    this.code = code;
    code.writesOwnLoops = true;
    weights = code.input("weights").at(code.offset());
  }

  static List<Routine> all() {
    return List.of(
        new Routine(
            "columnSums",
            "Writes the sums of the 32 columns of n weights from the offset on; n is a multiple of"
                + " 32.",
            code -> new Combs(code).sums()),
        new Routine(
            "comb",
            "Lays the scale times each such column end to end, from a start between −½ and ½, and"
                + " counts the odd multiples of ½ that each weight covers. The flags receive a word"
                + " for each column with a bit for each row: 32 words for the counts of 0, then 32"
                + " for those above 1, and 32 for those above 2. Counts and flags are {@link"
                + " Row#bits}. There are at most 32 rows.",
            code -> new Combs(code).comb()));
  }

  private void beginColumns(int count) {
    code.line(
        "for (int column = 0; column < %s; column += %s) {"
            .formatted(count, code.isScalar() ? "1" : code.format.lanes()));
  }

  private Real weight(int half) {
    return weights.at(weights.index() + " + i + " + half).load();
  }

  private Value variable(Value.Type type, long initial) {
    String text =
        type == Value.Type.REAL
            ? code.format.literal((double) initial)
            : code.format.literal(initial);
    return code.inEveryLane(type, text);
  }

  private void sums() {
    Row out = code.output("sums");
    List<Integer> halves = List.of(0, HALF);
    beginColumns(HALF);
    List<Real> sums = halves.stream().map(half -> new Real(variable(Value.Type.REAL, 0))).toList();
    code.line("for (int i = column; i < n; i += " + COLUMNS + ") {");
    for (int k = 0; k < halves.size(); k++) {
      code.assign(sums.get(k).value(), sums.get(k).plus(weight(halves.get(k))).value());
    }
    code.line("}");
    for (int k = 0; k < halves.size(); k++) {
      out.at("column + " + halves.get(k)).store(sums.get(k));
    }
    code.line("}");
  }

  private void comb() {
    Real scale = code.number("scale");
    Row starts = code.input("starts");
    Row counts = code.output("counts");
    Row flags = code.output("flags");
    Format format = code.format;
    beginColumns(COLUMNS);
    Real position = starts.at("column").load();
    Bits passed = new Bits(variable(Value.Type.BITS, format.bits(format.rounder)));
    List<Bits> words =
        IntStream.range(0, FLAGS).mapToObj(k -> new Bits(variable(Value.Type.BITS, 0))).toList();
    // From the last row to the first, so that a row's flag ends up in the bit of its number.
    code.line("for (int i = n - %1$s + column; i >= 0; i -= %1$s) {".formatted(COLUMNS));
    code.assign(position.value(), weight(0).fma(scale, position).value());
    Bits teeth = position.plus(format.rounder).bits();
    Bits count = teeth.minus(passed);
    code.assign(passed.value(), teeth.value());
    counts.store(count);
    for (int k = 0; k < FLAGS; k++) {
      Bits negativeIfSet = k == 0 ? count.plus(-1) : count.of(k).minus(count);
      Bits word = words.get(k);
      code.assign(
          word.value(), word.plus(word).plus(negativeIfSet.shiftedDown(format.width - 1)).value());
    }
    code.line("}");
    IntStream.range(0, FLAGS).forEach(k -> flags.at("column + " + k * COLUMNS).store(words.get(k)));
    code.line("}");
  }
}
