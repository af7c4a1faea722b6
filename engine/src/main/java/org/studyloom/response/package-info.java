/**
 * Participants' answers to surveys as clinical records. Whatever the runtime, and whether a device, a script or
 * staff gave them, the payload is kept, the server judges it, and each answer becomes a typed item with an audit
 * event for every entry and change.
 */
@NullMarked
package org.studyloom.response;

import org.jspecify.annotations.NullMarked;
