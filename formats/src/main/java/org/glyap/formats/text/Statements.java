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
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for the statements of a script. Each one gives a matrix its only value, or cannot change
 * a matrix, or is a reason to refuse the file.
 */
final class Statements {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\w++(?:(?:\\(\\d++\\))?\\.\\w++)*+(?:\\(\\w++\\))?)\\s*+=\\s*+(.++)");

  /** Scalars, ranges, texts and lists of texts. */
  private static final Pattern CONSTANT =
      Pattern.compile(
          "(?i)(?!.*\\[[^'\"]*\\d)(?:'[^']*+'|\"[^\"]*+\"|true|false|cell|(?<=[\\d.])e|[-+*/^\\d.,:\\s(){}\\[\\]])++(?<![-+*/^])");

  private static final String ARGUMENTS = "\\((?:[^()]|\\((?:[^()]|\\([^()]*+\\))*+\\))*+\\)";

  /** Calls that give a scalar or a vector, whatever they are given. */
  private static final Pattern REDUCTION =
      Pattern.compile(
          "\\b(?:\\w++\\.)*+(?:eig|eigvals|size|length|len|numel|det|trace|norm|rank|cond|linspace)"
              + ARGUMENTS
              + "|max\\(diag\\(\\w++\\)\\)"
              + "|\\w++\\.shape(?:\\[\\d])?|(?:zeros|ones)\\((?:1, ?\\w++|\\w++, ?1)\\)");

  /** Several results for one argument, as in [V, D] = eig(A). Only those of eig can be matrices. */
  private static final Pattern RESULTS =
      Pattern.compile(
          "(\\[[\\w, ~]+]|\\w+, ?\\w+) *= *(?:\\w++\\.)*+(size|eig|max|min)(\\(\\w++)++'?\\)++;?");

  /** A variable, or else a function that makes no matrix of a scalar or a vector. */
  private static final Pattern WORD =
      Pattern.compile("\\b(?:(?:\\w++\\.)?(?:max|min|abs|real|log|sum|mean)(?=\\()|(\\w++))");

  /** The head of a loop, with its variable. Its body is judged as other statements are. */
  private static final Pattern LOOP =
      Pattern.compile("for (\\w++)(?: in [^:]++:| ?= ?[\\w:.]++(?:\\([\\w, ]*+\\))?,?)\\s*+");

  /** Calls that change no variable, once their arguments and texts are taken out. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(\\w++\\.)*+(f?printf?|disp|save\\w*+|rng|seed|addpath|set_printoptions|(sub)?plot|figure|hold"
              + "|title|[xy]label|legend|imagesc|(im)?show|bar|spy)\\b[^=]*+|function\\b.*+|\\w++(?<!return|clear)");

  private static final Pattern CODE =
      Pattern.compile("=|<-|'{3}|/\\*|^[\\w.]++\\(|^(if|for|while|switch|try|def|return|load)\\b");

  private final Contents contents;
  private final Set<String> targets = new HashSet<>();
  private final Set<String> scalarsAndVectors = new HashSet<>();

  /** How many matrices each variable holds. */
  private final Map<String, Integer> counts = new HashMap<>();

  /** The variables that code makes. They matter only if they are wanted. */
  private final Map<String, Line> computed = new LinkedHashMap<>();

  /** The variables that hold more than a row. */
  private final Set<String> matrices = new HashSet<>();

  private @Nullable Line firstCode;
  private @Nullable Line loop;
  private String lastTarget = "";

  Statements(Contents contents) {
    this.contents = contents;
  }

  static IllegalArgumentException code(Line line) {
    String advice = "write the entries out, or put # before a note";
    return line.error(Text.quote(line.text()) + " is code outside the brackets; " + advice);
  }

  private static String variable(String target) {
    return target.replaceFirst("[({].*[)}]", "");
  }

  /** Returns the variable that some brackets go to. "A{1} =" and "A{2} =" fill one. */
  Name assign(String target, int line) {
    String variable = variable(target);
    int next = counts.getOrDefault(variable, 0) + 1;
    boolean follows = next == 1 || lastTarget.equals(variable + "(" + (next - 1) + ",:)");
    boolean row = follows && target.equals(variable + "(" + next + ",:)");
    boolean inRows = targets.contains(variable + "(1,:)");
    boolean page = target.equals(variable + "(:,:," + next + ")") && !inRows;
    boolean whole = !targets.contains(variable) && (next == 1 || !target.equals(variable));
    // A{2} and A{1,2} may be one cell.
    boolean mixed =
        lastTarget.startsWith(variable + "{") && lastTarget.contains(",") != target.contains(",");
    boolean inTurn = target.endsWith(")") ? row || page : whole && !mixed;
    if (!inTurn || !targets.add(target)) {
      String problem = " is assigned again, in part or out of turn; write each matrix once";
      throw Cell.refusal(line, Text.quote(target) + problem);
    }
    lastTarget = target;
    // These brackets may be inside the loop.
    firstCode = firstCode == null ? loop : firstCode;
    // The last page or row has replaced the zeros that made room for it.
    String shape = row ? next + "(, ?" + next + ")?" : "\\w+, ?\\w+, ?" + next;
    String room = Pattern.quote(variable) + " ?= ?zeros\\(" + shape + "\\)";
    computed.values().removeIf(made -> made.text().matches(room));
    // Any use of a struct may change its fields.
    counts.putIfAbsent(variable.split("\\.", -1)[0], 0);
    return Name.of(variable);
  }

  /** Takes brackets that have closed. MATLAB would turn a column of them to fit a row. */
  void countMatrix(Name name, int rows, int line) {
    if (rows > 1 && lastTarget.endsWith(",:)")) {
      throw Cell.refusal(line, Text.quote(lastTarget) + " is one row; write it without ';'");
    }
    if (!name.equals(Name.NONE)) {
      counts.merge(name.label(), 1, Integer::sum);
      matrices.addAll(rows > 1 ? name.parts() : List.of());
    }
  }

  /** Takes a statement or a title that has no matrix in it. */
  void other(Line line) {
    String text = line.text();
    Matcher assignment = ASSIGNMENT.matcher(text);
    Matcher head = LOOP.matcher(text);
    if (head.lookingAt() && !counts.containsKey(head.group(1))) {
      loop = line;
      other(new Line(line.number(), text.substring(head.end()), null));
      return;
    }
    Matcher call = RESULTS.matcher(text);
    List<String> left = call.matches() ? List.of(call.group(1).split("\\W++")) : List.of();
    if (!left.isEmpty() && left.stream().noneMatch(counts::containsKey)) {
      left.forEach(text.contains("eig(") ? scalarsAndVectors::remove : scalarsAndVectors::add);
    } else if (assignment.matches() && !counts.containsKey(variable(assignment.group(1)))) {
      String variable = variable(assignment.group(1));
      if (gathers(assignment.group(2))) {
        counts.put(variable, 0);
      } else if (isNoMatrix(assignment.group(2))) {
        scalarsAndVectors.add(variable);
      } else {
        computed.put(variable, line);
      }
    } else if (firstCode == null && mayAct(text)) {
      firstCode = line;
    }
    contents.skipLine(line.number(), text);
  }

  /** Whether a value is plainly no matrix: it is constant but for scalars and vectors. */
  private boolean isNoMatrix(String value) {
    Matcher words = WORD.matcher(REDUCTION.matcher(value).replaceAll("1"));
    String rest =
        words.replaceAll(
            w -> w.group(1) == null || scalarsAndVectors.contains(w.group()) ? "1" : "$0");
    return CONSTANT.matcher(rest).matches();
  }

  private boolean mayAct(String text) {
    boolean code =
        CODE.matcher(text).find()
            || (text.startsWith("clear") && !counts.isEmpty())
            || Cell.words(text.replaceAll("\\W", " ")).stream().anyMatch(counts::containsKey);
    String bare = text.replaceAll("\"[^\"]*+\"|(?<=[(, ])'[^']*+'", "").replaceAll(ARGUMENTS, "()");
    return code && !HARMLESS.matcher(bare).matches() && !isNoMatrix(text);
  }

  /** Whether the value only lists the matrices, as {A1, A2} does. */
  private boolean gathers(String value) {
    List<String> listed =
        Cell.words(value.replaceAll(BracketedText.WRAPPER + "|[\\[\\](){},]", " "));
    return listed.size() > 1
        && Set.copyOf(listed).size() == listed.size()
        && targets.containsAll(listed)
        && listed.containsAll(matrices);
  }

  /** A text that assigns no matrix is a program's output, and all the rest of it is titles. */
  void finish() {
    if (targets.isEmpty()) {
      return;
    }
    if (firstCode != null) {
      throw code(firstCode);
    }
    computed.forEach((name, made) -> contents.add(Array.unusable(Name.of(name), code(made))));
  }
}
