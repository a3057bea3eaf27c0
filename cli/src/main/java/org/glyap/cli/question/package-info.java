/** What can be asked of a model. The commands, sweeps, batches and Spark all ask through here. */
@NullMarked
package org.glyap.cli.question;

import org.jspecify.annotations.NullMarked;
