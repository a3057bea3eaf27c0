package org.glyap.formats.keyed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glyap.service.Text;

/** The keys of a model, checked against its kind. It knows the place of every name. */
final class Keys {
  private static final List<String> KINDS =
      List.of("matrix", "matrices", "drift", "drifts", "slice");
  private static final List<String> TABLES =
      List.of("parameters", "random", "derived", "state", "processes");

  /** The keys that go with some kinds of model only. */
  private static final Map<String, List<String>> OWNERS =
      Map.ofEntries(
          Map.entry("random", List.of("matrix", "matrices", "slice")),
          Map.entry("state", List.of("matrix", "matrices", "drift")),
          Map.entry("probabilities", List.of("matrices")),
          Map.entry("transition", List.of("matrices")),
          Map.entry("noise", List.of("drift")),
          Map.entry("calculus", List.of("drift")),
          Map.entry("processes", List.of("drift")),
          Map.entry("rates", List.of("drifts")),
          Map.entry("onsite", List.of("slice")),
          Map.entry("energy", List.of("slice")),
          Map.entry("coupling", List.of("slice")));

  private static final List<String> KEYS =
      Stream.of(KINDS, TABLES, OWNERS.keySet().stream().sorted().toList(), List.of("format"))
          .flatMap(List::stream)
          .distinct()
          .toList();
  private static final long FORMAT = 1;
  private static final Pattern TIME = Pattern.compile("(?<![\\p{L}\\d_])t(?![\\p{L}\\d_])");
  private static final Pattern ENTRY =
      Pattern.compile("(?:matrix (\\d+), )?row (\\d+)(?:, column (\\d+))?: ");

  private final Map<String, Node> keys;
  private final Map<String, Node> names = new HashMap<>();
  private final String kind;

  Keys(Node root) {
    keys = root.entries();
    for (String key : keys.keySet()) {
      if (!KEYS.contains(key)) {
        throw node(key).refusal(Text.unknown("key", key, KEYS));
      }
    }
    TABLES.forEach(table -> names.putAll(table(table)));
    kind = findKind();
    for (String key : keys.keySet()) {
      Node node = node(key);
      List<String> owners = OWNERS.getOrDefault(key, KINDS);
      if (!owners.contains(kind)) {
        String problem = "'%s' goes with '%s', but this model has '%s'";
        throw node.refusal(problem.formatted(key, String.join("' or '", owners), kind));
      }
      if (key.equals("format")
          && !(node.value() instanceof Number format && format.doubleValue() == FORMAT)) {
        throw node.refusal("this glyap reads model files of format " + FORMAT + " only");
      }
    }
  }

  Map<String, Node> table(String key) {
    Node table = keys.get(key);
    Map<String, Node> entries = table == null ? Map.of() : table.entries();
    entries.forEach(
        (name, node) -> {
          if (KEYS.contains(name) && (node.isList() || name.equals("calculus"))) {
            throw node.refusal(
                "'" + name + "' is inside [" + key + "]; move it above the first [table]");
          }
        });
    return entries;
  }

  private String findKind() {
    List<String> kinds = keys.keySet().stream().filter(KINDS::contains).toList();
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException(
          "a model file needs one of 'matrix', 'matrices', 'drift', 'drifts' or 'slice'");
    }
    if (kinds.size() > 1) {
      throw node(kinds.get(1))
          .refusal("a model has '" + kinds.get(0) + "' or '" + kinds.get(1) + "', not both");
    }
    return kinds.get(0);
  }

  Node node(String key) {
    return Objects.requireNonNull(keys.get(key));
  }

  /** Whether the matrix, or the drift, is to be derived from the state. */
  boolean isJacobian() {
    Node node = node(kind);
    if (!(List.of("matrix", "drift").contains(kind) && "jacobian".equals(node.value()))) {
      return false;
    }
    if (table("state").isEmpty()) {
      throw node.refusal("a Jacobian needs a [state], whose formulas it is the derivative of");
    }
    return true;
  }

  /** Whether some formulas may use the time t, themselves or through a derived name. */
  boolean mayUseTime(Stream<String> formulas) {
    Stream<String> derived = table("derived").values().stream().map(Node::formula);
    return !names.containsKey("t") && Stream.concat(formulas, derived).anyMatch(TIME.asPredicate());
  }

  /** The key that says what sort of model this is. */
  String kind() {
    return kind;
  }

  boolean has(String key) {
    return keys.containsKey(key);
  }

  /** If the engine begins a refusal with a name or an entry, the place is where that stands. */
  <T> T placed(Node node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      Matcher entry = ENTRY.matcher(message);
      Node place = node;
      if (entry.lookingAt() && node.isList()) {
        for (int level = 1; level <= entry.groupCount(); level++) {
          String index = entry.group(level);
          place = index == null ? place : place.items().get(Integer.parseInt(index) - 1);
        }
      } else if (message.startsWith("'") && message.contains("': ")) {
        String name = message.substring(1, message.indexOf("': "));
        place = names.getOrDefault(name, keys.getOrDefault(name, node));
      }
      throw new IllegalArgumentException(place.place() + ": " + message, e);
    }
  }

  /** A key that was written below a [table] is a name, and still meant. Otherwise it is zero. */
  Node termOfWire(String key) {
    Node named = names.getOrDefault(key, node("slice"));
    return keys.getOrDefault(key, new Node(names.containsKey(key) ? key : "0", named.place()));
  }
}
