/** Decoders of R's formats. */
@NullMarked
package org.glyap.formats.r;

import org.jspecify.annotations.NullMarked;
