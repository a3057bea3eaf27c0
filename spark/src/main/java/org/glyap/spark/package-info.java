/** Sweeps and replicates on Apache Spark. */
@NullMarked
package org.glyap.spark;

import org.jspecify.annotations.NullMarked;
