package org.studyloom.fhir;

import ca.uhn.fhir.context.FhirContext;

/** HAPI's context takes a second or two to build, so that happens when FHIR is first used and not at the start. */
final class Hapi {
    static final FhirContext CONTEXT = FhirContext.forR4();

    static {
        CONTEXT.getParserOptions().setAutoContainReferenceTargetsWithNoId(false);
    }

    private Hapi() {}
}
