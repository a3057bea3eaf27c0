package org.glyap.generator;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loops of linear algebra, with one particle in each lane. */
final class Products {
  private static final String MODERATE =
      " It tells whether every squared length is {@link Arithmetic#isModerate moderate}.";

  private Products() {}

  static List<Routine> all() {
    return List.of(
        multiply(2),
        multiply(3),
        project(2),
        project(3),
        normalise(2),
        normalise(3),
        new Routine(
            "addSquares4",
            "Adds the squares of four rows, from the first on, to the sum.",
            code -> {
              String first = code.parameter("int", "first", "0");
              List<Real> four =
                  load(code.rows(code.parameter("Row[]", "vectors", "data.inputs"), first, 4));
              Row sum = code.output("sum");
              sum.store(dot(four, four).plus(sum.load()));
            }),
        coarseLog(2),
        coarseLog(3),
        rebase(2),
        rebase(3),
        new Routine(
            "inverseRoot", "Replaces each square by 1/√square." + MODERATE, Products::inverseRoot),
        new Routine("rescale", "Writes x times the scale, from the offset on.", Products::rescale),
        new Routine(
            "multiplyFrom",
            "Writes x times the entries from the offset on.",
            code -> {
              Real entry = code.input("entries").from(code.offset()).load();
              Real x = code.input("x").load();
              code.output("out").store(entry.times(x));
            }),
        new Routine(
            "addProductFrom",
            "Adds x times the entries from the offset on to the sum.",
            code -> {
              Real entry = code.input("entries").from(code.offset()).load();
              Real x = code.input("x").load();
              Row sum = code.output("sum");
              sum.store(entry.fma(x, sum.load()));
            }),
        new Routine(
            "addBlockProduct",
            "Adds to two sums the product of a 2×4 block and four rows. The block's entries begin"
                + " at the offset, in row order.",
            Products::addBlockProduct),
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
            + "-vectors in place by their own matrices, whose entries are in row order and begin at"
            + " the offset.",
        code -> {
          List<Row> whole = code.inputs("matrix", d * d);
          String offset = code.offset();
          List<Row> matrix = whole.stream().map(entry -> entry.from(offset)).toList();
          List<Row> rows = Stream.of("x", "y", "z").limit(d).map(code::output).toList();
          List<Real> vector = load(rows);
          List<Real> image =
              IntStream.range(0, d)
                  .mapToObj(i -> dot(load(matrix.subList(i * d, (i + 1) * d)), vector))
                  .toList();
          IntStream.range(0, d).forEach(i -> rows.get(i).store(image.get(i)));
        });
  }

  private static Routine project(int d) {
    return new Routine(
        "project" + d,
        "Takes out of each "
            + d
            + "-vector its part along a unit vector, whose rows begin at the first, and writes that"
            + " part.",
        code -> {
          String first = code.parameter("int", "first", "0");
          List<Real> unit =
              load(code.rows(code.parameter("Row[]", "frame", "data.inputs"), first, d));
          List<Row> rows = code.outputs("vectors", d);
          List<Real> vector = load(rows);
          Real part = dot(unit, vector);
          code.output("parts").store(part);
          Real minusPart = part.times(-1);
          IntStream.range(0, d)
              .forEach(i -> rows.get(i).store(minusPart.fma(unit.get(i), vector.get(i))));
        });
  }

  private static void tellIfModerate(Code code, Real square) {
    code.returns(
        "boolean", Functions.isModerate(code.format, code.union(Functions.extremity(square))));
  }

  private static Real inverseRoot(Code code, Real square) {
    tellIfModerate(code, square);
    return square.of(1).over(square.sqrt());
  }

  private static void inverseRoot(Code code) {
    Row squares = code.output("squares");
    squares.store(inverseRoot(code, squares.load()));
  }

  /** Declares the rows that receive the vectors, and writes them times a scale. */
  private static Consumer<Real> scaledInto(Code code, List<Real> vector) {
    List<Row> rows = code.outputs("scaled", vector.size());
    String offset = code.offset();
    return scale ->
        IntStream.range(0, vector.size())
            .forEach(i -> rows.get(i).from(offset).store(vector.get(i).times(scale)));
  }

  private static Routine normalise(int d) {
    return new Routine(
        "normalise" + d,
        "Writes 1 over each "
            + d
            + "-vector's length, and its direction from the offset on."
            + MODERATE,
        code -> {
          List<Real> vector = load(code.inputs("vectors", d));
          Consumer<Real> store = scaledInto(code, vector);
          Real scale = inverseRoot(code, dot(vector, vector));
          store.accept(scale);
          code.output("scales").store(scale);
        });
  }

  private static Routine coarseLog(int d) {
    return new Routine(
        "coarseLog" + d,
        "Writes a constant plus a base-2 logarithm of each "
            + d
            + "-vector's squared length, which is exact at powers of two and linear between them.",
        code -> {
          List<Real> vector = load(code.inputs("vectors", d));
          code.output("logs").store(Functions.coarseLog(dot(vector, vector)));
        });
  }

  private static Routine rebase(int d) {
    return new Routine(
        "rebase" + d,
        "Writes each "
            + d
            + "-vector from the offset on, times the power of two that brings its length near 1."
            + " Writes a times the change from its earlier {@link #coarseLog"
            + d
            + "}."
            + MODERATE,
        code -> {
          List<Real> vector = load(code.inputs("vectors", d));
          Consumer<Real> store = scaledInto(code, vector);
          Real square = dot(vector, vector);
          tellIfModerate(code, square);
          store.accept(Functions.powerNearInverseRoot(square));
          Real a = code.number("a");
          Real change = Functions.coarseLog(square).minus(code.input("earlier").load());
          code.output("logs").store(change.times(a));
        });
  }

  private static void rescale(Code code) {
    Real x = code.input("x").load();
    Real scale = code.input("scale").load();
    code.output("out").from(code.offset()).store(x.times(scale));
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

  private static void addBlockProduct(Code code) {
    String entries = code.table("entries");
    String offset = code.offset();
    List<Real> terms = load(Stream.of("w", "x", "y", "z").map(code::input).toList());
    List<Row> sums = Stream.of("upper", "lower").map(code::output).toList();
    for (int row = 0; row < sums.size(); row++) {
      Real sum = sums.get(row).load();
      for (int column = 0; column < terms.size(); column++) {
        Real entry =
            code.narrowed("%s[%s + %s]".formatted(entries, offset, row * terms.size() + column));
        sum = terms.get(column).fma(entry, sum);
      }
      sums.get(row).store(sum);
    }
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
