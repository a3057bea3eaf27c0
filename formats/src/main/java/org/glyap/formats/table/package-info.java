/** Decoders of tables: delimited text and workbooks. */
package org.glyap.formats.table;
