/** Signed notices to other systems when a session is completed, a visit is missed or a record is signed. */
@NullMarked
package org.studyloom.webhook;

import org.jspecify.annotations.NullMarked;
