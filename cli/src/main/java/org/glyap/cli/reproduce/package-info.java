/** The table and figures of Vanneste's paper, computed again. */
@NullMarked
package org.glyap.cli.reproduce;

import org.jspecify.annotations.NullMarked;
