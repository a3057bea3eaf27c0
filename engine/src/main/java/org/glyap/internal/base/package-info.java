/**
 * Holds what every layer needs: the clock and threads of a call, and the wording of errors. Read
 * {@link org.glyap.internal.base.Clock} first.
 */
@NullMarked
package org.glyap.internal.base;

import org.jspecify.annotations.NullMarked;
