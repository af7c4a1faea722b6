/**
 * Messages to participants by email, SMS and Web Push: their wording, who wants which and when, each attempt to
 * deliver one, and the log of what came of it. The notification process decides when an attempt is made.
 */
@NullMarked
package org.studyloom.notification;

import org.jspecify.annotations.NullMarked;
