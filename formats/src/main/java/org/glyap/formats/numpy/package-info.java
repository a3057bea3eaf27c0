/** The decoder of NumPy's formats. */
@NullMarked
package org.glyap.formats.numpy;

import org.jspecify.annotations.NullMarked;
