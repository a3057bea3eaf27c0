package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Labels such as a11, a21, A[1,2] or r1c2 that name every entry of a matrix.
 *
 * @param places of the labels, for the entries column after column
 */
record EntryLabels(String prefix, int d, int[] places) {
  private static final Pattern INDICES =
      Pattern.compile("(\\D*+)(?:(\\d{1,4})\\D++(\\d{1,4})|(\\d)(\\d)|(\\d\\d)(\\d\\d))\\D*+");

  /** One for each prefix whose labels are complete. */
  static List<EntryLabels> of(List<String> labels) {
    List<EntryLabels> found = new ArrayList<>();
    for (Map.Entry<String, IntList> family : families(labels).entrySet()) {
      int d = Layout.root(family.getValue().size());
      int[] places = d < 2 ? new int[0] : places(family.getKey(), d, family.getValue(), labels);
      found.add(new EntryLabels(family.getKey(), d, places));
    }
    return found.stream().filter(family -> family.places.length > 0).toList();
  }

  static String prefix(String label) {
    return label.replaceFirst("(?s)\\d.*+", "");
  }

  private static Map<String, IntList> families(List<String> labels) {
    Map<String, IntList> families = new LinkedHashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      families.computeIfAbsent(prefix(labels.get(i)), key -> new IntArrayList()).add(i);
    }
    return families;
  }

  /** Whether some labels name entries, in several rows and columns, but leave others out. */
  static boolean arePartial(List<String> labels) {
    for (IntList members : families(labels).values()) {
      List<int[]> named =
          members.intStream().mapToObj(member -> indices(labels.get(member))).toList();
      if (named.size() > 2
          && named.stream()
              .allMatch(pair -> pair.length == 2 && Math.max(pair[0], pair[1]) <= named.size())
          && named.stream().map(Arrays::toString).distinct().count() == named.size()
          && named.stream().anyMatch(pair -> pair[0] != named.get(0)[0])
          && named.stream().anyMatch(pair -> pair[1] != named.get(0)[1])) {
        return true;
      }
    }
    return false;
  }

  /** Empty if the label has no two indices. */
  private static int[] indices(String label) {
    Matcher parts = INDICES.matcher(label);
    if (!parts.matches()) {
      return new int[0];
    }
    int group = parts.group(2) != null ? 2 : parts.group(4) != null ? 4 : 6;
    // "c2r1" and "from2to1" give the column first.
    int swap = label.matches("(?i)(c|col)_?\\d++_?r.*+|from_?\\d++_?to.*+") ? 1 : 0;
    return new int[] {
      Integer.parseInt(parts.group(group + swap)), Integer.parseInt(parts.group(group + 1 - swap))
    };
  }

  private static int[] places(String prefix, int d, IntList members, List<String> labels) {
    for (int base = 1; base >= 0; base--) {
      int[] places = new int[d * d];
      Arrays.fill(places, -1);
      for (int member : members) {
        int[] pair = indices(labels.get(member));
        if (pair.length == 2
            && Math.min(pair[0], pair[1]) >= base
            && Math.max(pair[0], pair[1]) < d + base) {
          places[(pair[1] - base) * d + pair[0] - base] = member;
        }
      }
      if (Arrays.stream(places).allMatch(place -> place >= 0)) {
        return places;
      }
    }
    // From d = 10 on, only its place in the list says what a111 is. R calls the second one a111.1.
    for (boolean byColumn : new boolean[] {true, false}) {
      int[] places = new int[d * d];
      boolean named = true;
      for (int e = 0; e < d * d && named; e++) {
        places[e] = members.getInt(byColumn ? e : e % d * d + e / d);
        String name = prefix + (e % d + 1) + (e / d + 1);
        named = List.of(name, name + ".1").contains(labels.get(places[e]));
      }
      if (named) {
        return places;
      }
    }
    return new int[0];
  }
}
