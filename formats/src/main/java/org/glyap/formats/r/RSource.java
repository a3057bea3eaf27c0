package org.glyap.formats.r;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Name;
import org.glyap.formats.text.BracketedText;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;
import org.glyap.formats.text.Lines;
import org.glyap.service.Text;

/** Reads what {@code dput} and {@code dump} write. It knows constants and constructors, no code. */
public final class RSource {
  private static final Pattern BEGINNING =
      Pattern.compile(
          "\\s*+(?:[\\w.`\"]++\\s*+<-|(?:[\\w.]++\\s*+=\\s*+)?+(?:(?:structure|list|c|new)\\((?!\\s*+\\[)|(?:matrix|array)\\(\\s*+(?:c\\(|data)))");

  /** A line that makes a value or may leave one out, and so is no title. */
  private static final Pattern CODE =
      Pattern.compile("\\s*+(?:(?:if|for|while) ?\\(|[\\w.]++\\s*+=[^#]*[a-z]\\()|[^#>]*\\bc\\(");

  private static final int LONGEST_TITLE = 10;
  private static final Pattern EMPTY = Pattern.compile("numeric|integer|logical|character|double");
  private static final Map<String, String> OLD_NAMES =
      Map.of(".Dim", "dim", ".Dimnames", "dimnames", ".Names", "names", ".Label", "levels");

  private final RTokens tokens;
  private final Contents contents;
  private long objects;

  private RSource(RTokens tokens, Contents contents) {
    this.tokens = tokens;
    this.contents = contents;
  }

  public static boolean begins(List<Line> sample) {
    List<String> first =
        sample.stream()
            .map(Line::text)
            .takeWhile(text -> !Document.isOnlyNumbers(text) && !BracketedText.opens(text))
            .limit(LONGEST_TITLE)
            .toList();
    return first.stream().anyMatch(RSource::isBeginning)
        && first.stream().anyMatch(text -> text.matches("(?s).*?[a-z]\\(.*+"));
  }

  private static boolean isBeginning(String line) {
    return BEGINNING.matcher(line).lookingAt();
  }

  public static void decode(Input input, Contents contents) throws IOException {
    RArrays arrays = new RArrays(contents);
    try (Lines lines = new Lines(input)) {
      String first =
          lines.skipTo(line -> isBeginning(line) || CODE.matcher(line).lookingAt(), contents);
      RSource source =
          new RSource(new RTokens(lines, Objects.requireNonNullElse(first, "")), contents);
      while (!source.tokens.peek().isEmpty()) {
        Argument statement = source.argument(0);
        arrays.collect(
            statement.name.isEmpty() ? Name.NONE : contents.variable(statement.name),
            statement.value,
            0);
        if (!source.tokens.takeIf(";") && !source.tokens.isAtLineEnd()) {
          throw source.notData(source.tokens.peek());
        }
      }
    }
  }

  private record Argument(String name, RValue value) {}

  private Argument argument(int depth) throws IOException {
    String first = tokens.take();
    if (tokens.takeIf("=") || tokens.takeIf("<-")) {
      return new Argument(unquoted(first), value(tokens.take(), depth));
    }
    return new Argument("", value(first, depth));
  }

  private static String unquoted(String token) {
    return token.length() > 1 && "\"'`".indexOf(token.charAt(0)) >= 0
        ? token.substring(1, token.length() - 1)
        : token;
  }

  private RValue value(String token, int depth) throws IOException {
    Limits.requireDepth(depth);
    if (token.length() > 1 && (token.startsWith("\"") || token.startsWith("'"))) {
      return RValue.ofStrings(List.of(unquoted(token)));
    }
    if (token.equals("NULL") || token.startsWith("<pointer")) {
      return RValue.NULL;
    }
    if (tokens.takeIf("(")) {
      return call(token, depth + 1);
    }
    if (List.of("TRUE", "FALSE", "T", "F").contains(token)) {
      return RValue.of(number(token)).asLogical();
    }
    boolean turned = (token.equals("-") || token.equals("+") ? tokens.peek() : token).endsWith("i");
    double number = number(token);
    if (turned) {
      return RValue.of(new double[1], new double[] {number});
    }
    if ((depth > 0 || !tokens.isAtLineEnd()) && List.of("+", "-").contains(tokens.peek())) {
      int sign = tokens.take().equals("-") ? -1 : 1;
      // dput writes 1 - 2i as 1 + -2i, when it is asked for exact digits.
      sign *= tokens.takeIf("-") ? -1 : 1;
      if (!tokens.peek().endsWith("i")) {
        throw tokens.error("this is a sum, and glyap runs no code; write the number out");
      }
      return RValue.of(new double[] {number}, new double[] {sign * number(tokens.take())});
    }
    if (tokens.takeIf(":")) {
      double last = number(tokens.take());
      double count = Double.isNaN(last - number) ? 0 : Math.abs(last - number) + 1;
      double[] range = new double[contents.reserve(count)];
      Arrays.setAll(range, i -> number + Math.copySign(i, last - number));
      return RValue.of(range);
    }
    return RValue.of(tokens.takeIf("/") ? number / number(tokens.take()) : number);
  }

  private double number(String first) throws IOException {
    boolean negative = first.equals("-");
    String token = negative || first.equals("+") ? tokens.take() : first;
    String digits =
        token.endsWith("L") || token.endsWith("i") ? token.substring(0, token.length() - 1) : token;
    double size =
        switch (token) {
          case "TRUE", "T" -> 1;
          case "FALSE", "F" -> 0;
          case "Inf" -> Double.POSITIVE_INFINITY;
          case "NA", "NaN", "NA_real_", "NA_integer_", "NA_character_" -> Double.NaN;
          default -> {
            if (!Cell.isNumber(digits) && !token.matches("0x[\\da-fA-F]++\\.?+[\\da-fA-F]*+p.*+")) {
              throw notData(token);
            }
            yield JavaDoubleParser.parseDouble(digits);
          }
        };
    return negative ? -size : size;
  }

