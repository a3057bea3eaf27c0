/** The command line of the benchmarks. */
@NullMarked
package org.glyap.bench;

import org.jspecify.annotations.NullMarked;
