package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * The classes that hold the loops of one format. Each format has its own, so that a JVM loads only
 * those that it uses.
 */
record LoopClasses(Format format, List<Routine> loops) {
  /** The name of the class of scalar or of vector loops. */
  static String name(Format format, boolean vector) {
    return (vector ? "Vector" : "Scalar") + format.box + "s";
  }

  Source scalars() {
    Source source =
        new Source(name(format, false), "The loops, a lane at a time.", "final class %s");
    loops.forEach(
        loop -> source.method("static " + loop.head(), loop.written(Target.SCALAR, format).loop()));
    return source;
  }

  Source vectors() {
    Source source =
        new Source(
            name(format, true),
            "Each loop spells its polynomials out: a vector that crosses a call which does not"
                + " inline is boxed. It is called through a handle that is not final.",
            "final class %s",
            "static org.glyap.internal.kernel.Lanes.*",
            "java.lang.invoke.MethodHandle",
            "jdk.incubator.vector.*");
    for (Routine loop : loops) {
      source.method("static " + loop.head(), call(loop));
      source.member(
          "private static MethodHandle %s = Handles.find(%s.class, %s, %s.class, %s);"
              .formatted(
                  loop.name(),
                  name(format, true),
                  variants(loop, source),
                  loop.signature().resultType,
                  loop.list(parameter -> parameter.type() + ".class", "int.class")
                      .replaceAll("[()]", "")));
    }
    return source;
  }

  /** The widths at which a loop may differ from the usual one. A vector has four floats or more. */
  private List<Target> otherWidths(Routine loop) {
    return loop.written(Target.MIDDLE, format).format == Format.DOUBLE
        ? List.of(Target.NARROW, Target.WIDE)
        : List.of();
  }

  private List<String> call(Routine loop) {
    List<String> body = new ArrayList<>();
    if (otherWidths(loop).contains(Target.NARROW)
        && loop.written(Target.NARROW, format).needsFourLanes) {
      body.addAll(
          List.of(
              "if (NARROW) {",
              "  " + loop.forward(name(format, false) + "." + loop.name()),
              "  return;",
              "}"));
    }
    body.addAll(
        List.of(
            "try {",
            "  " + loop.forward(loop.name() + ".invokeExact"),
            "} catch (Throwable e) {",
            "  throw Handles.failure(e);",
            "}"));
    return body;
  }

  /** Writes a loop for each width at which it differs, and returns the choice of its name. */
  private String variants(Routine loop, Source source) {
    List<String> usual = loop.written(Target.MIDDLE, format).loop();
    source.method("static " + loop.head(loop.name() + "Usual", "int n"), usual);
    String choice = "\"" + loop.name() + "Usual\"";
    for (Target target : otherWidths(loop)) {
      List<String> body = loop.written(target, format).loop();
      if (!body.equals(usual)) {
        String name = loop.name() + (target == Target.WIDE ? "Wide" : "Narrow");
        source.method("static " + loop.head(name, "int n"), body);
        choice = target + " ? \"" + name + "\" : " + choice;
      }
    }
    return choice;
  }
}
