package org.glyap.generator;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A method that is described once, and written for each target and format.
 *
 * @param meaning its Javadoc
 */
record Routine(String name, String meaning, Consumer<Code> description) {
  Code written(Target target, Format format) {
    Code code = new Code(target, format);
    description.accept(code);
    return code;
  }

  /** Returns the routine's parameters and result, which are alike for every target and format. */
  Code signature() {
    return written(Target.SCALAR, Format.DOUBLE);
  }

  /** The row whose format decides the loop's; none if the loop has no row, and is for doubles. */
  Optional<String> leadingRow() {
    return signature().parameters.stream()
        .filter(parameter -> parameter.type().startsWith("Row"))
        .map(parameter -> parameter.name() + (parameter.type().endsWith("[]") ? "[0]" : ""))
        .findFirst();
  }

  /** Lists one part of each parameter, such as its name, and then some more, in brackets. */
  String list(Function<Code.Parameter, String> part, String... more) {
    return Stream.concat(signature().parameters.stream().map(part), Stream.of(more))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** The declaration of a method like this one, with more parameters. */
  String head(String otherName, String... more) {
    return signature().resultType
        + " "
        + otherName
        + list(parameter -> parameter.type() + " " + parameter.name(), more);
  }

  /** The declaration of a loop. */
  String head() {
    return head(name, "int n");
  }

  /** A statement that hands a loop's own arguments on. */
  String forward(String callee) {
    String result = signature().resultType;
    return (result.equals("void") ? "" : "return (" + result + ") ")
        + callee
        + list(Code.Parameter::name, "n")
        + ";";
  }
}
