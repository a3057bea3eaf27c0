/**
 * Holds what every method shares: its settings, its result with an error budget, and the loop that
 * runs it to a tolerance. Read {@link org.glyap.internal.run.Driver} first.
 */
@NullMarked
package org.glyap.internal.run;

import org.jspecify.annotations.NullMarked;
