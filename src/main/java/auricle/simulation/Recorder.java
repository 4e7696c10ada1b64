package auricle.simulation;

import auricle.tissue.Tissue;

/** Writes part of a run's output as it goes. */
interface Recorder extends AutoCloseable {
    /** Collective. Sees the initial state, and that after every step. */
    void record(Tissue tissue);

    /** Lets go of its files. It does not communicate, since another rank may have failed. */
    @Override
    void close();
}
