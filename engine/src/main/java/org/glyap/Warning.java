package org.glyap;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.base.Caution;

/**
 * A reason to read a result with care.
 *
 * @param code a stable name for programs
 * @param message the cause, and what to do about it
 */
public record Warning(String code, String message) {
  static List<Warning> of(List<Caution> cautions) {
    List<Warning> warnings = new ArrayList<>();
    for (Caution caution : cautions) {
      warnings.add(new Warning(caution.concern().code(), caution.message()));
    }
    return List.copyOf(warnings);
  }
}
