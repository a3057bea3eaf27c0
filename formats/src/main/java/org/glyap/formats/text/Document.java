package org.glyap.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;

/** A text of numbers, with its comments and its Markdown taken out. */
public final class Document {
  private static final int SAMPLE_LINES = 1000;
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final Pattern ERROR_CELL =
      Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!)");
  private static final Pattern RULE = Pattern.compile("[\\s|:]*+-[-\\s|:]*+");
  private static final Pattern ONLY_NUMBERS = Pattern.compile("[\\s,;.+-]*+\\d[\\s\\d.,;eE+-]*+");
  private static final Pattern NUMPY = Pattern.compile("from numpy |\\b(np|numpy)\\.\\w++\\(");

  private final Input input;
  private final List<Line> sample = new ArrayList<>();
  private boolean fenced;
  private boolean python;
  private int characters;

  public Document(Input input) throws IOException {
    this.input = input;
    takeSample();
    if (fenced) {
      // Only now is it known that what came before the fence is prose.
      takeSample();
    }
    python =
        sample.stream().map(Line::text).anyMatch(t -> t.contains("n") && NUMPY.matcher(t).find());
  }

  private void takeSample() throws IOException {
    sample.clear();
    characters = 0;
    scan(new Contents(), this::addToSample, this::needsMore);
  }

  private void addToSample(Line line) {
    boolean afterText = !sample.isEmpty() && !sample.get(sample.size() - 1).text().isBlank();
    if (!line.isComment() && (afterText || !line.text().isBlank())) {
      sample.add(line);
      characters += line.text().length();
    }
  }

  private boolean needsMore() {
    return sample.size() < SAMPLE_LINES && (characters < SAMPLE_CHARACTERS || sample.size() < 4);
  }

  /** The first lines that are no comments, from which the form of the rest is judged. */
  public List<Line> sample() {
    return sample;
  }

  /** Refuses a text with too many numbers at the speed of the disk, before any is parsed. */
  public void requireFewNumbers(int width, boolean decimalCommas) throws IOException {
    try (InputStream in = input.open();
        Lines lines = new Lines(input)) {
      // Each number but the last takes two bytes, so a shorter text needs no count.
      if (in.skip(2L * Limits.ENTRIES) > 0 && in.read() >= 0) {
        lines.requireFewNumbers(width, decimalCommas);
      }
    }
  }

  public void forEach(Contents contents, Consumer<Line> reader) throws IOException {
    scan(contents, reader, () -> true);
  }

  public static boolean isOnlyNumbers(String text) {
    return ONLY_NUMBERS.matcher(text).matches();
  }

  private void scan(Contents contents, Consumer<Line> reader, BooleanSupplier goesOn)
      throws IOException {
    try (Lines lines = new Lines(input)) {
      boolean inside = false;
      // MATLAB's block comments nest, and each of their marks has a line to itself.
      int comments = 0;
      for (String text; goesOn.getAsBoolean() && (text = lines.nextRecord()) != null; ) {
        String bare = text.stripLeading();
        Line line = new Line(lines.number(), "", null);
        boolean marked = bare.startsWith("%") || bare.startsWith("#");
        comments += marked && bare.substring(1).strip().equals("{") ? 1 : 0;
        if (comments > 0) {
          comments -= marked && bare.substring(1).strip().equals("}") ? 1 : 0;
          contents.skipLine(lines.number(), text);
          line = new Line(lines.number(), "", "");
        } else if (Lines.isFence(bare)) {
          fenced = true;
          inside = !inside;
        } else if (fenced && !inside && !bare.startsWith("|") && !isOnlyNumbers(text)) {
          contents.skipLine(lines.number(), text);
        } else if (text.indexOf('|') >= 0 && RULE.matcher(text).matches()) {
          continue;
        } else {
          line = withoutComment(text, lines.number(), contents);
        }
        reader.accept(line);
      }
      if (comments > 0 && goesOn.getAsBoolean()) {
        throw lines.error("the file ends inside a block comment; close it with %}");
      }
    }
  }

  private Line withoutComment(String text, int number, Contents contents) {
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '"';
      // In a script a text may stand between single quotes too.
      boolean opens =
          c == '\'' && !quoted && text.substring(Math.max(0, i - 2), i).matches(".?[(={,] ?");
      i = opens ? Math.max(i, text.indexOf(c, i + 1)) : i;
      // In Python, % after code takes a remainder.
      boolean mark = c == '#' || (c == '%' && (!python || text.substring(0, i).isBlank()));
      if (quoted || !mark || ERROR_CELL.matcher(text).region(i, text.length()).lookingAt()) {
        continue;
      }
      String before = text.substring(0, i);
      String comment = text.substring(i + 1);
      boolean bare = before.matches(comment.isBlank() ? "[^a-zA-Z]*\\d ?" : "[^a-zA-Z]*\\d");
      boolean more = before.matches(".*\\d ?") && comment.matches("[\\s,;]++[\\d.]++ ?%.*");
      if (c == '%' && (bare || more)) {
        throw Cell.refusal(
            number,
            "'%' after a number is ambiguous: write a percentage as a fraction, and put a space"
                + " before a comment");
      }
      if (isOnlyNumbers(comment)) {
        contents.skipLine(number, text.substring(i));
      }
      return new Line(number, before, before.isBlank() ? comment : null);
    }
    return new Line(number, text, null);
  }
}
