package org.glyap.formats.r;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Name;
import org.glyap.service.Text;

/**
 * Reads {@code .rds} and {@code .rda}, versions 2 and 3, as "R Internals", section 1.8, lays them
 * out. Functions, promises and environments are passed over, so nothing in a file can run.
 */
public final class RSerialisation {
  private static final Pattern WORKSPACE = Pattern.compile("RD[XAB][23]\r?\n");
  private static final Pattern OBJECT =
      Pattern.compile("X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\r?\n[23]\r?\n\\d{6}\r?\n\\d{6}");

  private static final int SYMBOL = 1;
  private static final int PAIR = 2;
  private static final int CLOSURE = 3;
  private static final int ENVIRONMENT = 4;
  private static final int PROMISE = 5;
  private static final int CALL = 6;
  private static final int SPECIAL = 7;
  private static final int BUILT_IN = 8;
  private static final int CHARACTERS = 9;
  private static final int LOGICAL = 10;
  private static final int INTEGER = 13;
  private static final int REAL = 14;
  private static final int COMPLEX = 15;
  private static final int STRINGS = 16;
  private static final int DOTS = 17;
  private static final int LIST = 19;
  private static final int EXPRESSION = 20;
  private static final int BYTECODE = 21;
  private static final int POINTER = 22;
  private static final int WEAK_REFERENCE = 23;
  private static final int RAW = 24;
  private static final int S4 = 25;
  private static final int COMPACT = 238;
  private static final int PAIR_WITH_ATTRIBUTES = 239;
  private static final int CALL_WITH_ATTRIBUTES = 240;
  private static final int REPEATED = 243;
  private static final int TO_BE_REPEATED = 244;
  private static final int REFERENCE = 255;
  private static final Set<Integer> PAIRS = Set.of(PAIR, CLOSURE, PROMISE, CALL, DOTS);
  private static final Set<Integer> CONSTANTS = Set.of(241, 242, 250, 251, 252, 253, 254);
  private static final Set<Integer> NAMED_ENVIRONMENTS = Set.of(247, 248, 249);
  private static final int HAS_ATTRIBUTES = 1 << 9;
  private static final int HAS_TAG = 1 << 10;

  /** Code nests deeper than data may, and is only passed over. */
  private static final int CODE_DEPTHS = 8;

  private final RStream in;
  private final Contents contents;
  private final List<RValue> references = new ArrayList<>();
  private long objects;

  private RSerialisation(RStream in, Contents contents) {
    this.in = in;
    this.contents = contents;
  }

  public static boolean begins(String head) {
    return WORKSPACE.matcher(head).lookingAt() || OBJECT.matcher(head).lookingAt();
  }

  public static void decode(Input input, Contents contents) throws IOException {
    Matcher magic = WORKSPACE.matcher(input.head(8));
    boolean workspace = magic.lookingAt();
    RValue root;
    try (InputStream bytes = new BufferedInputStream(input.open(), 1 << 16)) {
      bytes.skipNBytes(workspace ? magic.end() : 0);
      RStream in = new RStream(bytes);
      int version = in.integer();
      in.integer();
      in.integer();
      if (version == 3) {
        in.string(in.integer());
      }
      root = new RSerialisation(in, contents).item(0);
      if (in.hasMore()) {
        throw new IllegalArgumentException("more data follows the first object; save one list");
      }
    }
    RArrays arrays = new RArrays(contents);
    if (workspace) {
      root.byName().forEach((name, value) -> arrays.collect(Name.of(name), value, 0));
    } else {
      arrays.collect(Name.NONE, root, 0);
    }
  }

  private RValue item(int depth) throws IOException {
    return item(in.integer(), depth + 1);
  }

  private RValue item(int flags, int depth) throws IOException {
    Limits.requireDepth(depth / CODE_DEPTHS);
    int type = flags & 255;
    if (CONSTANTS.contains(type)) {
      return RValue.NULL;
    }
    if (PAIRS.contains(type)) {
      return pairs(flags, depth);
    }
    if (NAMED_ENVIRONMENTS.contains(type)) {
      in.integer();
      items(length(), depth);
      return remember(RValue.NULL);
    }
    return switch (type) {
      case REFERENCE -> {
        int index = flags >>> 8 == 0 ? in.integer() : flags >>> 8;
        if (index < 1 || index > references.size()) {
          throw new IOException("it refers to an object that it lacks");
        }
        yield references.get(index - 1);
      }
      case SYMBOL -> remember(item(depth));
      case ENVIRONMENT -> {
        in.integer();
        remember(RValue.NULL);
        items(4, depth);
        contents.skip("an environment");
        yield RValue.NULL;
      }
      case COMPACT -> compact(item(depth), item(depth)).with(item(depth).byName());
      default -> {
        RValue value = body(type, depth);
        yield (flags & HAS_ATTRIBUTES) == 0 ? value : value.with(item(depth).byName());
      }
    };
  }

  private RValue remember(RValue value) {
    references.add(value);
    Limits.requireObjects(references.size());
    return value;
  }

