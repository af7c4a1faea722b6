package org.studyloom.link;

/**
 * How a study's participants get in.
 *
 * @param linkDays how long a link works after it is issued
 * @param signInDays how long a device stays signed in without reaching the server
 * @param deviceBinding each participant may use one device, until staff release it
 * @param pinRequired the app is locked with a PIN that the participant chooses
 */
public record AccessPolicy(int linkDays, int signInDays, boolean deviceBinding, boolean pinRequired) {
    static final AccessPolicy DEFAULT = new AccessPolicy(60, 180, false, false);
}
