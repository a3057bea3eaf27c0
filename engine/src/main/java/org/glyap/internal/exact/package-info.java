/**
 * Holds the methods that need no sample. Read {@link org.glyap.internal.exact.replica.Replica}
 * first.
 */
package org.glyap.internal.exact;
