/** The command line's entry point. */
@NullMarked
package org.glyap.cli;

import org.jspecify.annotations.NullMarked;
