/** Models from names and files. */
@NullMarked
package org.glyap.cli.input;

import org.jspecify.annotations.NullMarked;
