/**
 * Security alerts. They are found by reading the sealed trail, so raising one holds up no request, and whatever is
 * recorded can be watched without its code knowing.
 */
@NullMarked
package org.studyloom.alert;

import org.jspecify.annotations.NullMarked;
