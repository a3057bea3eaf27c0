/** Decoders of R's formats. */
package org.glyap.formats.r;
