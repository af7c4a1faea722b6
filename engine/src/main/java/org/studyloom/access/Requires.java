package org.studyloom.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Admits staff who hold the permission: at some site of the study if the route has a {@code {studyId}}, and otherwise
 * in some study. The handler still narrows to the site, with {@link Access#require} or {@link Access#scope}. Any access
 * annotation on a method replaces all those on its class.
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Requires {
    Permission value();
}
