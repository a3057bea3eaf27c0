package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The loops of a matrix and a batch of vectors that each lie in one piece. The lanes run along a
 * vector. The vectors of a batch are a constant apart, so that one index serves them all. With an
 * index for each, the compiler runs out of registers, and the product takes twice as long.
 */
final class Batches {
  /** The columns of a panel. */
  private static final int WIDTH = 8;

  /**
   * With the terms and a factor, two sums for each of so many vectors fill the registers of AVX2.
   * VectorBatch leaves room for the same number.
   */
  private static final int TOGETHER = 6;

  private static final String PITCH = "VectorBatch.PITCH";

  private final Code code;

  private Batches(Code code) {
    this.code = code;
    code.writesOwnLoops = true;
    code.warmUpLength = TOGETHER + " - round % 2";
  }

  static List<Routine> all() {
    return List.of(
        new Routine(
            "batchGather",
            "Copies n vectors of a pool into a batch. Their starts are listed from {@code from}"
                + " on.",
            code -> new Batches(code).gather()),
        new Routine(
            "batchProduct",
            "Multiplies a batch of n vectors by a matrix, whose transpose lies in panels. It runs"
                + " on to a multiple of six vectors.",
            code -> new Batches(code).product()),
        new Routine(
            "batchScale",
            "Copies a batch of n vectors into a pool, each times its lane's factor. Their lanes are"
                + " listed from {@code from} on. The squares of a copy's components are summed in"
                + " eight parts.",
            code -> new Batches(code).scale()));
  }

  private Row array(String name, String warmUp) {
    code.parameter("double[]", name, warmUp);
    return new Row(code, Value.Type.REAL, Format.DOUBLE, name, "0");
  }

  private void gather() {
    Row pool = array("pool", "data.out");
    code.parameter("int[]", "starts", "data.rows");
    code.parameter("int", "from", "0");
    code.parameter("int", "columns", "24");
    Row vectors = array("vectors", "data.batch");
    code.line("for (int vector = 0; vector < n; vector++) {");
    code.line("int start = starts[from + vector];");
    alongVector();
    for (int within = 0; within < WIDTH; within += code.target.doubles) {
      vectors
          .at("vector * %s + column + %s".formatted(PITCH, within))
          .store(pool.at("start + column + " + within).load());
    }
    code.line("}");
    code.line("}");
  }

  /** Where one register holds a whole row of a panel, two panels go together. */
  private void product() {
    Row panels = array("panels", "data.panel");
    code.parameter("int", "depth", "12");
    code.parameter("int", "columns", "24");
    code.parameter("double[]", "vectors", "data.batch");
    Row images = array("images", "data.batch");
    code.line("int column = 0;");
    if (code.target.doubles == WIDTH) {
      overColumns(panels, images, 2 * WIDTH);
    }
    overColumns(panels, images, code.isScalar() ? 2 : Math.min(WIDTH, 2 * code.target.doubles));
  }

  private void overColumns(Row panels, Row images, int width) {
    int lanes = code.target.doubles;
    int parts = width / lanes;
    code.line("for (; column + %1$s <= columns; column += %1$s) {".formatted(width));
    code.line("int panel = (column & -%1$s) * depth + column %% %1$s;".formatted(WIDTH));
    code.line(
        "for (int first = 0; first < n * %1$s; first += %2$s * %1$s) {".formatted(PITCH, TOGETHER));
    List<List<Real>> sums = new ArrayList<>();
    for (int r = 0; r < TOGETHER; r++) {
      sums.add(zeros(parts));
    }
    code.line("for (int p = 0; p < depth; p++) {");
    List<Real> terms =
        IntStream.range(0, parts)
            .map(part -> part * lanes)
            .mapToObj(
                within ->
                    panels
                        .at(
                            "panel + %s * depth + %s * p + %s"
                                .formatted(within - within % WIDTH, WIDTH, within % WIDTH))
                        .load())
            .toList();
    for (int r = 0; r < TOGETHER; r++) {
      Real component = everywhere("vectors[first + p + %s * %s]".formatted(r, PITCH));
      for (int part = 0; part < parts; part++) {
        Real sum = sums.get(r).get(part);
        code.assign(sum.value(), component.fma(terms.get(part), sum).value());
      }
    }
    code.line("}");
    for (int r = 0; r < TOGETHER; r++) {
      for (int part = 0; part < parts; part++) {
        images
            .at("first + column + (%s * %s + %s)".formatted(r, PITCH, part * lanes))
            .store(sums.get(r).get(part));
      }
    }
    code.line("}");
    code.line("}");
  }

  private void scale() {
    Row images = array("images", "data.batch");
    code.parameter("int", "columns", "24");
    code.parameter("double[]", "factors", "data.panel");
    Row pool = array("pool", "data.out");
    code.parameter("int", "poolAt", "0");

    Row squares = array("squares", "data.out");
    code.parameter("int[]", "lanes", "data.rows");
    code.parameter("int", "from", "0");
    int lanes = code.target.doubles;
    code.line("for (int vector = 0; vector < n; vector++) {");
    code.line("int lane = lanes[from + vector];");
    Real factor = everywhere("factors[lane]");
    List<Real> sums = zeros(WIDTH / lanes);
    alongVector();
    for (int part = 0; part < sums.size(); part++) {
      Real scaled =
          images
              .at("vector * %s + column + %s".formatted(PITCH, part * lanes))
              .load()
              .times(factor);
      pool.at("poolAt + lane * columns + column + " + part * lanes).store(scaled);
      code.assign(sums.get(part).value(), scaled.fma(scaled, sums.get(part)).value());
    }
    code.line("}");
    for (int part = 0; part < sums.size(); part++) {
      squares.at("%s * lane + %s".formatted(WIDTH, part * lanes)).store(sums.get(part));
    }
    code.line("}");
  }

  /**
   * Opens a loop over the panels of one vector. The compiler splits a loop in three if it knows its
   * step, and for a short vector that costs more than the work. So the step only seems to vary.
   */
  private void alongVector() {
    code.line(
        "for (int column = 0; column < columns; column += " + WIDTH + " + (columns >>> 31)) {");
  }

  private List<Real> zeros(int count) {
    return IntStream.range(0, count)
        .mapToObj(part -> everywhere(code.isScalar() ? "0" : "0.0"))
        .toList();
  }

  private Real everywhere(String number) {
    return new Real(code.inEveryLane(Value.Type.REAL, number));
  }
}
