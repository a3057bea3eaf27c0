/** The protocol of {@code glyap batch}: requests and replies, one on each line. */
@NullMarked
package org.glyap.cli.batch;

import org.jspecify.annotations.NullMarked;
