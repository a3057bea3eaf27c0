package org.glyap.formats.data;

/** How the program that wrote an array keeps a set of matrices. */
public enum Habit {
  /** Bare cells, whose shape says little. */
  TABLE,
  /** MATLAB's and R's: the last index counts the matrices. */
  LAST_AXIS,
  /** Nested brackets show each matrix whole. */
  FIRST_AXIS,
  /** The first index, unless the data came from MATLAB or R. */
  NUMPY,
  /** A MAT file that Python wrote, where either habit may have won. */
  SCIPY
}
