package org.glyap.formats.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Margins;
import org.glyap.formats.data.Name;
import org.glyap.service.Text;

/** Finds the arrays in a value of R's. */
final class RArrays {
  private static final Set<String> STRUCTURAL =
      Set.of("dim", "dimnames", "names", "class", "levels", "row.names");

  private final Contents contents;
  private long visited;

  RArrays(Contents contents) {
    this.contents = contents;
    contents.refuseAmbiguity();
  }

  void collect(Name name, RValue value, int depth) {
    Limits.requireDepth(depth);
    Limits.requireObjects(++visited);
    if (value.isTime()) {
      contents.skip(name + ", which holds dates or times");
      return;
    }
    switch (value.kind()) {
      case NUMBERS -> numbers(name, value);
      case LIST -> list(name, value, depth);
      case OBJECT -> object(name, value, depth);
      case STRINGS -> {
        if (value.strings().stream().anyMatch(Cell::isNumber)) {
          contents.skip(name + ", which is text");
        }
      }
      case OTHER -> {}
    }
    if (value.kind() != RValue.Kind.OBJECT) {
      for (String key : value.attributes().keySet()) {
        RValue member = value.attribute(key);
        if (!STRUCTURAL.contains(key) && member.numbers().length + member.items().size() > 0) {
          contents.skip("the attribute " + Text.quote(key) + " of " + name);
        }
      }
    }
  }

  private void numbers(Name name, RValue value) {
    if (value.is("factor")) {
      return;
    }
    int[] shape = value.attribute("dim").integers();
    double[] real = value.reals();
    Array array =
        Array.ofColumns(name, shape.length == 0 ? new int[] {real.length} : shape, real)
            .with(labels(value.attribute("dimnames")));
    contents.add(value.isComplex() ? array.withImaginary(at -> value.imaginary()[at]) : array);
  }

  static Margins labels(RValue dimnames) {
    List<List<String>> names = dimnames.items().stream().map(RValue::strings).toList();
    return names.size() < 2 ? Margins.NONE : Margins.labels(names.subList(0, 1), names.get(1));
  }

  private void list(Name name, RValue list, int depth) {
    Predicate<RValue> column =
        item ->
            (item.kind() != RValue.Kind.LIST || item.isTime())
                && !item.attributes().containsKey("dim");
    if (list.is("data.frame") && list.items().stream().allMatch(column)) {
      frame(name, list);
      return;
    }
    for (int i = 0; i < list.items().size(); i++) {
      String field = list.name(i);
      Name itemName =
          field.isEmpty() ? name.element("[[" + (i + 1) + "]]") : name.field("$", field);
      collect(itemName, list.items().get(i), depth + 1);
    }
  }

  private void frame(Name name, RValue frame) {
    List<RValue> columns = new ArrayList<>();
    List<String> heading = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>(List.of(frame.attribute("row.names").strings()));
    Predicate<RValue> numeric =
        column -> column.kind() == RValue.Kind.NUMBERS && !column.is("factor") && !column.isTime();
    // Flags beside numbers are notes. Alone, they are entries of 0 and 1.
    boolean onlyFlags = frame.items().stream().filter(numeric).allMatch(RValue::logical);
    for (int i = 0; i < frame.items().size(); i++) {
      RValue column = frame.items().get(i);
      if (column.isFlags() && !onlyFlags) {
        contents.skip("the logical column " + Text.quote(frame.name(i)));
      } else if (numeric.test(column)) {
        columns.add(column);
        heading.add(frame.name(i));
      } else {
        labels.add(words(column));
        if (column.isTime() || words(column).stream().anyMatch(Contents::hasNumber)) {
          String what = column.isTime() ? "the dates" : "the labels";
          contents.skip(what + " in column " + Text.quote(frame.name(i)));
        }
      }
    }
    if (columns.isEmpty()) {
      return;
    }
    List<double[]> reals = columns.stream().map(RValue::reals).toList();
    int[] shape = {columns.get(0).numbers().length, columns.size()};
    if (columns.stream().anyMatch(column -> column.numbers().length != shape[0])) {
      throw new IllegalArgumentException(name + " is damaged: its columns differ in length");
    }
    contents.add(
        columns.stream().anyMatch(RValue::isComplex)
            ? Array.unusable(name, shape, name + " has a complex column; save it with as.matrix()")
            : new Array(
                    name, shape, true, at -> reals.get(at / shape[0])[at % shape[0]], Habit.TABLE)
                .with(Margins.labels(labels, heading)));
  }

  private static List<String> words(RValue column) {
    List<String> levels = column.attribute("levels").strings();
    DoubleFunction<String> word =
        x -> x >= 1 && x <= levels.size() ? levels.get((int) x - 1) : Cell.date(Cell.text(x));
    return column.kind() == RValue.Kind.STRINGS
        ? column.strings()
        : Arrays.stream(column.numbers()).mapToObj(word).toList();
  }

  private void object(Name name, RValue object, int depth) {
    if (object.attributes().containsKey("Dim")) {
      contents.add(MatrixClasses.array(name, object, contents));
    } else {
      object
          .attributes()
          .forEach((slot, member) -> collect(name.field("@", slot), member, depth + 1));
    }
  }
}
