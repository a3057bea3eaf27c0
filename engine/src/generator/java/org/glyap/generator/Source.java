package org.glyap.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One file of Java in the kernel's package. */
final class Source {
  private final String name;
  private final StringBuilder text = new StringBuilder();

  /**
   * Begins the file.
   *
   * @param declaration with %s for the name
   */
  Source(String name, String meaning, String declaration, String... imports) {
    this.name = name;
    text.append(
        "// Generated from engine/src/generator; change it there.\n"
            + "package org.glyap.internal.kernel;\n\n");
    Stream.of(imports).forEach(own -> text.append("import ").append(own).append(";\n"));
    text.append("\n/** ")
        .append(meaning)
        .append(" */\n")
        .append(declaration.formatted(name))
        .append(" {\n");
  }

  void member(String line) {
    text.append("  ").append(line).append('\n');
  }

  void method(String head, List<String> body) {
    text.append('\n');
    member(head + " {");
    body.forEach(line -> member("  " + line));
    member("}");
  }

  /** A file that has not changed keeps its date, so that Maven need not compile again. */
  void write(Path folder) throws IOException {
    Path file =
        Files.createDirectories(folder.resolve("org/glyap/internal/kernel"))
            .resolve(name + ".java");
    String whole = text + "}\n";
    if (!Files.exists(file) || !Files.readString(file).equals(whole)) {
      Files.writeString(file, whole);
    }
  }
}
