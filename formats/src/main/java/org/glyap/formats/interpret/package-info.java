/** From labelled arrays to a set of matrices, alike for every format. */
@NullMarked
package org.glyap.formats.interpret;

import org.jspecify.annotations.NullMarked;
