/** Labelled arrays, which every decoder gives, and the limits on them. */
@NullMarked
package org.glyap.formats.data;

import org.jspecify.annotations.NullMarked;
