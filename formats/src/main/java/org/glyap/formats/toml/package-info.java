/** Model files. */
@NullMarked
package org.glyap.formats.toml;

import org.jspecify.annotations.NullMarked;
