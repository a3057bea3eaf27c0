/** Checks that widen an answer, or warn of it. None knows another. */
@NullMarked
package org.glyap.internal.ask.audit;

import org.jspecify.annotations.NullMarked;
