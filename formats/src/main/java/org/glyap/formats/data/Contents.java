package org.glyap.formats.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.service.Text;

/** What a decoder found in one file. */
public final class Contents {
  private static final int MOST_LINES = 3;
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\.?\\d");
  private static final Pattern FRACTION = Pattern.compile("(?<![\\w.])0?\\.\\d++");

  private final List<Array> arrays = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final Set<String> variables = new HashSet<>();
  private final DoubleArrayList fractions = new DoubleArrayList();
  private int skippedLines;
  private double numbers;
  private boolean hasDefault = true;

  public void add(Array array) {
    Limits.requireObjects(arrays.size() + 1L);
    arrays.add(array);
  }

  /** Begins a variable. Of one that is saved twice, every program loads the later. */
  public Name variable(String variable) {
    if (!variables.add(variable)) {
      arrays.removeIf(array -> array.name().parts().indexOf(variable) == 0);
      skip("an earlier value of " + Text.quote(variable));
    }
    return Name.of(variable);
  }

  /** Counts numbers against the limit, before the memory for them is taken. */
  public int reserve(double count) {
    numbers += count;
    Limits.requireEntries(numbers);
    return (int) count;
  }

  /** Names something with numbers in it that is no array. */
  public void skip(String what) {
    skipped.add(what);
  }

  /** Names a line that is passed over, if it has a number. */
  public void skipLine(int line, String text) {
    Matcher fraction = FRACTION.matcher(text);
    if (fraction.find()) {
      fractions.add(Double.parseDouble(fraction.group()));
    }
    if (hasNumber(text) && ++skippedLines <= MOST_LINES) {
      skip("line " + line + " (" + Text.quote(text.strip()) + ")");
    }
  }

  /** The first number between 0 and 1 on each skipped line. They may be weights. */
  public double[] fractions() {
    return fractions.toDoubleArray();
  }

  /** Whether a number stands in the text as a word of its own. */
  public static boolean hasNumber(String text) {
    return !text.isEmpty() && NUMBER.matcher(text).find();
  }

  /** From now on two readings are a reason to refuse the file, and not only to warn. */
  public void refuseAmbiguity() {
    hasDefault = false;
  }

  public boolean hasDefault() {
    return hasDefault;
  }

  public List<Array> arrays() {
    return arrays;
  }

  public List<String> skipped() {
    List<String> all = new ArrayList<>(skipped);
    if (skippedLines > MOST_LINES) {
      all.add((skippedLines - MOST_LINES) + " more lines of text");
    }
    return all;
  }
}
