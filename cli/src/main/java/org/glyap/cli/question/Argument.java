package org.glyap.cli.question;

import org.glyap.cli.output.Digits;

/**
 * An option that says what is asked, and not how it is computed.
 *
 * @param name with its dashes
 * @param label what stands for its value in the help
 */
public record Argument(String name, Type type, String label, boolean required, String description) {
  /** What a value must be. */
  public enum Type {
    NUMBER,
    LIST,
    TEXT,
    FLAG
  }

  static final Argument LENGTH =
      optional(
          "--length",
          Type.TEXT,
          "LENGTH",
          "How to measure a vector: euclidean (default), sum, or a LIST of weights for that sum.");

  static Argument required(String name, Type type, String label, String description) {
    return new Argument(name, type, label, true, description);
  }

  static Argument optional(String name, Type type, String label, String description) {
    return new Argument(name, type, label, false, description);
  }

  /** A value in one spelling; it refuses one that cannot be read. */
  String spelling(String text) {
    return switch (type) {
      case NUMBER -> Digits.exact(NumberList.number(name, text));
      case LIST -> Digits.list(NumberList.parse(name, text));
      case TEXT, FLAG -> text.strip();
    };
  }
}
