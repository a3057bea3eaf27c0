/** Models from names and files. {@link org.glyap.formats.ModelSource} is the way in. */
@NullMarked
package org.glyap.formats;

import org.jspecify.annotations.NullMarked;
