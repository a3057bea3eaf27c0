package org.glyap.formats.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
      case NUMBERS, COMPLEX -> numbers(name, value);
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
      for (Map.Entry<String, RValue> attribute : value.attributes().entrySet()) {
        RValue member = attribute.getValue();
        if (!STRUCTURAL.contains(attribute.getKey())
            && member.numbers().length + member.items().size() > 0) {
          contents.skip("the attribute " + Text.quote(attribute.getKey()) + " of " + name);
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
    contents.add(
        value.kind() == RValue.Kind.COMPLEX
            ? array.withImaginary(at -> value.numbers()[2 * at + 1])
            : array);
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
    List<double[]> columns = new ArrayList<>();
    List<String> columnLabels = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    labels.add(frame.attribute("row.names").strings());
    Predicate<RValue> numeric =
        column -> column.kind() == RValue.Kind.NUMBERS && !column.is("factor") && !column.isTime();
    // Flags beside numbers are notes. Alone, they are entries of 0 and 1.
    boolean onlyFlags = frame.items().stream().filter(numeric).allMatch(RValue::logical);
    for (int i = 0; i < frame.items().size(); i++) {
      RValue column = frame.items().get(i);
      if (column.isFlags() && !onlyFlags) {
        contents.skip("the logical column " + Text.quote(frame.name(i)));
        continue;
      }
      if (numeric.test(column)) {
        columns.add(column.reals());
        columnLabels.add(frame.name(i));
        continue;
      }
      List<String> words =
          column.is("factor")
              ? levels(column)
              : column.isTime()
                  ? Arrays.stream(column.numbers())
                      .mapToObj(time -> Cell.date(Cell.text(time)))
                      .toList()
                  : column.strings();
      if (column.kind() == RValue.Kind.COMPLEX) {
        contents.add(
            Array.unusable(
                name, new int[0], name + " has a complex column; save it with as.matrix()"));
        return;
      }
      if (column.isTime()) {
        contents.skip("the dates in column " + Text.quote(frame.name(i)));
      } else if (words.stream().anyMatch(Contents::hasNumber)) {
        contents.skip("the labels in column " + Text.quote(frame.name(i)));
      }
      labels.add(words);
    }
    if (columns.isEmpty()) {
      return;
    }
    int rows = columns.get(0).length;
    if (columns.stream().anyMatch(column -> column.length != rows)) {
      throw new IllegalArgumentException(name + " is damaged: its columns differ in length");
    }
    int[] shape = {rows, columns.size()};
    Array array =
        new Array(name, shape, true, at -> columns.get(at / rows)[at % rows], Habit.TABLE);
    contents.add(array.with(Margins.labels(labels, columnLabels)));
  }

  private static List<String> levels(RValue factor) {
    List<String> levels = factor.attribute("levels").strings();
    return Arrays.stream(factor.integers())
        .mapToObj(level -> level > 0 && level <= levels.size() ? levels.get(level - 1) : "")
        .toList();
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
