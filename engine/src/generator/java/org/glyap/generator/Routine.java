package org.glyap.generator;

import java.util.function.Consumer;

/**
 * A method that is described once.
 *
 * @param meaning its Javadoc
 */
record Routine(String name, String meaning, Consumer<Code> description) {
  Code written(Target target) {
    Code code = new Code(target);
    description.accept(code);
    return code;
  }
}
