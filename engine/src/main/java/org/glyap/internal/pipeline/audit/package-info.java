/** Checks that widen an answer, or warn of it. None knows another. */
@NullMarked
package org.glyap.internal.pipeline.audit;

import org.jspecify.annotations.NullMarked;
