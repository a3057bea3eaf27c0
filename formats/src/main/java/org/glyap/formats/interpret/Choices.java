package org.glyap.formats.interpret;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files.
 *
 * @param layout null to let the files show it
 * @param variables empty for all
 * @param weighted whether probabilities were given
 */
public record Choices(@Nullable Layout layout, List<String> variables, boolean weighted) {}
