/** The decoder of NumPy's formats. */
package org.glyap.formats.numpy;
