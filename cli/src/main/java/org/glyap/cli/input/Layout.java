package org.glyap.cli.input;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a delimited file are laid out, as most of its first lines agree.
 *
 * @param named whether each row begins with its name
 * @param trailing whether each row ends with a separator
 * @param width the number of entries in a row
 * @param line a line that is laid out so
 */
record Layout(char separator, boolean named, boolean trailing, int width, int line) {
  private static final int SAMPLE = 2000;
  private static final Pattern NUMERIC_END = Pattern.compile("[\\d.]\"?[\\s,;]*+$");

  static Layout of(List<@Nullable String> lines) {
    Map<Layout, int[]> votes = new LinkedHashMap<>();
    boolean corner = false;
    int sampled = 0;
    for (int i = 0; i < lines.size() && sampled < SAMPLE; i++) {
      String line = lines.get(i);
      if (line == null || line.isBlank()) {
        continue;
      }
      char separator = separator(line);
      Fields fields = Fields.split(line, separator);
      // Only a heading above the first row can say that the rows are named.
      if (votes.keySet().stream().allMatch(Layout::named) && !corner && fields.isCornerHeading()) {
        corner = true;
      } else if (fields.entries() > 0 || NUMERIC_END.matcher(line).find()) {
        sampled++;
        boolean named = corner || fields.startsWithName();
        boolean trailing = fields.cells().get(fields.size() - 1).isEmpty();
        int width = fields.size() - (named ? 1 : 0) - (trailing ? 1 : 0);
        int number = i + 1;
        int[] tally =
            votes.computeIfAbsent(
                new Layout(separator, named, trailing, width, 0), key -> new int[] {0, number});
        // Titles such as "Year 2001" must not outvote the rows.
        tally[0] += fields.entries() >= width ? (named ? 2 : 3) + Math.min(width, 3) : 1;
      }
    }
    Map.Entry<Layout, int[]> best =
        votes.entrySet().stream()
            .max(Comparator.comparingInt(entry -> entry.getValue()[0]))
            .orElseThrow(() -> new IllegalArgumentException("the file holds no matrices"));
    Layout layout = best.getKey();
    // One row with an empty last cell among full ones has a gap, not a habit.
    boolean gap =
        layout.trailing
            && votes.containsKey(
                new Layout(layout.separator, layout.named, false, layout.width + 1, 0));
    return new Layout(
        layout.separator,
        layout.named,
        layout.trailing && !gap,
        Math.max(1, layout.width + (gap ? 1 : 0)),
        best.getValue()[1]);
  }

  private static char separator(String line) {
    String bare = line.replaceAll("\"[^\"]*+\"", "x");
    if (bare.contains(";")) {
      return ';';
    }
    if (bare.stripTrailing().matches("(?s)\\s*+\\S[^\t]*+\t.*+|\t[^\t]*+\t.*+")
        && !bare.contains(",\t")
        && !bare.contains(", ")) {
      // Tabs among spaces are only white space.
      return bare.matches("(?s).*\\d +[-+]?\\.?\\d.*")
              || (bare.startsWith("\t") && !Fields.split(line, '\t').isCornerHeading())
          ? ' '
          : '\t';
    }
    return bare.contains(",") ? ',' : ' ';
  }

  /** The cells of a line that should hold numbers. */
  List<String> entries(Fields fields) {
    int end = fields.size() - (trailing && fields.cells().get(fields.size() - 1).isEmpty() ? 1 : 0);
    return fields.cells().subList(Math.min(end, named ? 1 : 0), end);
  }
}
