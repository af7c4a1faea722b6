/**
 * What every capability stands on: the clock, refusals, paging, who is acting, keys and hashes, and the safe
 * reading of text, JSON and XML. It knows nothing of studies.
 */
@NullMarked
package org.studyloom.platform;

import org.jspecify.annotations.NullMarked;
