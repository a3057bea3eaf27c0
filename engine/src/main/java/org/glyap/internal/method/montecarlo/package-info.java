/** Monte Carlo estimates of the limit, with their intervals. */
@NullMarked
package org.glyap.internal.method.montecarlo;

import org.jspecify.annotations.NullMarked;
