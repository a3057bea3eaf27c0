package org.glyap.formats.interpret;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Limits;
import org.jspecify.annotations.Nullable;

/** Turns the arrays of one file after another into one set, whatever their formats. */
public final class Interpreter {
  private final Choices choices;
  private final boolean oneFile;
  private final StageOrder order = new StageOrder();
  private final List<String> skipped = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final Set<String> found = new HashSet<>();
  private @Nullable Selection last;
  private String firstFile = "";
  private int d;
  private double[] entries = {};

  /** Empty while every file is real. */
  private double[] imaginary = {};

  public Interpreter(Choices choices, int files) {
    this.choices = choices;
    oneFile = files == 1;
  }

  public void add(String file, Contents contents) {
    Reading reading = new Reading(choices, contents);
    Selection selection = new Selection(contents.arrays(), reading);
    List<Stack> stacks = stacks(selection, reading);
    if (d > 0 && stacks.get(0).d() != d) {
      String problem = "its matrices are %1$s×%1$s, but those of %2$s are %3$s×%3$s";
      throw new IllegalArgumentException(problem.formatted(stacks.get(0).d(), firstFile, d));
    }
    if (choices.variables().isEmpty()) {
      UnrelatedVariables.check(stacks, reading);
    } else if (selection.found().isEmpty()) {
      throw selection.unknown(choices.variables().get(0));
    }
    firstFile = d == 0 ? file : firstFile;
    d = stacks.get(0).d();
    long count = stacks.stream().mapToLong(Stack::count).sum();
    Limits.requireEntries(entries.length + (double) count * d * d);
    selection.nameTheRest((int) count, d);
    double[] noted = contents.fractions();
    if (Arrays.stream(noted).distinct().count() > 1) {
      reading.refuseWeights(
          Reading.some(reading.skipped), noted.length, i -> noted[i], (int) count);
    }
    int start = entries.length;
    entries = Arrays.copyOf(entries, start + (int) count * d * d);
    boolean complex = stacks.stream().anyMatch(stack -> stack.source().isComplex());
    imaginary = Arrays.copyOf(imaginary, complex || imaginary.length > 0 ? entries.length : 0);
    for (Stack stack : stacks) {
      start = stack.copyTo(entries, imaginary, start);
    }
    if (!reading.skipped.isEmpty()) {
      skipped.add(file + ": skipped " + Reading.some(reading.skipped.stream().distinct().toList()));
    }
    reading.doubts.stream().distinct().limit(2).forEach(doubt -> doubts.add(file + ": " + doubt));
    found.addAll(selection.found());
    last = selection.found().size() < choices.variables().size() ? selection : last;
  }

  private List<Stack> stacks(Selection selection, Reading reading) {
    List<Array> arrays = selection.chosen();
    Tables tables = new Tables(reading, order, oneFile && arrays.size() == 1);
    boolean mayChoose = arrays.size() > 1 && choices.variables().isEmpty();
    List<Stack> stacks = new ArrayList<>();
    for (Array array : arrays) {
      try {
        Stack stack = stack(array, selection, tables, reading);
        if (!stacks.isEmpty() && stack.d() != stacks.get(0).d()) {
          throw Reading.ambiguous(
              arrays.get(0).describe() + " and " + array.describe() + " differ in size");
        }
        stacks.add(stack);
      } catch (IllegalArgumentException e) {
        throw mayChoose && !array.name().parts().isEmpty()
            ? new IllegalArgumentException(
                e.getMessage() + "; --variables chooses among the arrays" + selection.example(), e)
            : e;
      }
    }
    return stacks;
  }

  private Stack stack(Array array, Selection selection, Tables tables, Reading reading) {
    if (!array.problem().isEmpty()) {
      throw new IllegalArgumentException(array.problem());
    }
    int[] shape = array.shape();
    if (shape.length == 3) {
      order.check(Table.of(array), shape[1]);
      return Cubes.read(array, reading);
    }
    if (shape.length == 2) {
      return tables.read(selection.table(array));
    }
    if (Array.size(shape) == 1) {
      return new Stack(array, 1, 1, (m, i, j) -> 0);
    }
    throw new IllegalArgumentException(
        array.describe() + " is not a set of square matrices, which has two dimensions or three");
  }

  public MatrixSet finish() {
    for (String variable : choices.variables()) {
      if (last != null && !found.contains(variable)) {
        throw last.unknown(variable);
      }
    }
    boolean complex = Arrays.stream(imaginary).anyMatch(part -> part != 0);
    // Its real form has four entries for each.
    Limits.requireEntries(complex ? 4.0 * entries.length : 0);
    double[] parts = complex ? imaginary : new double[0];
    return new MatrixSet(d, entries, parts, List.copyOf(skipped), List.copyOf(doubts));
  }
}
