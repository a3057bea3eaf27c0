/** The one deadline of a call, its cancellation and its progress. */
@NullMarked
package org.glyap.internal.base;

import org.jspecify.annotations.NullMarked;
