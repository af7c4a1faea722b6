package org.studyloom.link;

import java.util.UUID;

/**
 * What a device says of itself when it signs in.
 *
 * @param id random, made by the app and kept on the device
 * @param label such as "Android phone"
 * @param shared other people use it, so the sign-in is short and the app forgets the participant afterwards
 * @param confirmed a person has pressed the button that binding a device or spending a link asks for
 */
public record DeviceClaim(UUID id, String label, boolean shared, boolean confirmed) {}
