/** The types that the stages of the pipeline hand to each other. Read {@link Problem} first. */
@NullMarked
package org.glyap.internal.ask.problem;

import org.jspecify.annotations.NullMarked;
