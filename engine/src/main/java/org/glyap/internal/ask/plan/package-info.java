/**
 * Chooses and runs the methods for a problem that cannot be reduced. Read {@link Planner} first.
 */
@NullMarked
package org.glyap.internal.ask.plan;

import org.jspecify.annotations.NullMarked;
