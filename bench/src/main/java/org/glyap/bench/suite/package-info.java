/** Which benchmarks there are, how they are run, and their records. */
@NullMarked
package org.glyap.bench.suite;

import org.jspecify.annotations.NullMarked;
