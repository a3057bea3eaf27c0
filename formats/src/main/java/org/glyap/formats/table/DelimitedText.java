package org.glyap.formats.table;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;

/** Reads a row from each line, between commas, semicolons, tabs, spaces or Markdown's bars. */
public final class DelimitedText {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern TABBED = Pattern.compile("\\s*+\\S[^\t]*+\t|\t[^\t]*+\t");
  private static final Pattern SPACED = Pattern.compile("\\d ++[-+]?\\.?\\d");

  private DelimitedText() {}

  public static void decode(Document document, Contents contents) throws IOException {
    char separator = separator(document.sample());
    List<Fields> sample =
        document.sample().stream()
            .map(line -> Fields.split(line.number(), line.text(), separator))
            .toList();
    Columns columns = Columns.of(sample).orElseThrow(() -> noNumbers(sample));
    document.requireFewNumbers(columns.width(), separator != ',');
    TableReader table = new TableReader(columns, contents);
    document.forEach(contents, line -> table.add(line, separator));
    contents.add(table.finish(Name.NONE));
  }

  /** Names the first thing that was meant for a number, if there is one. */
  private static IllegalArgumentException noNumbers(List<Fields> sample) {
    for (Fields row : sample) {
      if (Document.isOnlyNumbers(row.text())) {
        return Cell.refusal(row.line(), 1, Cell.problem(row.get(0)));
      }
    }
    return new IllegalArgumentException("the file holds no matrices");
  }

  private static char separator(List<Line> sample) {
    Map<Character, Integer> votes = new LinkedHashMap<>();
    for (Line line : sample) {
      // A note may hold the likeliest separator, which then parts no numbers.
      for (char separator : new char[] {likeliest(line.text()), ',', '\t', ' '}) {
        Fields fields = Fields.split(0, line.text(), separator);
        int entries = fields.entries();
        if (entries > 0) {
          votes.merge(
              separator, (entries == fields.size() ? 3 : 2) + Math.min(entries, 3), Integer::sum);
          break;
        }
      }
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(' ');
  }

  private static char likeliest(String line) {
    String bare = QUOTED.matcher(line).replaceAll("x");
    if (bare.contains("|")) {
      return '|';
    }
    if (bare.contains(";")) {
      return ';';
    }
    if (TABBED.matcher(bare.stripTrailing()).lookingAt()
        && !bare.contains(",\t")
        && !bare.contains(", ")) {
      // Tabs among spaces are only white space.
      return SPACED.matcher(bare).find()
              || (bare.startsWith("\t") && Fields.split(0, line, '\t').corner() == 0)
          ? ' '
          : '\t';
    }
    return bare.contains(",") ? ',' : ' ';
  }
}
