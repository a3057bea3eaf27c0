/**
 * Measures how long a product remembers its start, and how far that can move an estimate. Read
 * {@link org.glyap.internal.run.burnin.BurnIn} first.
 */
@NullMarked
package org.glyap.internal.run.burnin;

import org.jspecify.annotations.NullMarked;
