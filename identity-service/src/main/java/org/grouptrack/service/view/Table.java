package org.grouptrack.service.view;

/**
 * The kinds of key in the database. A key starts with its table's ordinal, so any change here, or to the parts of a
 * key, needs a new {@link View#FORMAT}.
 */
enum Table {
    /** A time of writing, then a record's key. It comes first, so that no other scan runs into its deleted keys. */
    BY_AGE(true),
    /** Laid out by {@link TimeIndex}. */
    IDENTITIES_BY_TIME(true),
    /** Laid out by {@link TimeIndex}. */
    VISITS_BY_TIME(true),
    /** Observation, visit. */
    BY_OBSERVATION(true),
    /** Camera, track, visit. */
    BY_TRACK(true),
    /** Laid out by {@link GroupInView}. */
    IN_VIEW(true),
    /** Laid out by {@link Flows}. */
    WALKS(true),

    /** Laid out by {@link TimeIndex}. */
    ALERTS_BY_TIME(true),

    /** Identity, alert. */
    ALERTS_BY_IDENTITY(true),

    /** The alerts that are left to delete from the topic. */
    DROPPED_ALERTS(true),
    /** The one {@code ViewState}. */
    STATE(false),
    /** Camera to {@code CameraStatus}. */
    STATUSES(false),
    /** Camera to the {@code GroundPath} around its {@link Footprint}. */
    FOOTPRINTS(false),
    /** Two cameras to {@code RouteTotal}. */
    ROUTES(false),
    /** Two cameras and a day to {@code DayOfWalks}. */
    HOURLY_FLOWS(false),

    /** Laid out by {@link Tallies}. */
    TALLIES(false),

    /** Id to {@code StoredAlert}. */
    ALERTS(false),
    /** The digest of an id to {@code ErasureMark}. */
    ERASED(false),
    /** Id to {@code StoredIdentity}. */
    IDENTITIES(false),
    /** Id to {@code StoredVisit}. */
    VISITS(false);

    private final boolean index;

    Table(boolean index) {
        this.index = index;
    }

    /** Whether it has keys only, which are scanned and never looked up. */
    boolean isIndex() {
        return index;
    }

    Key.Builder key() {
        return new Key.Builder().octet(ordinal());
    }
}
