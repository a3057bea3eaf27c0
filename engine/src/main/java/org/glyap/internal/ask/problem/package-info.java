/** What the stages of the pipeline hand to each other. */
@NullMarked
package org.glyap.internal.ask.problem;

import org.jspecify.annotations.NullMarked;
