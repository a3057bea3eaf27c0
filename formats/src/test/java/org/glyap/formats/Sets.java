package org.glyap.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.glyap.formats.data.Input;
import org.glyap.formats.interpret.Choices;
import org.glyap.formats.interpret.Interpreter;
import org.glyap.formats.interpret.Layout;
import org.glyap.formats.interpret.MatrixSet;

/** Reads sets as the product does, and keeps their entries in view. */
final class Sets {
  private Sets() {}

  static MatrixSet of(byte[] bytes, Layout layout, String... variables) {
    Interpreter interpreter = new Interpreter(new Choices(layout, List.of(variables), false), 1);
    new SourceFile("file", Input.of(bytes)).addTo(interpreter);
    return interpreter.finish();
  }

  /** A tilde ends a line. */
  static MatrixSet of(String text) {
    return of(bytes(text), null);
  }

  static byte[] bytes(String text) {
    return text.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
  }

  static double[] numbers(String words) {
    return Arrays.stream(words.split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources", folder))) {
      return files
          .filter(file -> !file.getFileName().toString().startsWith("write."))
          .sorted()
          .toList();
    }
  }
}
