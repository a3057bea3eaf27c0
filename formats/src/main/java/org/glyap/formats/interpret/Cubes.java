package org.glyap.formats.interpret;

import org.glyap.formats.data.Array;
import org.glyap.formats.data.Habit;

/** Finds the matrices in an array of three dimensions. */
final class Cubes {
  private Cubes() {}

  static Stack read(Array array, Reading reading) {
    int[] shape = array.shape();
    Habit habit = array.habit();
    Layout asked = reading.choices.layout();
    Layout usual =
        habit == Habit.LAST_AXIS || habit == Habit.SCIPY ? Layout.LAST_AXIS : Layout.FIRST_AXIS;
    Layout other = usual == Layout.LAST_AXIS ? Layout.FIRST_AXIS : Layout.LAST_AXIS;
    if (asked != null && fits(shape, asked)) {
      return stack(array, asked);
    } else if (asked != null) {
      throw new IllegalArgumentException("--layout " + asked + " does not fit " + array.describe());
    }
    if (fits(shape, usual)) {
      int d = shape[1];
      if (fits(shape, other) && d > 1 && (habit == Habit.NUMPY || habit == Habit.SCIPY)) {
        String readings = usual.describe(d, d) + ", or " + other.describe(d, d);
        reading.doubt(array.describe() + " could be " + readings);
      }
      return stack(array, usual);
    }
    // Brackets that show matrices which are not square are more likely a mistake.
    if (fits(shape, other) && habit != Habit.FIRST_AXIS) {
      return stack(array, other);
    }
    throw new IllegalArgumentException(
        array.describe()
            + " holds matrices that are not square"
            + (fits(shape, other) ? ", unless it is " + other.describe(shape[2], shape[1]) : ""));
  }

  private static boolean fits(int[] shape, Layout layout) {
    return (layout == Layout.FIRST_AXIS && shape[1] == shape[2])
        || (layout == Layout.LAST_AXIS && shape[0] == shape[1]);
  }

  private static Stack stack(Array array, Layout layout) {
    int[] shape = array.shape();
    return layout == Layout.FIRST_AXIS
        ? new Stack(array, shape[0], shape[1], array::position)
        : new Stack(array, shape[2], shape[1], (m, i, j) -> array.position(i, j, m));
  }
}
