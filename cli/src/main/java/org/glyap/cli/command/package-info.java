/** The commands and their options. */
@NullMarked
package org.glyap.cli.command;

import org.jspecify.annotations.NullMarked;
