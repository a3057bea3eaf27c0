/** Reports as tables, CSV and JSON, and the terminal. */
@NullMarked
package org.glyap.cli.output;

import org.jspecify.annotations.NullMarked;
