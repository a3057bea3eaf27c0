package org.glyap.internal.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;

/** Suggests what a misspelt name meant. */
public final class Spelling {
  private static final int MOST_LISTED = 16;
  private static final int LONGEST_QUOTE = 60;

  private Spelling() {}

  /** Returns a message such as: unknown model 'sin2d'; did you mean 'sine2d'? */
  public static String unknown(String kind, String name, Collection<String> known) {
    String message = "unknown " + kind + " " + quote(name);
    if (known.isEmpty()) {
      return message + "; there are none";
    }
    String nearest =
        Collections.min(
            known, Comparator.comparingInt(other -> distance(shorten(name), shorten(other))));
    message += "; did you mean " + quote(nearest) + "?";
    return known.size() > MOST_LISTED
        ? message
        : message + " (known: " + String.join(", ", known) + ")";
  }

  /** The user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  private static String shorten(String text) {
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
  }

  /** Levenshtein's distance, in which case does not count. */
  private static int distance(String first, String second) {
    int[] row = new int[second.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < second.length(); j++) {
        int replace = diagonal + (first.regionMatches(true, i, second, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[second.length()];
  }
}
