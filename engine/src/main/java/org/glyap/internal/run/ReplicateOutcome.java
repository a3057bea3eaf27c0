package org.glyap.internal.run;

import java.io.Serializable;

/**
 * The result of a {@link ReplicateTask}.
 *
 * @param arrived whether the replicate reached the length, or could go no further
 * @param ended whether it could go no further
 */
record ReplicateOutcome<R extends Serializable>(R record, boolean arrived, boolean ended)
    implements Serializable {}
