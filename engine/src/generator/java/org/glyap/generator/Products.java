package org.glyap.generator;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loops of linear algebra, with one particle in each lane. */
final class Products {
  private static final String MODERATE =
      " It tells whether every square is {@link Arithmetic#isModerate moderate}.";

  private Products() {}

  static List<Routine> all() {
    return List.of(
        multiply(2),
        multiply(3),
        normalise(2),
        normalise(3),
        new Routine(
            "inverseRoot",
            "Writes 1/√square from the offset on." + MODERATE,
            Products::inverseRoot),
        new Routine(
            "rescale",
            "Writes x times the scale. The scale and the output begin at the offset.",
            Products::rescale),
        select(1),
        select(3),
        select(7),
        new Routine(
            "addSelected",
            "Adds x and y to the sum, each times its own entry of the one of four matrices that the"
                + " key selects. The entries are four for x, then four for y.",
            Products::addSelected));
  }

  static Real dot(List<Real> left, List<Real> right) {
    Real sum = left.get(0).times(right.get(0));
    for (int k = 1; k < left.size(); k++) {
      sum = left.get(k).fma(right.get(k), sum);
    }
    return sum;
  }

  static List<Real> load(List<Row> rows) {
    return rows.stream().map(Row::load).toList();
  }

  private static Routine multiply(int d) {
    return new Routine(
        "multiply" + d,
        "Multiplies "
            + d
            + "-vectors in place by their own matrices, whose entries are in row order.",
        code -> {
          List<Row> matrix = code.inputs("matrix", d * d);
          List<Row> rows = Stream.of("x", "y", "z").limit(d).map(code::output).toList();
          List<Real> vector = load(rows);
          List<Real> image =
              IntStream.range(0, d)
                  .mapToObj(i -> dot(load(matrix.subList(i * d, (i + 1) * d)), vector))
                  .toList();
          IntStream.range(0, d).forEach(i -> rows.get(i).store(image.get(i)));
        });
  }

  private static Real inverseRoot(Code code, Real square) {
    code.returns(
        "boolean", Functions.isModerate(code.format, code.union(Functions.extremity(square))));
    return square.of(1).over(square.sqrt());
  }

  private static void inverseRoot(Code code) {
    Real scale = inverseRoot(code, code.input("squares").load());
    code.output("out").from(code.offset()).store(scale);
  }

  private static Routine normalise(int d) {
    return new Routine(
        "normalise" + d,
        "Writes each "
            + d
            + "-vector's squared length, and its direction from the offset on."
            + MODERATE,
        code -> {
          List<Real> vector = load(code.inputs("vectors", d));
          List<Row> unit = code.outputs("unit", d);
          String offset = code.offset();
          Real square = dot(vector, vector);
          Real scale = inverseRoot(code, square);
          IntStream.range(0, d)
              .forEach(i -> unit.get(i).from(offset).store(vector.get(i).times(scale)));
          code.output("squares").store(square);
        });
  }

  private static void rescale(Code code) {
    Real x = code.input("x").load();
    Row scale = code.input("scale");
    Row out = code.output("out");
    String offset = code.offset();
    out.from(offset).store(x.times(scale.from(offset).load()));
  }

  private static Routine select(int cuts) {
    return new Routine(
        "select" + (cuts + 1),
        "{@link Kernel#select}, among at most " + (cuts + 1) + " values.",
        code -> {
          Choice choice = new Choice(code, code.input("keys").load(), cuts);
          Real chosen = choice.of(code.table("table"), code.offset());
          code.output("out").store(chosen);
        });
  }

  private static void addSelected(Code code) {
    Choice choice = new Choice(code, code.input("keys").load(), 3);
    String entries = code.table("entries");
    Real x = code.input("x").load();
    Real y = code.input("y").load();
    Row sum = code.output("sum");
    sum.store(choice.of(entries, "4").fma(y, choice.of(entries, "0").fma(x, sum.load())));
  }
}