  private RValue pairs(int first, int depth) throws IOException {
    List<RValue> items = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int flags = first;
    for (; PAIRS.contains(flags & 255); flags = in.integer()) {
      if ((flags & HAS_ATTRIBUTES) != 0) {
        item(depth);
      }
      names.add((flags & HAS_TAG) == 0 ? "" : item(depth).string());
      items.add(item(depth));
      Limits.requireObjects(items.size());
    }
    item(flags, depth + 1);
    return (first & 255) == PAIR ? RValue.ofItems(items, names) : RValue.NULL;
  }

  private RValue body(int type, int depth) throws IOException {
    switch (type) {
      case CHARACTERS -> {
        int length = in.integer();
        return RValue.ofStrings(List.of(length < 0 ? "NA" : in.string(length)));
      }
      case LOGICAL, INTEGER, REAL -> {
        RValue values = RValue.of(numbers(type == REAL, length()));
        return type == LOGICAL ? values.asLogical() : values;
      }
      case COMPLEX -> {
        double[] parts = numbers(true, 2.0 * length());
        RValue pairs =
            RValue.of(parts, Arrays.copyOfRange(parts, Math.min(1, parts.length), parts.length));
        return pairs.pick(IntStream.range(0, parts.length / 2).map(i -> 2 * i).toArray());
      }
      case STRINGS -> {
        return RValue.ofStrings(items(length(), depth).stream().map(RValue::string).toList());
      }
      case LIST -> {
        return RValue.ofItems(items(length(), depth), List.of());
      }
      case S4 -> {
        return RValue.empty(RValue.Kind.OBJECT);
      }
      case EXPRESSION -> items(length(), depth);
      case SPECIAL, BUILT_IN -> in.string(length());
      case RAW -> in.skipRaw(length());
      case WEAK_REFERENCE -> remember(RValue.NULL);
      case POINTER -> {
        remember(RValue.NULL);
        items(2, depth);
      }
      case BYTECODE -> {
        in.integer();
        skipBytecode(depth);
      }
      default -> throw new IOException("it has an object of the unknown type " + type);
    }
    return RValue.NULL;
  }

  private int length() throws IOException {
    int length = in.integer();
    // The mark of a vector of 2³¹ elements or more is -1.
    Limits.requireEntries(length == -1 ? Integer.MAX_VALUE : 0);
    if (length < 0) {
      throw new IOException("it has a vector of negative length");
    }
    return length;
  }

  private double[] numbers(boolean real, double count) throws IOException {
    // Shapes are short vectors too, and must not count as entries.
    int length = real || count > 3 ? contents.reserve(count) : (int) count;
    DoubleArrayList numbers = new DoubleArrayList(Math.min(length, 1 << 12));
    for (int i = 0; i < length; i++) {
      double number = real ? in.real() : in.integer();
      numbers.add(!real && number == RStream.NA ? Double.NaN : number);
    }
    numbers.trim();
    return numbers.elements();
  }

  private List<RValue> items(int count, int depth) throws IOException {
    List<RValue> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Limits.requireObjects(++objects);
      items.add(item(depth));
    }
    return items;
  }

  /** R's "alternative representations": a range, a wrapped vector, or numbers as yet unprinted. */
  private RValue compact(RValue info, RValue state) {
    String kind = info.items().isEmpty() ? "" : info.items().get(0).string();
    double[] range = state.numbers();
    if (kind.matches("compact_(int|real)seq") && range.length == 3 && range[0] >= 0) {
      double[] numbers = new double[contents.reserve(range[0])];
      Arrays.setAll(numbers, i -> range[1] + i * range[2]);
      return RValue.of(numbers);
    }
    if (kind.startsWith("wrap_") && !state.items().isEmpty()) {
      return state.items().get(0);
    }
    if (kind.equals("deferred_string") && !state.items().isEmpty()) {
      double[] numbers = state.items().get(0).numbers();
      Limits.requireObjects(objects += numbers.length);
      return RValue.ofStrings(Arrays.stream(numbers).mapToObj(Cell::text).toList());
    }
    String advice = ", which only its package reads; save with version = 2";
    throw new IllegalArgumentException("a vector is kept in the form " + Text.quote(kind) + advice);
  }

  private void skipBytecode(int depth) throws IOException {
    item(depth);
    for (int constants = length(); constants > 0; constants--) {
      int type = in.integer();
      if (type == BYTECODE) {
        skipBytecode(depth + 1);
      } else {
        skipLanguage(type, depth + 1);
      }
    }
  }

  private void skipLanguage(int first, int depth) throws IOException {
    Limits.requireDepth(depth / CODE_DEPTHS);
    for (int type = first; type != REPEATED; type = in.integer()) {
      if (type == TO_BE_REPEATED) {
        in.integer();
        type = in.integer();
      }
      if (type == PAIR_WITH_ATTRIBUTES || type == CALL_WITH_ATTRIBUTES) {
        item(depth);
      } else if (type != PAIR && type != CALL) {
        item(depth);
        return;
      }
      item(depth);
      skipLanguage(in.integer(), depth + 1);
    }
    in.integer();
  }
}
