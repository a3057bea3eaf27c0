package org.glyap.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes each class of the kernel that has a method for every loop. */
public final class Generator {
  private static final List<Routine> LOOPS =
      Stream.of(
              Maps.arithmetic(),
              Maps.functions(),
              Products.all(),
              FrameLosses.all(),
              Panels.all(),
              Batches.all(),
              Sampling.all(),
              AliasGroups.all(),
              Combs.all())
          .flatMap(List::stream)
          .toList();

  private Generator() {}

  /** Writes the sources into the folder that the first argument names. */
  public static void main(String[] args) throws IOException {
    List<Source> sources =
        new ArrayList<>(
            List.of(
                declarations(),
                dispatch(false),
                dispatch(true),
                indexed(),
                warming(),
                elementary()));
    for (Format format : Format.values()) {
      List<Routine> routines =
          LOOPS.stream()
              .filter(loop -> format == Format.DOUBLE || loop.leadingRow().isPresent())
              .toList();
      sources.add(
          new LoopClasses(format, Stream.concat(routines.stream(), Indexed.all().stream()).toList())
              .scalars());
      sources.add(new LoopClasses(format, routines).vectors());
    }
    for (Source source : sources) {
      source.write(Path.of(args[0]));
    }
  }

  private static Source declarations() {
    Source source =
        new Source(
            "Loops",
            "The loops over n lanes, in the arithmetic of their rows. An output may be one of the"
                + " inputs.",
            "public interface %s");
    for (Routine loop : LOOPS) {
      source.member("/** " + loop.meaning() + " */");
      source.member(loop.head() + ";\n");
    }
    return source;
  }

  /** The statements that hand a loop to the class of its rows' format. */
  private static List<String> byFormat(Routine loop, boolean vector) {
    String doubles = loop.forward(LoopClasses.name(Format.DOUBLE, vector) + "." + loop.name());
    String floats = loop.forward(LoopClasses.name(Format.SINGLE, vector) + "." + loop.name());
    return loop.leadingRow()
        .map(
            row ->
                List.of(
                    "if (" + row + ".isSingle()) {",
                    "  " + floats,
                    "} else {",
                    "  " + doubles,
                    "}"))
        .orElse(List.of(doubles));
  }

  private static Source dispatch(boolean vector) {
    Source source =
        new Source(
            vector ? "SimdLoops" : "ScalarLoops",
            "Hands each loop to the class of its format.",
            "abstract class %s implements Loops");
    LOOPS.forEach(
        loop -> source.method("@Override public final " + loop.head(), byFormat(loop, vector)));
    return source;
  }

  private static Source indexed() {
    Source source =
        new Source(
            "IndexedLoops",
            "Hands each loop that reads by index to the class of its format.",
            "final class %s");
    Indexed.all().forEach(loop -> source.method("static " + loop.head(), byFormat(loop, false)));
    return source;
  }

  private static Source warming() {
    Source source =
        new Source(
            "WarmingLoops",
            "Numbers the loops, and hands each to its scalar or its vector form.",
            "abstract class %s implements Loops");
    source.member("static final int COUNT = " + LOOPS.size() + ";\n");
    source.member("abstract Kernel kernelFor(int loop, boolean single, int n);");
    List<String> warmUps = new ArrayList<>(List.of("switch (loop) {"));
    for (int number = 0; number < LOOPS.size(); number++) {
      Routine loop = LOOPS.get(number);
      String single = loop.leadingRow().map(row -> row + ".isSingle()").orElse("false");
      source.method(
          "@Override public final " + loop.head(),
          List.of(loop.forward("kernelFor(%s, %s, n).%s".formatted(number, single, loop.name()))));
      warmUps.add(
          "  case %s -> kernel.%s%s;"
              .formatted(
                  number,
                  loop.name(),
                  loop.list(Code.Parameter::warmUp, loop.signature().warmUpLength)));
    }
    warmUps.addAll(
        List.of("  default -> throw new IllegalStateException(\"no loop \" + loop);", "}"));
    source.method(
        "static void warmUp(Kernel kernel, int loop, WarmUpCalls data, int round)", warmUps);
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
          "/** " + function.meaning() + " */\n  public static " + function.head(function.name()),
          function.signature().straight());
    }
    return source;
  }
}
