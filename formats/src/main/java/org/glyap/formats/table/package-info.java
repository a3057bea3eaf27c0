/** Decoders of tables: delimited text and workbooks. */
@NullMarked
package org.glyap.formats.table;

import org.jspecify.annotations.NullMarked;
