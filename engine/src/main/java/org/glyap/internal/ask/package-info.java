/**
 * The questions that a user can ask, and the pipeline that answers them: analyse, reduce, plan,
 * run, combine, audit. Read {@link Pipeline} first.
 */
@NullMarked
package org.glyap.internal.ask;

import org.jspecify.annotations.NullMarked;
