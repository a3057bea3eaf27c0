/**
 * Holds the linear algebra, which knows nothing of models. Read {@link
 * org.glyap.internal.math.linear.Dense} first.
 */
@NullMarked
package org.glyap.internal.math.linear;

import org.jspecify.annotations.NullMarked;
