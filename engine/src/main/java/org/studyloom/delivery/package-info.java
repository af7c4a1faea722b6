/**
 * Sending to other systems: the queue, each attempt, backoff, the task for what cannot be delivered, and the log. A
 * capability that sends something is a {@link org.studyloom.delivery.Destination}. The delivery process decides when
 * an attempt is made.
 */
@NullMarked
package org.studyloom.delivery;

import org.jspecify.annotations.NullMarked;
