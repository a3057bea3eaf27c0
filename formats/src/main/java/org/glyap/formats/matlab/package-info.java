/** Decoders of MATLAB's and Octave's formats. */
@NullMarked
package org.glyap.formats.matlab;

import org.jspecify.annotations.NullMarked;
