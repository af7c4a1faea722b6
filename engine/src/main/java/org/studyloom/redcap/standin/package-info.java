/**
 * A stand-in for a REDCap server, for tests and the demo. It is not REDCap, and was written from the replies that
 * public client libraries have recorded. Nothing but the demo starts it.
 */
@NullMarked
package org.studyloom.redcap.standin;

import org.jspecify.annotations.NullMarked;
