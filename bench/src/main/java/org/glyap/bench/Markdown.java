package org.glyap.bench;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.glyap.cli.output.Console;

/** Tables for a pull request or a page of the manual. */
final class Markdown {
  private Markdown() {}

  /** Prints a table whose first row is its heading. */
  static void table(List<List<String>> rows, PrintWriter out) {
    for (int i = 0; i < rows.size(); i++) {
      out.println(
          rows.get(i).stream().map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |")));
      if (i == 0) {
        out.println("|" + "---|".repeat(rows.get(0).size()));
      }
    }
  }

  /** A record's text must not become a tag, a link or a mention. */
  static String text(String text) {
    return Console.printable(text)
        .replaceAll("[\\\\|<>*_`&]|\\](?=[(\\[])", "\\\\$0")
        .replace("@", "@\u200b");
  }
}
