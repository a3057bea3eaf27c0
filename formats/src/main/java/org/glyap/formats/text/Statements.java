package org.glyap.formats.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;
import org.glyap.service.Text;

/**
 * Accounts for the statements of a script. Each one gives a matrix its only value, or cannot change
 * a matrix, or is a reason to refuse the file.
 */
final class Statements {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*+");
  private static final Pattern ASSIGNMENT = Pattern.compile("([\\w.]++)\\s*+=\\s*+(.++)");
  private static final Pattern OUTPUT =
      Pattern.compile("(\\w++\\.)?+(f?printf?|disp|save\\w*+)\\b.*+");

  /** Scalars, ranges, texts and lists of texts. */
  private static final Pattern CONSTANT =
      Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|[-+*/^\\d.,:e\\s(){}\\[\\]]|cell\\()++(?<![-+*/^])");

  private static final Pattern CODE =
      Pattern.compile(
          "=|<-|'{3}|/\\*|^[\\w.]++\\(|^(if|else|elseif|for|parfor|while|do|switch|try|def|return|load)\\b");
  private static final Pattern BLANK_PAGES =
      Pattern.compile("zeros\\(\\w++, ?\\w++, ?(\\d{1,9})\\)");

  /** The k of A(:,:,k) or A(k,:). */
  private static final Pattern PAGE = Pattern.compile("\\((?::,:,)?+(\\d{1,9})(?:,:)?+\\)$");

  private final Contents contents;
  private final Set<String> targets = new HashSet<>();

  /** How many times each variable has been given brackets. */
  private final Map<String, Integer> assigned = new HashMap<>();

  /** The variables that code makes, and what is wrong with each. They matter only if wanted. */
  private final Map<String, String> computed = new LinkedHashMap<>();

  /** The pages of each variable that zeros() has made room for. */
  private final Map<String, Integer> pages = new HashMap<>();

  private String firstCode = "";

  Statements(Contents contents) {
    this.contents = contents;
  }

  static String code(String text, int line) {
    return "line %s: %s is code, and glyap runs none; write the entries out, or put # before a note"
        .formatted(line, Text.quote(text.strip()));
  }

  /** Returns the variable that some brackets go to. "A{1} =" and "A{2} =" fill one. */
  Name assign(String target, int line) {
    String variable = target.replaceFirst("[({].*[)}]", "");
    int count = assigned.merge(variable, 1, Integer::sum);
    // Any use of a struct may change its fields.
    assigned.putIfAbsent(variable.split("\\.")[0], 0);
    Matcher page = PAGE.matcher(target);
    boolean next =
        page.find() ? page.group(1).equals(Integer.toString(count)) : !target.endsWith(")");
    if (!next
        || (count > 1 && (targets.contains(variable) || target.equals(variable)))
        || !targets.add(target)) {
      throw new IllegalArgumentException(
          "line %s: %s is assigned again, in part or out of turn; write each matrix once, and whole"
              .formatted(line, Text.quote(target)));
    }
    if (pages.getOrDefault(variable, 0) == count) {
      computed.remove(variable);
    }
    return Name.of(variable);
  }

  /** Takes a statement or a title that has no matrix in it. */
  void other(String text, int line) {
    Matcher assignment = ASSIGNMENT.matcher(text);
    boolean usesMatrix = WORD.matcher(text).results().anyMatch(word -> isAssigned(word.group()));
    if (assignment.matches() && !isAssigned(assignment.group(1))) {
      Matcher blank = BLANK_PAGES.matcher(assignment.group(2));
      if (blank.matches()) {
        pages.put(assignment.group(1), Integer.parseInt(blank.group(1)));
      }
      if (!CONSTANT.matcher(assignment.group(2)).matches() && !gathers(assignment.group(2))) {
        computed.put(assignment.group(1), code(text, line));
      }
    } else if (firstCode.isEmpty()
        && !OUTPUT.matcher(text).matches()
        && !isAssigned(text)
        && !(text.startsWith("function ") && assigned.isEmpty())
        && (usesMatrix
            || CODE.matcher(text).find()
            || (text.startsWith("clear") && !assigned.isEmpty()))) {
      firstCode = code(text, line);
    }
    contents.skipLine(line, text);
  }

  private boolean isAssigned(String word) {
    return assigned.containsKey(word);
  }

  /** Whether the value only lists the matrices so far, as {A1, A2} does. */
  private boolean gathers(String value) {
    List<String> listed =
        List.of(
            value
                .replaceAll(BracketedText.WRAPPER + "|[\\[\\](){},;]", " ")
                .strip()
                .split("\\s++"));
    return listed.size() > 1
        && listed.equals(
            contents.arrays().stream()
                .filter(array -> array.shape()[0] > 1)
                .map(array -> array.name().label())
                .toList());
  }

  /** A text that assigns no matrix is a program's output, and all the rest of it is titles. */
  void finish() {
    if (assigned.isEmpty()) {
      return;
    }
    if (!firstCode.isEmpty()) {
      throw new IllegalArgumentException(firstCode);
    }
    computed.forEach(
        (name, problem) -> contents.add(Array.unusable(Name.of(name), new int[0], problem)));
  }
}
