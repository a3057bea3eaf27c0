package org.glyap.cli.output;

import java.util.function.Supplier;
import org.glyap.cli.input.LoadedModel;

/**
 * Findings with what is needed to repeat them.
 *
 * @param kernel its name, which takes a while to find and only JSON needs
 */
public record Report(LoadedModel model, long seed, Supplier<String> kernel, Findings findings) {}
