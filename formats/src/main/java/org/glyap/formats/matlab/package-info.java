/** Decoders of MATLAB's and Octave's formats. */
package org.glyap.formats.matlab;
