/** When particles move in floats, and what that adds to an error budget. */
@NullMarked
package org.glyap.internal.sampled.precision;

import org.jspecify.annotations.NullMarked;
