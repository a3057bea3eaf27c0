/** The JMH benchmarks. */
@NullMarked
package org.glyap.bench.jmh;

import org.jspecify.annotations.NullMarked;
