package org.studyloom.export;

import org.studyloom.session.SessionFlag;

/** What a quality flag means, for someone who has the file and not the app. */
public final class FlagWords {
    private FlagWords() {}

    public static String of(SessionFlag flag) {
        return switch (flag) {
            case LATE -> "Finished after its window had closed";
            case DUPLICATE -> "Another session had completed the window";
            case NOT_OFFERED -> "The window was not open to the participant";
            case UNKNOWN_WINDOW -> "The window was not the participant's";
            case WRONG_BATTERY -> "Ran another battery than the visit's";
            case NO_CONSENT -> "Done without the required consent";
            case AFTER_REVOCATION -> "Done after the device's access was revoked";
            case REVOKED_DEVICE -> "Delivered by a device that had been revoked since";
            case EARLIER_CONSENT -> "Done under an earlier consent form";
            case CLOCK_WRONG -> "The device's clock was wrong; times are corrected";
            case LATE_EVENTS -> "Scored again after more data arrived";
            case KEPT_FOR_REVIEW -> "Unreadable or conflicting data is kept for review";
            case ENTERED_BY_STAFF -> "Staff entered the answers";
            case AMENDED -> "Staff amended the answers";
            case INVALID_ANSWERS -> "A survey's answers failed its checks";
            case RESUMED -> "Interrupted and taken up again";
            case RESTARTED -> "An instrument was begun more than once";
            case MISSING_TRIALS -> "Some trials have not arrived";
            case NOT_FULLSCREEN -> "Not run on the full screen";
            case HIDDEN_TAB -> "The page lost the focus during a test trial";
            case DROPPED_FRAMES -> "The device dropped frames, so timing is less exact";
            case IMPLAUSIBLE_SPEED -> "Many responses were too fast to be real";
            case REPLAY_MISMATCH -> "The device's results differ from the server's, which are shown";
            case UNREADABLE_TRIALS -> "Some trials could not be read";
            case HELD -> "Arrived for a locked record, and waits for staff";
            case SET_ASIDE -> "Arrived for a locked record, and was left out of it";
            case EXCLUDED -> "Excluded by staff";
        };
    }
}
