package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One method, as it is being written for one target. Parameters come in the order of asking. */
final class Code {
  /**
   * A parameter.
   *
   * @param drill what a drill passes for it
   */
  record Parameter(String type, String name, String drill) {}

  final Target target;
  final List<Parameter> parameters = new ArrayList<>();
  private final List<String> before = new ArrayList<>();
  private final List<List<String>> passes = new ArrayList<>(List.of(new ArrayList<>()));
  private final List<String> advances = new ArrayList<>();
  private final List<String> after = new ArrayList<>();
  private int names;
  private int inputs;
  private int outputs;
  String resultType = "void";
  boolean masked;

  Code(Target target) {
    this.target = target;
  }

  boolean isScalar() {
    return target == Target.SCALAR;
  }

  /** Declares a parameter, and returns its name. */
  String parameter(String type, String name, String drill) {
    parameters.add(new Parameter(type, name, drill));
    return name;
  }

  Real number(String name) {
    return new Real(new Value(this, Value.Type.REAL, parameter("double", name, "0.5"), false));
  }

  String word(String name) {
    return parameter("long", name, "round");
  }

  String offset() {
    return parameter("int", "offset", "0");
  }

  Row input(String name) {
    return new Row(
        this, Value.Type.REAL, parameter("double[]", name, "data.inputs[" + inputs++ + "]"), "i");
  }

  Row output(String name) {
    String drill = "data.outputs[data.outputs.length - " + ++outputs + "]";
    return new Row(this, Value.Type.REAL, parameter("double[]", name, drill), "i");
  }

  Row words(String name) {
    return new Row(this, Value.Type.BITS, parameter("long[]", name, "data.longs"), "i");
  }

  List<Row> inputs(String name, int count) {
    return rows(parameter("double[][]", name, "data.inputs"), count);
  }

  List<Row> outputs(String name, int count) {
    return rows(parameter("double[][]", name, "data.outputs"), count);
  }

  private List<Row> rows(String name, int count) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      before.add("double[] %s%s = %s[%s];".formatted(name, k, name, k));
      rows.add(new Row(this, Value.Type.REAL, name + k, "i"));
    }
    return rows;
  }

  void line(String statement) {
    passes.get(passes.size() - 1).add(statement);
  }

  private String declare(List<String> place, Value.Type type, String text, boolean vector) {
    String name = "v" + names++;
    place.add("%s %s = %s;".formatted(vector ? type.vector : type.scalar, name, text));
    return name;
  }

  Value define(Value.Type type, String text, boolean vector) {
    return new Value(
        this, type, declare(passes.get(passes.size() - 1), type, text, vector), vector);
  }

  /** A value that is found once, before the loop. */
  Value invariant(Value.Type type, String text) {
    return new Value(this, type, declare(before, type, text, false), false);
  }

  Value choose(Value truth, Value then, Value otherwise) {
    if (isScalar()) {
      return define(
          then.type(),
          "%s ? %s : %s".formatted(truth.text(), then.text(), otherwise.text()),
          false);
    }
    masked = true;
    String base =
        otherwise.vector()
            ? otherwise.text()
            : "DoubleVector.broadcast(DOUBLES, " + otherwise.text() + ")";
    return define(then.type(), "%s.blend(%s, %s)".formatted(base, then.text(), truth.text()), true);
  }

  /** The start, plus the step for each lane before this one. */
  Bits counter(String start, String step) {
    boolean vector = !isScalar();
    String first =
        vector
            ? "LongVector.fromArray(LONGS, RAMP, 0).mul(%s).add(%s)".formatted(step, start)
            : start;
    String name = declare(before, Value.Type.BITS, first, vector);
    String stride =
        vector
            ? declare(
                before, Value.Type.BITS, "LongVector.broadcast(LONGS, " + step + " * LANES)", true)
            : step;
    advances.add((vector ? "%1$s = %1$s.add(%2$s);" : "%s += %s;").formatted(name, stride));
    return new Bits(new Value(this, Value.Type.BITS, name, vector));
  }

  /**
   * Ends a pass and begins another, through this array, unless the target multiplies longs in one
   * instruction. Two long chains in a loop leave too few of its turns in flight.
   */
  Bits betweenProducts(Bits bits, Row through) {
    if (isScalar() || target == Target.WIDE) {
      return bits;
    }
    through.store(bits);
    endPass();
    passes.add(new ArrayList<>());
    return through.loadBits();
  }

  private void endPass() {
    advances.forEach(this::line);
    advances.clear();
  }

  /** The sum over all lanes, for use after the loop. Integers add up alike at any width. */
  String sum(Bits bits) {
    return reduce(bits, "+", "ADD");
  }

  /** The bits that are set in any lane, for use after the loop. */
  String union(Bits bits) {
    return reduce(bits, "|", "OR");
  }

  private String reduce(Bits bits, String operator, String name) {
    String total =
        declare(before, Value.Type.BITS, isScalar() ? "0" : "LongVector.zero(LONGS)", !isScalar());
    String term = bits.value().text();
    line(
        isScalar()
            ? "%s %s= %s;".formatted(total, operator, term)
            : "%s = %s.lanewise(VectorOperators.%s, %s);".formatted(total, total, name, term));
    return isScalar() ? total : total + ".reduceLanes(VectorOperators." + name + ")";
  }

  void afterLoop(String statement) {
    after.add(statement);
  }

  void returns(String type, String expression) {
    resultType = type;
    after.add("return " + expression + ";");
  }

  /** The statements of a loop over n lanes. */
  List<String> loop() {
    endPass();
    List<String> lines = new ArrayList<>(before);
    for (List<String> pass : passes) {
      lines.add("for (int i = 0; i < n; " + (isScalar() ? "i++" : "i += LANES") + ") {");
      pass.forEach(line -> lines.add("  " + line));
      lines.add("}");
    }
    lines.addAll(after);
    return lines;
  }

  /** The statements of a function of one number. */
  List<String> straight() {
    return Stream.concat(passes.get(0).stream(), after.stream()).toList();
  }
}