  private IllegalArgumentException notData(String token) {
    String problem = " is not data, and glyap runs no code; write the value with dput()";
    return tokens.error(
        token.isEmpty() ? "the file ends before its last ')'" : Text.quote(token) + problem);
  }

  /** Whether another argument follows. */
  private boolean continues(boolean first) throws IOException {
    if (tokens.takeIf(")")) {
      return false;
    }
    if (!first && !tokens.takeIf(",")) {
      throw notData(tokens.take());
    }
    return true;
  }

  private RValue call(String function, int depth) throws IOException {
    if (function.equals("c")) {
      return vector(depth);
    }
    if (!EMPTY.matcher(function).matches()
        && !List.of("list", "structure", "new", "matrix", "array").contains(function)) {
      throw notData(function + "(");
    }
    List<RValue> items = new ArrayList<>();
    List<String> names = new ArrayList<>();
    while (continues(items.isEmpty())) {
      Argument argument = argument(depth);
      Limits.requireObjects(++objects);
      items.add(argument.value);
      names.add(OLD_NAMES.getOrDefault(argument.name, argument.name));
    }
    RValue list = RValue.ofItems(items, names);
    return switch (function) {
      case "list" -> list;
      case "structure" -> items.isEmpty() ? RValue.NULL : items.get(0).with(list.byName());
      case "new" ->
          RValue.empty(RValue.Kind.OBJECT)
              .with(list.byName())
              .with(Map.of("class", items.isEmpty() ? RValue.NULL : items.get(0)));
      case "array" -> {
        Map<String, RValue> given = match(list, "data", "dim", "dimnames");
        yield Objects.requireNonNullElse(given.remove("data"), RValue.NULL).with(given);
      }
      case "matrix" -> matrix(match(list, "data", "nrow", "ncol", "byrow", "dimnames"));
      default -> {
        if (items.stream().anyMatch(item -> !Arrays.equals(item.numbers(), new double[] {0}))) {
          throw notData(function + "(");
        }
        yield RValue.NULL;
      }
    };
  }

  private RValue vector(int depth) throws IOException {
    DoubleArrayList numbers = new DoubleArrayList();
    List<String> strings = new ArrayList<>();
    DoubleArrayList imaginary = new DoubleArrayList();
    boolean logical = true;
    for (boolean first = true; continues(first); first = false) {
      RValue item = argument(depth).value;
      // A bare NA takes the type of its neighbours.
      logical &= item.logical() || Arrays.stream(item.numbers()).allMatch(Double::isNaN);
      if (item.isComplex()) {
        imaginary.size(numbers.size());
        imaginary.addElements(imaginary.size(), item.imaginary());
      }
      if (!item.items().isEmpty() || !item.attributes().isEmpty()) {
        throw notData("c(");
      }
      numbers.addElements(numbers.size(), item.numbers());
      strings.addAll(item.strings());
      Limits.requireObjects(objects += item.strings().size());
      Limits.requireEntries(numbers.size());
    }
    contents.reserve(numbers.size() > 3 ? numbers.size() : 0);
    imaginary.size(imaginary.isEmpty() ? 0 : numbers.size());
    RValue values = RValue.of(numbers.toDoubleArray(), imaginary.toDoubleArray());
    return !strings.isEmpty() ? RValue.ofStrings(strings) : logical ? values.asLogical() : values;
  }

  /** Arguments by their names first, and then by their places. */
  private Map<String, RValue> match(RValue arguments, String... formals) {
    Map<String, RValue> given = arguments.byName();
    Iterator<String> free =
        Stream.of(formals).filter(formal -> !given.containsKey(formal)).toList().iterator();
    for (int i = 0; i < arguments.items().size(); i++) {
      String name = arguments.name(i).isEmpty() && free.hasNext() ? free.next() : arguments.name(i);
      if (!List.of(formals).contains(name)) {
        throw tokens.error(
            Text.quote(name) + " is not one of the arguments " + String.join(", ", formals));
      }
      given.put(name, arguments.items().get(i));
    }
    return given;
  }

  private RValue matrix(Map<String, RValue> given) {
    RValue data = given.getOrDefault("data", RValue.NULL);
    if (data.kind() != RValue.Kind.NUMBERS) {
      return data;
    }
    double[] values = data.numbers();
    int columns = scalar(given, "ncol");
    int rows =
        given.containsKey("nrow") ? scalar(given, "nrow") : values.length / Math.max(1, columns);
    int width = given.containsKey("ncol") ? columns : values.length / Math.max(1, rows);
    if (rows < 1 || width < 1 || (long) rows * width != values.length) {
      throw tokens.error(values.length + " numbers do not fill a matrix of " + rows + "×" + width);
    }
    boolean byRow = scalar(given, "byrow") != 0;
    IntStream places = IntStream.range(0, values.length);
    RValue names = given.getOrDefault("dimnames", RValue.NULL);
    return data.pick(places.map(e -> byRow ? e % rows * width + e / rows : e).toArray())
        .with(Map.of("dim", RValue.of(rows, width), "dimnames", names));
  }

  private static int scalar(Map<String, RValue> given, String name) {
    return Arrays.stream(given.getOrDefault(name, RValue.NULL).integers()).findFirst().orElse(0);
  }
}
