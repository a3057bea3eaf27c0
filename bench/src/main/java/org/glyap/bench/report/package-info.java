/** The page and the charts that show records and histories. */
@NullMarked
package org.glyap.bench.report;

import org.jspecify.annotations.NullMarked;
