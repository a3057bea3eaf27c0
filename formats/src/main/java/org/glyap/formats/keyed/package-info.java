/** Models that are given by keys: in a TOML file, or in a map. */
@NullMarked
package org.glyap.formats.keyed;

import org.jspecify.annotations.NullMarked;
