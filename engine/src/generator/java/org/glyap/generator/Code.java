package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One method, as it is being written for one target. Its parameters are in order of declaration.
 */
final class Code {
  /**
   * A parameter.
   *
   * @param warmUp what a warm-up call passes for it
   */
  record Parameter(String type, String name, String warmUp) {}

  final Target target;

  /** The format of the lanes. */
  Format format;

  private boolean widened;

  final List<Parameter> parameters = new ArrayList<>();
  private final List<String> before = new ArrayList<>();
  private final List<List<String>> passes = new ArrayList<>(List.of(new ArrayList<>()));
  private final List<String> advances = new ArrayList<>();
  private final List<String> after = new ArrayList<>();
  private int names;
  private int inputs;
  private int outputs;
  String resultType = "void";

  /** Whether C2 cannot compile this loop for two lanes. */
  boolean needsFourLanes;

  /** Whether the lines are the whole method, and not one turn of a loop over lanes. */
  boolean writesOwnLoops;

  /** What a warm-up call passes for n. */
  String warmUpLength = "WarmUpCalls.LENGTH";

  Code(Target target, Format format) {
    this.target = target;
    this.format = format;
  }

  boolean isScalar() {
    return target == Target.SCALAR;
  }

  /** Declares a parameter, and returns its name. */
  String parameter(String type, String name, String warmUp) {
    parameters.add(new Parameter(type, name, warmUp));
    return name;
  }

  Real number(String name) {
    return narrowed(parameter("double", name, "0.5"));
  }

  /** Declares a double that is computed once before the loop, and rounded to the lanes' format. */
  Real narrowed(String expression) {
    return new Real(invariant(Value.Type.REAL, format.narrowed(expression)));
  }

  /** Reads a double from a table, in scalar code, and rounds it to the lanes' format. */
  Real lookUp(String element) {
    return new Real(define(Value.Type.REAL, format.narrowed(element), false));
  }

  String word(String name) {
    return parameter("long", name, "round");
  }

  String offset() {
    return parameter("int", "offset", "0");
  }

  /** Declares a parameter that is a short array of doubles, whatever the format. */
  String table(String name) {
    return parameter("double[]", name, "data.table");
  }

  Row input(String name) {
    String warmUp = widened ? "data.doubles[0]" : "data.inputs[" + inputs++ + "]";
    return row(parameter("Row", name, warmUp), name, format);
  }

  /** An input of the caller's format, in a loop whose lanes and other rows are doubles. */
  Row widenedInput(String name) {
    Row row = input(name);
    format = Format.DOUBLE;
    widened = true;
    return row;
  }

  Row output(String name) {
    String rows = widened ? "data.doubles" : "data.outputs";
    String warmUp = "%1$s[%1$s.length - %2$s]".formatted(rows, ++outputs);
    return row(parameter("Row", name, warmUp), name, format);
  }

  Row words(String name) {
    return new Row(
        this, Value.Type.BITS, Format.DOUBLE, parameter("long[]", name, "data.longs"), "i");
  }

  Row ints(String name) {
    return new Row(
        this, Value.Type.BITS, Format.SINGLE, parameter("int[]", name, "data.ints"), "i");
  }

  Row floats(String name) {
    String warmUp = "data.floats[" + outputs++ + "]";
    return new Row(this, Value.Type.REAL, Format.SINGLE, parameter("float[]", name, warmUp), "i");
  }

  /** Declares an int that is the same in every lane. */
  Bits integer(String name) {
    return new Bits(new Value(this, Value.Type.BITS, parameter("int", name, "round"), false));
  }

  List<Row> inputs(String name, int count) {
    return rows(parameter("Row[]", name, "data.inputs"), "0", count);
  }

  List<Row> outputs(String name, int count) {
    return rows(parameter("Row[]", name, "data.outputs"), "0", count);
  }

  /** Some of the rows of a parameter that is declared already. */
  List<Row> rows(String name, String first, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> row("%s[%s + %s]".formatted(name, first, k), name + k, format))
        .toList();
  }

  private Row row(String source, String name, Format stored) {
    before.add(
        "%s[] %sLanes = %s.%s;"
            .formatted(stored.scalar(Value.Type.REAL), name, source, stored.field()));
    return new Row(this, Value.Type.REAL, stored, name + "Lanes", "i");
  }

  void line(String statement) {
    passes.get(passes.size() - 1).add(statement);
  }

  private String declare(List<String> place, Value.Type type, String text, boolean vector) {
    String name = "v" + names++;
    place.add(
        "%s %s = %s;".formatted(vector ? format.vector(type) : format.scalar(type), name, text));
    return name;
  }

  Value define(Value.Type type, String text, boolean vector) {
    return new Value(
        this, type, declare(passes.get(passes.size() - 1), type, text, vector), vector);
  }

  /** Defines a variable that holds this number in every lane. */
  Value inEveryLane(Value.Type type, String number) {
    return define(
        type, isScalar() ? number : format.factory(type, "broadcast", number), !isScalar());
  }

  /** Writes a statement that gives a variable a new value. */
  void assign(Value variable, Value value) {
    line(variable.text() + " = " + value.text() + ";");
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
    needsFourLanes = true;
    String base =
        otherwise.vector()
            ? otherwise.text()
            : format.factory(Value.Type.REAL, "broadcast", otherwise.text());
    return define(then.type(), "%s.blend(%s, %s)".formatted(base, then.text(), truth.text()), true);
  }

  /** Returns a counter that is start + i·increment in lane i. */
  Bits counter(String start, String increment) {
    boolean vector = !isScalar();
    String step = invariant(Value.Type.BITS, increment).text();
    String ramp =
        format.factory(Value.Type.BITS, "fromArray", format.either("RAMP", "INT_RAMP") + ", 0");
    String first = vector ? "%s.mul(%s).add(%s)".formatted(ramp, step, start) : start;
    String name = declare(before, Value.Type.BITS, first, vector);
    String stride =
        vector
            ? declare(
                before,
                Value.Type.BITS,
                format.factory(Value.Type.BITS, "broadcast", step + " * " + format.lanes()),
                true)
            : step;
    advances.add((vector ? "%1$s = %1$s.add(%2$s);" : "%s += %s;").formatted(name, stride));
    return new Bits(new Value(this, Value.Type.BITS, name, vector));
  }

  /**
   * Ends a pass and begins another, through this array, unless the target multiplies longs in one
   * instruction. Two long chains in a loop leave too few of its turns in flight.
   */
  Bits betweenProducts(Bits bits, Row through) {
    return isScalar() || target == Target.WIDE ? bits : nextPass(bits, through);
  }

  /** Ends a pass and begins another, through this array. */
  Bits nextPass(Bits bits, Row through) {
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
        declare(
            before,
            Value.Type.BITS,
            isScalar() ? "0" : format.factory(Value.Type.BITS, "broadcast", "0"),
            !isScalar());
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
    if (writesOwnLoops) {
      return straight();
    }
    endPass();
    List<String> lines = new ArrayList<>(before);
    for (List<String> pass : passes) {
      lines.add(
          "for (int i = 0; i < n; " + (isScalar() ? "i++" : "i += " + format.lanes()) + ") {");
      pass.forEach(line -> lines.add("  " + line));
      lines.add("}");
    }
    lines.addAll(after);
    return lines;
  }

  /** The statements of a function of one number. */
  List<String> straight() {
    return Stream.of(before, passes.get(0), after).flatMap(List::stream).toList();
  }
}
