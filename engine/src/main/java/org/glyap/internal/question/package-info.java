/** The questions of the public API, each a thin layer on the pipeline. */
@NullMarked
package org.glyap.internal.question;

import org.jspecify.annotations.NullMarked;
