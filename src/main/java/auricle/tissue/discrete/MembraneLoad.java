package auricle.tissue.discrete;

/** A transmembrane current that depends on the state, unlike a stimulus. */
@FunctionalInterface
public interface MembraneLoad {
    MembraneLoad NONE = (_, _, _) -> {};

    /** Adds a multiple of the current, in uA into the cells, to the owned nodes of the myocardium. */
    void addTo(State state, double factor, double[] nodal);

    default MembraneLoad plus(MembraneLoad other) {
        return (state, factor, nodal) -> {
            addTo(state, factor, nodal);
            other.addTo(state, factor, nodal);
        };
    }
}
