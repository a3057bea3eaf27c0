/** Lines of text, and the text formats that belong to no one program. */
@NullMarked
package org.glyap.formats.text;

import org.jspecify.annotations.NullMarked;
