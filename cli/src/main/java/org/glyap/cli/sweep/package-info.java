/** Grids of estimates that survive a crash, on this machine or a cluster. */
@NullMarked
package org.glyap.cli.sweep;

import org.jspecify.annotations.NullMarked;
