package org.glyap.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes each class of the kernel that has a method for every loop. */
public final class Generator {
  private static final List<Routine> LOOPS =
      Stream.of(Maps.arithmetic(), Maps.functions(), Products.all(), Sampling.all())
          .flatMap(List::stream)
          .toList();

  private Generator() {}

  /** Takes the folder for the sources. */
  public static void main(String[] args) throws IOException {
    Source vectors =
        new Source(
            "VectorLoops",
            "Each loop spells its polynomials out: a vector that crosses a call which does not"
                + " inline is boxed.",
            "final class %s",
            "static org.glyap.internal.kernel.Lanes.*",
            "jdk.incubator.vector.*");
    for (Source source :
        List.of(declarations(), scalars(), handles(vectors), vectors, warming(), elementary())) {
      source.write(Path.of(args[0]));
    }
  }

  private static String list(
      Routine routine, Function<Code.Parameter, String> part, String... more) {
    return Stream.concat(
            routine.written(Target.SCALAR).parameters.stream().map(part), Stream.of(more))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String result(Routine routine) {
    return routine.written(Target.SCALAR).resultType;
  }

  private static String head(Routine routine, String name, String... more) {
    return result(routine) + " " + name + list(routine, own -> own.type() + " " + own.name(), more);
  }

  private static String head(Routine loop) {
    return head(loop, loop.name(), "int n");
  }

  /** A statement that hands a loop's own arguments on. */
  private static String forward(Routine loop, String callee) {
    String returning = result(loop).equals("void") ? "" : "return (" + result(loop) + ") ";
    return returning + callee + list(loop, Code.Parameter::name, "n") + ";";
  }

  private static Source declarations() {
    Source source =
        new Source(
            "Loops",
            "The loops over n lanes. An output may be one of the inputs.",
            "public interface %s");
    for (Routine loop : LOOPS) {
      source.member("/** " + loop.meaning() + " */");
      source.member(head(loop) + ";\n");
    }
    return source;
  }

  private static Source scalars() {
    Source source =
        new Source(
            "ScalarLoops", "The loops, a lane at a time.", "abstract class %s implements Loops");
    LOOPS.forEach(
        loop ->
            source.method(
                "@Override public final " + head(loop), loop.written(Target.SCALAR).loop()));
    return source;
  }

  private static Source handles(Source vectors) {
    Source source =
        new Source(
            "SimdLoops",
            "Calls each vector loop through its handle.",
            "abstract class %s implements Loops",
            "java.lang.invoke.MethodHandle");
    for (Routine loop : LOOPS) {
      List<String> body = new ArrayList<>();
      if (loop.written(Target.NARROW).masked) {
        body.addAll(
            List.of(
                "if (Lanes.NARROW) {",
                "  " + forward(loop, "Kernels.SCALAR." + loop.name()),
                "  return;",
                "}"));
      }
      body.addAll(
          List.of(
              "try {",
              "  " + forward(loop, loop.name() + ".invokeExact"),
              "} catch (Throwable e) {",
              "  throw Handles.failure(e);",
              "}"));
      source.method("@Override public final " + head(loop), body);
      source.member(
          "private final MethodHandle %s = Handles.find(VectorLoops.class, %s, %s.class, %s);"
              .formatted(
                  loop.name(),
                  variants(loop, vectors),
                  result(loop),
                  list(loop, own -> own.type() + ".class", "int.class").replaceAll("[()]", "")));
    }
    return source;
  }

  /** Writes a loop for each width at which it differs, and returns the choice of its name. */
  private static String variants(Routine loop, Source vectors) {
    List<String> usual = loop.written(Target.MIDDLE).loop();
    String choice = "\"" + loop.name() + "\"";
    for (Target target : Target.VECTORS) {
      List<String> body = loop.written(target).loop();
      if (target == Target.MIDDLE) {
        vectors.method("static " + head(loop), body);
      } else if (!body.equals(usual)) {
        String name = loop.name() + (target == Target.WIDE ? "Wide" : "Narrow");
        vectors.method("static " + head(loop, name, "int n"), body);
        choice = "Lanes." + target + " ? \"" + name + "\" : " + choice;
      }
    }
    return choice;
  }

  private static Source warming() {
    Source source =
        new Source(
            "WarmingLoops",
            "Numbers the loops, and hands each to a twin.",
            "abstract class %s implements Loops");
    source.member("static final int COUNT = " + LOOPS.size() + ";\n");
    source.member("abstract Kernel twin(int loop, int n);");
    List<String> drills = new ArrayList<>(List.of("switch (loop) {"));
    for (int number = 0; number < LOOPS.size(); number++) {
      Routine loop = LOOPS.get(number);
      source.method(
          "@Override public final " + head(loop),
          List.of(forward(loop, "twin(" + number + ", n)." + loop.name())));
      drills.add(
          "  case "
              + number
              + " -> kernel."
              + loop.name()
              + list(loop, Code.Parameter::drill, "Drills.LENGTH")
              + ";");
    }
    drills.addAll(
        List.of("  default -> throw new IllegalStateException(\"no loop \" + loop);", "}"));
    source.method("static void drill(Kernel kernel, int loop, Drills data, int round)", drills);
    return source;
  }

  private static Source elementary() {
    Source source =
        new Source(
            "Elementary",
            "Functions of one number, with exactly the operations of the loops. Their bits depend"
                + " on neither the CPU nor the JIT tier.",
            "public final class %s");
    source.member("/** log 2. */");
    source.member("public static final double LN2 = " + Functions.LN2 + ";\n");
    source.member("private Elementary() {}");
    for (Routine function : Scalars.all()) {
      source.method(
          "/** " + function.meaning() + " */\n  public static " + head(function, function.name()),
          function.written(Target.SCALAR).straight());
    }
    return source;
  }
}
