package org.glyap.formats.data;

import java.util.ArrayList;
import java.util.List;
import org.glyap.service.Text;

/**
 * Where an array is in its file.
 *
 * @param label as the file's own language writes it, such as {@code s(2).A}; may be empty
 * @param parts the names in the label
 * @param parent the same for the members of one list, struct or workbook; empty for a variable
 */
public record Name(String label, List<String> parts, String parent) {
  public static final Name NONE = new Name("", List.of(), "");

  public static Name of(String variable) {
    return new Name(variable, List.of(variable), "");
  }

  /** A member with a name, which follows this mark. */
  public Name field(String mark, String field) {
    List<String> longer = new ArrayList<>(parts);
    longer.add(field);
    return new Name(label.isEmpty() ? field : label + mark + field, longer, label + "/");
  }

  /** A member with an index, such as "{2}". */
  public Name element(String index) {
    return new Name(label + index, parts, label + "/");
  }

  /** The innermost name. */
  public String leaf() {
    return parts.isEmpty() ? "" : parts.get(parts.size() - 1);
  }

  /** Whether a user who asks for this variable means this array. */
  public boolean answersTo(String variable) {
    return parts.contains(variable)
        || (label.startsWith(variable)
            && (label.equals(variable) || "{([$".indexOf(label.charAt(variable.length())) >= 0))
        || (parts.size() > 1 && label.startsWith(variable + "."));
  }

  @Override
  public String toString() {
    return label.isEmpty() ? "the array" : Text.quote(label);
  }
}
