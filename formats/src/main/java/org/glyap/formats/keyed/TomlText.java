package org.glyap.formats.keyed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML. The library takes over 500 bytes for each entry, so the lists are read here. */
final class TomlText {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(Node.DEEPEST);

  /** Blanks and comments, then a string of any of the four kinds, a word, a mark or the end. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:[ \t\r\n]++|#[^\n]*+)*+(\"{3}(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}|'{3}.*?'{3,5}"
              + "|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'|[^\\s#\"'=,\\[\\]{}]++|.|$)",
          Pattern.DOTALL);

  /** A number that can neither overflow nor underflow; the group is empty for a whole one. */
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("[+-]?(?:0|[1-9]\\d{0,17})((?:\\.\\d{1,99})?(?:[eE][+-]?\\d\\d?)?)");

  private final String text;
  private final Matcher tokens;
  private final List<Node> lists = new ArrayList<>();
  private final Map<String, Object> known = new HashMap<>();
  private String token = "";
  private int start;
  private int line = 1;
  private String place = "line 1";

  TomlText(String text) {
    this.text = text;
    tokens = TOKEN.matcher(text);
  }

  /** The top table. The library sees each list as [its number], over the same lines and columns. */
  Node read() {
    StringBuilder rest = new StringBuilder();
    int copied = 0;
    for (String before = ""; !next().isEmpty(); before = token) {
      if (before.equals("=") && token.equals("[")) {
        int open = start;
        int firstLine = line;
        String head = "[" + lists.size();
        lists.add(value(0));
        int last = line > firstLine ? text.lastIndexOf('\n', start) + 1 : open + head.length();
        // The library is slow on many line breaks, unless they are in a string.
        String breaks =
            line > firstLine ? ",'''" + "\n".repeat(line - firstLine - 1) + "'''\n" : "";
        rest.append(text, copied, open)
            .append(head + breaks + " ".repeat(Math.max(0, start - last)));
        copied = start;
      }
    }
    TomlParseResult top = Toml.parse(rest.append(text.substring(copied)).toString(), OPTIONS);
    if (top.hasErrors()) {
      TomlParseError error = top.errors().get(0);
      throw fault(error.position().line(), error.position().column(), error.getMessage());
    }
    return node(top, "line 1", 0);
  }

  private Node node(Object item, String where, int depth) {
    Node.requireShallow(depth, where);
    if (item instanceof TomlTable table) {
      Map<String, Node> entries = new LinkedHashMap<>();
      for (Map.Entry<String, Object> entry : table.entrySet()) {
        int at = Objects.requireNonNull(table.inputPositionOf(List.of(entry.getKey()))).line();
        entries.put(entry.getKey(), node(entry.getValue(), "line " + at, depth + 1));
      }
      return new Node(new Node.Table(entries), where);
    }
    return item instanceof TomlArray array && array.get(0) instanceof Long number
        ? lists.get(number.intValue())
        : Node.leaf(item instanceof TomlArray ? List.of("[table]") : item, where);
  }

  private String next() {
    int from = start;
    int before = line;
    token = tokens.find() ? tokens.group(1) : "";
    start = token.isEmpty() ? text.length() : tokens.start(1);
    for (int i = from; i < start; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    place = line == before ? place : "line " + line;
    return token;
  }

  private Node value(int depth) {
    String where = place;
    Node.requireShallow(depth, where);
    if (!token.equals("[")) {
      return Node.leaf(known.computeIfAbsent(token, this::scalar), where);
    }
    List<Node> items = new ArrayList<>();
    while (!token.equals("]") && !next().equals("]")) {
      items.add(value(depth + 1));
      if (!next().equals(",") && !token.equals("]")) {
        throw unexpected("a comma or ]");
      }
    }
    return new Node(new Node.Items(List.copyOf(items)), where);
  }

  private Object scalar(String word) {
    Matcher number = PLAIN_NUMBER.matcher(word);
    if (number.matches()) {
      return number.group(1).isEmpty() ? (Object) Long.valueOf(word) : Double.valueOf(word);
    }
    TomlParseResult alone = Toml.parse("v = " + word, OPTIONS);
    if (alone.hasErrors()) {
      throw unexpected("a number, a formula or a list");
    }
    return Objects.requireNonNull(alone.get("v"));
  }

  private IllegalArgumentException unexpected(String wanted) {
    String found = token.isEmpty() ? "the end of the file" : Text.quote(token);
    return fault(
        line, start - text.lastIndexOf('\n', start - 1), "expected " + wanted + ", not " + found);
  }

  private static IllegalArgumentException fault(int line, int column, @Nullable String cause) {
    String problem = "this is not TOML: " + cause + " (a formula goes in straight quotes)";
    return Cell.refusal(line, column, problem);
  }
}
